import type { Part, SkinnedPart, Weights } from './part.js';
import type { Surface } from './shapes.js';
import { add, cross, distance, dot, heading, scale, subtract, type Vec3 } from './vectors.js';

/** Lets a ray that runs exactly along an edge hit one of its faces. */
const EDGE_SLACK = 1e-6;

/** How far a ray goes before it meets a triangle (Möller and Trumbore). */
function reachOf(origin: Vec3, direction: Vec3, a: Vec3, b: Vec3, c: Vec3): number {
  const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(origin, a)];
  const [p, q] = [cross(direction, ac), cross(offset, ab)];
  const [u, v, reach] = [dot(offset, p), dot(direction, q), dot(ac, q)].map((value) => value / dot(ab, p));
  return u > -EDGE_SLACK && v > -EDGE_SLACK && u + v < 1 + EDGE_SLACK && reach > 0 ? reach : Infinity;
}

/** The outside of a part of quads that stands round the Y axis, by bearing and height. */
export function surfaceAround({ points, faces }: Part): Surface {
  const quads = faces.map((face) => face.map((point) => points[point]));
  return (bearing, y, lift) => {
    const origin: Vec3 = [0, y, 0];
    const direction = heading(bearing);
    const reaches = quads
      .filter((quad) => quad.some((point) => point[1] <= y) && quad.some((point) => point[1] >= y))
      .flatMap(([a, b, c, d]) => [reachOf(origin, direction, a, b, c), reachOf(origin, direction, a, c, d)]);
    return add(origin, scale(direction, Math.min(...reaches) + lift));
  };
}

/** Gives a point the weights of the nearest point of a part, so that what is worn moves with what it lies on. */
export function skinLike({ points, weights }: SkinnedPart): (point: Vec3) => Weights {
  return (point) => {
    const distances = points.map((other) => distance(point, other));
    return weights[distances.indexOf(Math.min(...distances))];
  };
}
