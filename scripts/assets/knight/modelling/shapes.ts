import type { MaterialName } from '../materials.js';
import { around } from './curves.js';
import { type Part, placed, reversed, SMOOTH } from './part.js';
import {
  across,
  add,
  cos,
  cross,
  distance,
  dot,
  frameAt,
  mean,
  scale,
  sin,
  subtract,
  unit,
  type Vec3,
} from './vectors.js';

/** One material, or one for each band between rows and each step along it. */
type Paint = MaterialName | ((row: number, column: number) => MaterialName);

interface LoftOptions {
  /** Whether each row is a ring. */
  closed?: boolean;
  crease?: number;
  /** A point behind the surface. The default, its centre, suits all but flat shapes. */
  behind?: Vec3;
}

/** A point on a surface, or `lift` metres above it. */
export type Surface = (u: number, v: number, lift: number) => Vec3;

/** No feature is this small, so points that are closer were meant to be one. */
const WELD_DISTANCE = 1e-6;

/** Leans away from every axis that a part is likely to follow. */
const ANY_DIRECTION: Vec3 = [0.83, 0.21, 0.52];

/** Skins rows of equal length. A row whose points coincide becomes a pole. */
export function loft(paint: Paint, rows: Vec3[][], { closed = true, crease = 40, behind }: LoftOptions = {}): Part {
  const points: Vec3[] = [];
  const indices = rows.map((row) => {
    const isPole = row.every((point) => distance(point, row[0]) < WELD_DISTANCE);
    const first = points.length;
    points.push(...(isPole ? [row[0]] : row));
    return row.map((_, column) => (isPole ? first : first + column));
  });
  const faces: number[][] = [];
  const materials: MaterialName[] = [];
  const width = rows[0].length;
  for (let row = 0; row + 1 < rows.length; row++) {
    for (let column = 0; column < (closed ? width : width - 1); column++) {
      const next = (column + 1) % width;
      faces.push([
        ...new Set([indices[row][column], indices[row][next], indices[row + 1][next], indices[row + 1][column]]),
      ]);
      materials.push(typeof paint === 'string' ? paint : paint(row, column));
    }
  }
  const isOutward = volumeFrom(behind ?? mean(points), points, faces) > 0;
  return { points, faces: isOutward ? faces : reversed(faces), materials, crease };
}

/** Six times the signed volume that the faces enclose with `apex`. */
function volumeFrom(apex: Vec3, points: Vec3[], faces: number[][]): number {
  let volume = 0;
  for (const face of faces) {
    const [first, ...rest] = face.map((point) => subtract(points[point], apex));
    for (let corner = 1; corner < rest.length; corner++) volume += dot(first, cross(rest[corner - 1], rest[corner]));
  }
  return volume;
}

/** Turns a profile of radii and heights about the Y axis. */
export function lathe(paint: Paint, profile: number[][], sides: number, crease = 40): Part {
  const rows = profile.map(([radius, y]) =>
    around(sides).map((angle): Vec3 => [radius * sin(angle), y, radius * cos(angle)]),
  );
  return loft(paint, rows, { crease });
}

interface TubeOptions {
  sides?: number;
  /** Whether the path returns to its start. */
  loop?: boolean;
  /** A direction that the path never takes, and how many times its radius the tube reaches that way. */
  wide?: [Vec3, number];
  crease?: number;
}

/** A tube along a path, with one radius or one for each point. */
export function tube(paint: Paint, path: Vec3[], radius: number | number[], options: TubeOptions = {}): Part {
  const { sides = 5, loop = false, wide, crease = SMOOTH } = options;
  const at = (index: number): Vec3 =>
    loop ? path[(index + path.length) % path.length] : (path[index] ?? path[index < 0 ? 0 : index - 1]);
  const centre = mean(path);
  let side = ANY_DIRECTION;
  const rows = path.map((point, index) => {
    const tangent = unit(subtract(at(index + 1), at(index - 1)));
    // A frame that is carried along a loop would not meet itself.
    side = across(wide?.[0] ?? (loop ? subtract(point, centre) : side), tangent);
    const [first, second] = [scale(side, wide?.[1] ?? 1), cross(tangent, side)];
    const size = typeof radius === 'number' ? radius : radius[index];
    return around(sides).map((angle) => add(point, scale(first, size * cos(angle)), scale(second, size * sin(angle))));
  });
  const part = loft(paint, rows, { crease });
  if (!loop) return part;
  const closed = loft(paint, [...rows, rows[0]], { crease });
  return {
    ...closed,
    points: part.points,
    faces: closed.faces.map((face) => face.map((point) => point % part.points.length)),
  };
}

/** A raised band on a surface. Each section gives u and v at one edge of the band, then at the other. */
export function relief(
  material: MaterialName,
  surface: Surface,
  sections: number[][],
  height: number,
  shares = [0, 0.5, 1],
): Part {
  const bevel = 0.06;
  const rows = sections.map(([u0, v0, u1, v1]) => {
    const at = (share: number, lift: number): Vec3 => surface(u0 + (u1 - u0) * share, v0 + (v1 - v0) * share, lift);
    return [at(0, -0.001), ...shares.map((share) => at(bevel + share * (1 - 2 * bevel), height)), at(1, -0.001)];
  });
  const [u, v] = sections[sections.length >> 1];
  return loft(material, rows, { closed: false, crease: 30, behind: surface(u, v, -0.08) });
}

/** A rivet's head, or with no height a spot, standing on a surface. */
export function stud(
  material: MaterialName,
  surface: Surface,
  u: number,
  v: number,
  radius: number,
  height = 0.7 * radius,
): Part {
  const base = surface(u, v, 0);
  const frame = frameAt(base, subtract(surface(u, v, 1e-3), base), ANY_DIRECTION);
  const profile =
    height > 0
      ? [
          [radius, 0],
          [0.7 * radius, 0.7 * height],
          [0, height],
        ]
      : [
          [radius, 0],
          [0, 1e-4],
        ];
  return placed(frame, [lathe(material, profile, height > 0 ? 6 : 8, SMOOTH)])[0];
}

/** The same surface, moved outwards. */
export const raised =
  (surface: Surface, height: number): Surface =>
  (u, v, lift) =>
    surface(u, v, lift + height);
