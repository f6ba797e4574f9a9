import { Clipper64, ClipType, FillRule, type Path64, type PolyPath64, PolyTree64 } from 'clipper2-ts';
import { cross, type Point } from './curves.js';

/** A polygon, anticlockwise, followed by its holes, clockwise. */
export type Island = Point[][];

/** Clipping works on whole numbers. In an outline of size 1, a float holds each of these exactly. */
const GRID = 2 ** 23;

const RULES = { nonzero: FillRule.NonZero, evenodd: FillRule.EvenOdd, positive: FillRule.Positive };

export const snapped = ([x, y]: Point): Point => [Math.round(x * GRID) / GRID, Math.round(y * GRID) / GRID];

export function signedArea(ring: readonly Point[]): number {
  return ring.reduce((sum, point, index) => sum + cross(point, ring[(index + 1) % ring.length]), 0) / 2;
}

export const areaOf = (islands: Island[]): number => islands.flat().reduce((sum, ring) => sum + signedArea(ring), 0);

const toPath = (ring: Point[]): Path64 => ring.map(([x, y]) => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) }));

/** Without the corners at which it doubles back along a level line. The library can loop for ever on those. */
function withoutSpikes(path: Path64): Path64 {
  const [next, previous] = [1, path.length - 1].map((step) => path.map((_, at) => (at + step) % path.length));
  const dropped = new Set<number>();
  const waiting = [...path.keys()];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    const [a, b, c] = [path[previous[at]], path[at], path[next[at]]];
    if (dropped.has(at) || a.y !== b.y || b.y !== c.y || (b.x - a.x) * (c.x - b.x) > 0) continue;
    dropped.add(at);
    next[previous[at]] = next[at];
    previous[next[at]] = previous[at];
    waiting.push(previous[at], next[at]);
  }
  return path.filter((_, at) => !dropped.has(at));
}

// A ring can shrink to nothing on the grid, which the library does not expect.
const toPaths = (rings: Point[][]): Path64[] =>
  rings.map((ring) => withoutSpikes(toPath(ring))).filter(({ length }) => length > 2);
const ringOf = ({ polygon }: PolyPath64): Point[] => (polygon ?? []).map(({ x, y }) => [x / GRID, y / GRID]);
const childrenOf = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, at) => node.child(at));

function islandsWithin(node: PolyPath64): Island[] {
  return childrenOf(node).flatMap((outer) => {
    const holes = childrenOf(outer);
    return [[outer, ...holes].map(ringOf), ...holes.flatMap(islandsWithin)];
  });
}

/** What a fill rule makes of rings that may cross, less what it makes of `cutOut`. Corners that remain are kept exactly. */
export function fill(rings: Point[][], rule: keyof typeof RULES, cutOut: Point[][] = []): Island[] {
  const clipper = new Clipper64();
  clipper.addSubject(toPaths(rings));
  clipper.addClip(toPaths(cutOut));
  const tree = new PolyTree64();
  clipper.execute(ClipType.Difference, RULES[rule], tree);
  return islandsWithin(tree);
}
