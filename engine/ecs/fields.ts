import { z } from 'zod';
import type { Vec3 } from '../geometry/polygon-mesh.js';
import { hexToLinear } from '../support/color.js';
import { BACKSLASH_ADVICE } from '../support/text.js';

/** Far beyond any scene, and small enough that its square still fits a 32-bit float. */
const LARGEST = 1e15;

const number = z.number().min(-LARGEST).max(LARGEST);
const vector = z.tuple([number, number, number]);

function color(most: number): z.ZodType<Vec3, string | Vec3> {
  const channel = z.number().min(0).max(most);
  const hex = z.string().regex(/^#([0-9a-fA-F]{3}){1,2}$/, 'expected a colour such as "#d4af37"');
  return z
    .union([hex, z.tuple([channel, channel, channel])])
    .transform((value): Vec3 => (typeof value === 'string' ? hexToLinear(value) : value));
}

/** Whether `field.number` takes a value. */
export const isNumber = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) <= LARGEST;

/** A copy of a value that `field.vector` takes; nothing for any other. */
export function copyOfVector(value: unknown): Vec3 | undefined {
  const isVector =
    Array.isArray(value) && value.length === 3 && isNumber(value[0]) && isNumber(value[1]) && isNumber(value[2]);
  return isVector ? [value[0], value[1], value[2]] : undefined;
}

/** Schemas for the kinds of value that components have in common. */
export const field = {
  number,
  positive: z.number().positive().max(LARGEST),
  /** From 0 to 1. */
  fraction: z.number().min(0).max(1),
  vector,
  direction: vector.refine((value) => value.some(Boolean), 'a direction cannot be [0, 0, 0]'),
  /** `"#rrggbb"` (sRGB) or `[r, g, b]` (linear, up to 1); gives the linear form. */
  color: color(1),
  /** A colour of light, which may be brighter than 1. */
  radiance: color(60000),
  path: z
    .string()
    .min(1, 'expected the path of a file')
    .refine((path) => !/[\b\f\n\r\t]/.test(path), BACKSLASH_ADVICE),
  seed: z.int().min(0).max(0xffffffff),
};

/** Lets `"name"` stand for `{ "type": "name" }`. A name whose type needs more fields is told which. */
export function orTypeName<const Name extends string, Schema extends z.ZodType<unknown, { type?: string }>>(
  names: readonly Name[],
  schema: Schema,
): z.ZodType<z.output<Schema>, Name | z.input<Schema>> {
  const bare = z.enum(names).transform((type) => ({ type }));
  return z.union([bare.pipe(schema as never), schema]) as never;
}
