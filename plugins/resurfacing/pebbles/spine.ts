import type { Vec3 } from '../../../engine/toolkit.js';

/** A face's corners in its pebble's axes: from its centre, with +Y along its normal. */
export type Outline = Vec3[];

export interface CageColumn {
  corner: number;
  along: number;
  spine: Vec3;
}

/** Positive where a, b, c run counter-clockwise seen from +Y. */
const turn = (a: Vec3, b: Vec3, c: Vec3): number => (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);

/** Sums of two points are the same in either order, so both sides of a diagonal get the same midpoint. */
const meanOf = (points: Vec3[]): Vec3 =>
  [0, 1, 2].map((axis) => Math.fround(points.reduce((sum, point) => sum + point[axis], 0) / points.length)) as Vec3;

/** Whether every edge can be seen from the centre, so that the outline can simply shrink towards it. */
export function isStarShaped(outline: Outline): boolean {
  return outline.every((point, index) => {
    const next = outline[(index + 1) % outline.length];
    return (
      turn([0, 0, 0], point, next) >=
      0.05 * Math.hypot(...point) * Math.hypot(...next.map((value, axis) => value - point[axis]))
    );
  });
}

/** Joins neighbouring triangles while the result stays convex, longest diagonal first. Returns the part left of each edge. */
function convexParts(outline: Outline, triangles: number[][]): Map<string, number[]> {
  const partOf = new Map<string, number[]>();
  const claim = (part: number[]): void => {
    for (const [index, corner] of part.entries()) partOf.set(`${corner} ${part[(index + 1) % part.length]}`, part);
  };
  triangles.forEach(claim);
  const lengthOf = ([a, b]: number[]): number =>
    Math.hypot(...outline[a].map((value, axis) => value - outline[b][axis]));
  const diagonals = [...partOf.keys()]
    .map((key) => key.split(' ').map(Number))
    .filter(([a, b]) => a < b && partOf.has(`${b} ${a}`));
  for (const [a, b] of diagonals.sort((first, second) => lengthOf(second) - lengthOf(first))) {
    const from = (part: number[] = [], start: number): number[] =>
      [...part.slice(part.indexOf(start)), ...part.slice(0, part.indexOf(start))].slice(0, -1);
    const joined = [...from(partOf.get(`${a} ${b}`), b), ...from(partOf.get(`${b} ${a}`), a)];
    const at = (index: number): Vec3 => outline[joined[index % joined.length]];
    if (joined.some((_, index) => turn(at(index), at(index + 1), at(index + 2)) < 0)) continue;
    partOf.delete(`${a} ${b}`);
    partOf.delete(`${b} ${a}`);
    claim(joined);
  }
  return partOf;
}

/**
 * The cage of a concave face. Its spine is the tree through the centres of the face's convex parts and the midpoints of
 * the diagonals between them. Going round the outline passes each branch once in each direction, so the top closes.
 */
export function concaveColumns(outline: Outline, triangles: number[][]): CageColumn[] | undefined {
  const partOf = convexParts(outline, triangles);
  const centers = new Map([...partOf.values()].map((part) => [part, meanOf(part.map((corner) => outline[corner]))]));
  const columns: CageColumn[] = [];
  for (let corner = 0; corner < outline.length; corner++) {
    const path: Vec3[] = [];
    let other = (corner + outline.length - 1) % outline.length;
    // Turns round the corner, part by part, from the edge that arrives to the edge that leaves.
    while (path.length === 0 || other !== (corner + 1) % outline.length) {
      const part = partOf.get(`${other} ${corner}`);
      // A face that crosses itself may have triangles that do not fit together.
      if (!part || path.length > 2 * outline.length) return undefined;
      if (path.length > 0) path.push(meanOf([outline[corner], outline[other]]));
      path.push(centers.get(part) as Vec3);
      other = part[(part.indexOf(corner) + 1) % part.length];
    }
    if (path.length === 1) path.push(path[0]);
    columns.push(...path.map((spine, index) => ({ corner, along: (2 * index) / (path.length - 1) - 1, spine })));
  }
  return columns;
}
