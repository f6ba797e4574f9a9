import { type ReadonlyMat4, vec3 } from 'gl-matrix';
import { boxCorners } from '../../geometry/box-corners.js';
import type { Bounds, Vec3 } from '../../geometry/polygon-mesh.js';

/** A convex solid, as the corners of each face in order. It is empty when it has no faces. */
export type Solid = Vec3[][];

/** Keeps the side that `normal` points to. */
export interface HalfSpace {
  point: Vec3;
  normal: Vec3;
}

/** Indices into `boxCorners`. */
const BOX_FACES = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
];

export const between = (from: Vec3, to: Vec3): Vec3 => [to[0] - from[0], to[1] - from[1], to[2] - from[2]];

export function boxSolid(box: Bounds, matrix?: ReadonlyMat4): Solid {
  const corners = boxCorners(box, matrix);
  return BOX_FACES.map((face) => face.map((index) => corners[index]));
}

/** Two unit vectors across `forward`, as a camera that looks along it has them. */
export function axesAcross(forward: Vec3): { right: Vec3; up: Vec3 } {
  const right = vec3.cross([0, 0, 0], forward, Math.abs(forward[1]) < 0.999 ? [0, 1, 0] : [0, 0, 1]) as Vec3;
  vec3.normalize(right, right);
  return { right, up: vec3.cross([0, 0, 0], right, forward) as Vec3 };
}

/** Puts the corners of a convex face in order. */
function inOrder(corners: Vec3[], normal: Vec3): Vec3[] {
  const { right, up } = axesAcross(vec3.normalize([0, 0, 0], normal) as Vec3);
  const middle = corners.reduce(
    (sum, corner) => vec3.scaleAndAdd(sum, sum, corner, 1 / corners.length) as Vec3,
    [0, 0, 0],
  );
  return corners
    .map((corner) => {
      const offset = between(middle, corner);
      return { corner, angle: Math.atan2(vec3.dot(offset, up), vec3.dot(offset, right)) };
    })
    .sort((a, b) => a.angle - b.angle)
    .map(({ corner }) => corner)
    .filter((corner, index, all) => index === 0 || !vec3.exactEquals(corner, all[index - 1]));
}

function cut(solid: Solid, { point, normal }: HalfSpace): Solid {
  const level = vec3.dot(point, normal);
  const heightOf = (corner: Vec3): number => vec3.dot(corner, normal) - level;
  if (solid.every((face) => face.every((corner) => heightOf(corner) >= 0))) return solid;
  const lid: Vec3[] = [];
  const faces = solid.map((face) =>
    face.flatMap((corner, index) => {
      const next = face[(index + 1) % face.length];
      const isKept = heightOf(corner) >= 0;
      if (isKept === heightOf(next) >= 0) return isKept ? [corner] : [];
      // From the kept end, so that the two faces at an edge find the very same point.
      const [from, to] = isKept ? [corner, next] : [next, corner];
      const crossing = vec3.lerp([0, 0, 0], from, to, heightOf(from) / (heightOf(from) - heightOf(to))) as Vec3;
      lid.push(crossing);
      return isKept ? [corner, crossing] : [crossing];
    }),
  );
  return [...faces, inOrder(lid, normal)].filter((face) => face.length > 0);
}

/** What is left of the solids within all the half-spaces. */
export function clipSolids(solids: readonly Solid[], halfSpaces: readonly HalfSpace[]): Solid[] {
  return solids.map((solid) => halfSpaces.reduce(cut, solid)).filter((solid) => solid.length > 0);
}

/** The four sides of a camera's view, whose half-width and half-height at a distance of 1 are given. */
export function sidesOf(
  { eye, right, up, forward }: Record<'eye' | 'right' | 'up' | 'forward', Vec3>,
  halfWidth: number,
  halfHeight: number,
): HalfSpace[] {
  const side = (axis: Vec3, sign: number, slope: number): HalfSpace => ({
    point: eye,
    normal: forward.map((value, i) => value * slope + axis[i] * sign) as Vec3,
  });
  return [side(right, 1, halfWidth), side(right, -1, halfWidth), side(up, 1, halfHeight), side(up, -1, halfHeight)];
}

/** The least and the greatest of a measure over the corners of some solids. */
export function rangeOf(solids: readonly Solid[], measure: (corner: Vec3) => number): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const solid of solids) {
    for (const face of solid) {
      for (const corner of face) {
        const value = measure(corner);
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }
  return [least, most];
}
