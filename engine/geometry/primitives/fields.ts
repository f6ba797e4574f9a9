import { z } from 'zod';

/** A distance that 32-bit floats can still square. */
export const Length = z.number().min(1e-9).max(1e9);

export function count(fewest: number, most: number): z.ZodInt {
  return z.int().min(fewest).max(most);
}

export const GroundSize = z
  .union([Length, z.tuple([Length, Length])])
  .default(2)
  .describe('Extent along X and Z: one number for both, or two');

/** Spreads a field that may be one number over its axes. */
export function perAxis(value: number | number[], axes: number): number[] {
  return typeof value === 'number' ? new Array<number>(axes).fill(value) : value;
}
