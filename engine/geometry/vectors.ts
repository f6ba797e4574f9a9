import type { Vec3 } from './polygon-mesh.js';

/** Copies one x, y, z triple of a flat list into `out`. */
export function readVector(out: Vec3, list: ArrayLike<number>, index: number): Vec3 {
  out[0] = list[3 * index];
  out[1] = list[3 * index + 1];
  out[2] = list[3 * index + 2];
  return out;
}

export function writeVector(list: Float32Array | Float64Array, index: number, vector: Vec3): void {
  list[3 * index] = vector[0];
  list[3 * index + 1] = vector[1];
  list[3 * index + 2] = vector[2];
}

export function addVector(list: Float32Array | Float64Array, index: number, vector: Vec3, weight = 1): void {
  list[3 * index] += weight * vector[0];
  list[3 * index + 1] += weight * vector[1];
  list[3 * index + 2] += weight * vector[2];
}

/** The vector from one point of a flat list to another. */
export function vectorBetween(out: Vec3, points: ArrayLike<number>, from: number, to: number): Vec3 {
  out[0] = points[3 * to] - points[3 * from];
  out[1] = points[3 * to + 1] - points[3 * from + 1];
  out[2] = points[3 * to + 2] - points[3 * from + 2];
  return out;
}

/** The dot product of two triples of the same flat list. */
export function dotWithin(list: ArrayLike<number>, a: number, b: number): number {
  return list[3 * a] * list[3 * b] + list[3 * a + 1] * list[3 * b + 1] + list[3 * a + 2] * list[3 * b + 2];
}

/** Scales a vector to unit length unless it is zero, and returns the length that it had. */
export function makeUnit(vector: Vec3): number {
  const length = Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  if (length > 0) for (let axis = 0; axis < 3; axis++) vector[axis] /= length;
  return length;
}

/** Makes a vector a unit one at right angles to `normal`, and returns the length that it had in that plane. */
export function makeTangent(vector: Vec3, normal: Vec3): number {
  const along = vector[0] * normal[0] + vector[1] * normal[1] + vector[2] * normal[2];
  for (let axis = 0; axis < 3; axis++) vector[axis] -= along * normal[axis];
  return makeUnit(vector);
}
