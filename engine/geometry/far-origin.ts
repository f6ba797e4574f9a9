import type { Bounds, Vec3 } from './polygon-mesh.js';

/** Within so many times its own size of zero, floats still resolve a model to a hundred-thousandth of that size. */
const NEAR_ENOUGH = 100;

/** For what lies far from zero, as surveyed models do: a round point beside it, from which floats can measure it. */
export function farOrigin({ min, max }: Bounds, nearEnough = NEAR_ENOUGH): Vec3 | undefined {
  const size = Math.max(...max.map((high, axis) => high - min[axis]));
  const middle = min.map((low, axis) => (low + max[axis]) / 2) as Vec3;
  const distance = Math.max(...middle.map(Math.abs));
  if (!(size > 0 && distance > nearEnough * size && distance < Infinity)) return undefined;
  const step = 2 ** Math.floor(Math.log2(size));
  return middle.map((value) => Math.round(value / step) * step) as Vec3;
}

export function shiftedBounds({ min, max }: Bounds, by: Vec3 = [0, 0, 0]): Bounds {
  const shift = (point: Vec3): Vec3 => point.map((value, axis) => value + by[axis]) as Vec3;
  return { min: shift(min), max: shift(max) };
}

/** What floats lose of a point, for `fromEye` in GLSL. */
export function remainderOf(point: Vec3): Vec3 {
  return point.map((value) => value - Math.fround(value)) as Vec3;
}
