import type { Vec3 } from '../../../../engine/geometry/polygon-mesh.js';

export type { Vec3 };

/** A place with three axes, in which a part is easier to describe than in the figure's own space. */
export interface Frame {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

export const X: Vec3 = [1, 0, 0];
export const Y: Vec3 = [0, 1, 0];
export const Z: Vec3 = [0, 0, 1];

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const sin = (degrees: number): number => Math.sin(radians(degrees));
export const cos = (degrees: number): number => Math.cos(radians(degrees));

export const add = (...vectors: Vec3[]): Vec3 =>
  vectors.reduce((a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]], [0, 0, 0]);
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = ([x, y, z]: Vec3, factor: number): Vec3 => [x * factor, y * factor, z * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const length = (vector: Vec3): number => Math.sqrt(dot(vector, vector));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));
export const unit = (vector: Vec3): Vec3 => scale(vector, 1 / length(vector));
export const mix = (a: Vec3, b: Vec3, share: number): Vec3 => add(scale(a, 1 - share), scale(b, share));
export const mean = (points: Vec3[]): Vec3 => scale(add(...points), 1 / points.length);
export const mirror = ([x, y, z]: Vec3): Vec3 => [-x, y, z];

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The unit vector nearest to `vector` that is at right angles to the unit vector `axis`. */
export const across = (vector: Vec3, axis: Vec3): Vec3 => unit(subtract(vector, scale(axis, dot(vector, axis))));

/** The level direction at a bearing: 0 is the figure's front, and 90 its left. */
export const heading = (bearing: number): Vec3 => [sin(bearing), 0, cos(bearing)];

/** A right-handed frame with its Y axis along `up`, and its Z axis as near to `front` as that allows. */
export function frameAt(origin: Vec3, up: Vec3, front: Vec3): Frame {
  const y = unit(up);
  const z = across(front, y);
  return { origin, x: cross(y, z), y, z };
}

export const inFrame = ({ origin, x, y, z }: Frame, point: Vec3): Vec3 =>
  add(origin, scale(x, point[0]), scale(y, point[1]), scale(z, point[2]));
