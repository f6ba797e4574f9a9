import { field, z } from '../../../engine/index.js';
import { InputError, type Vec3 } from '../../../engine/toolkit.js';
import { checkDimensions } from '../scans/limits.js';
import { gridMatrix, SAMPLE_ARRAYS, type Samples } from '../scans/volume.js';
import { Field, type FieldSamples, narrowed } from './field.js';

/** A sample for each point of the grid, with x running fastest; or a function of a point in the entity's space. */
export type FieldValues = Samples | ((x: number, y: number, z: number) => number);

const side = z.int().min(2);

export const Grid = z
  .strictObject({
    size: z
      .union([side.transform((each): Vec3 => [each, each, each]), z.tuple([side, side, side])])
      .describe('How many samples lie along each axis.'),
    min: field.vector.default([-1, -1, -1]).describe('Where the first sample lies.'),
    max: field.vector.default([1, 1, 1]).describe('Where the last one does.'),
  })
  .refine(({ min, max }) => min.every((low, axis) => low < max[axis]), 'min must be below max along every axis');
export type Grid = z.output<typeof Grid>;

export const Values = z
  .unknown()
  .refine(
    (values) => typeof values === 'function' || Object.values(SAMPLE_ARRAYS).some((Type) => values instanceof Type),
    'expected a typed array or a function of x, y and z, which only code can give',
  ) as unknown as z.ZodType<FieldValues, FieldValues>;

interface Origin {
  id: number;
  grid: string;
  /** What it was last filled from, if that was a function. */
  formula?: FieldValues;
}

const origins = new WeakMap<Field, Origin>();
let fieldsMade = 0;

/** Tells a field from every other, and from its own earlier versions. */
export const keyOf = (coded: Field): string => `grid ${origins.get(coded)?.id} ${coded.version}`;

function rowsOf({ size, min, max }: Grid, values: FieldValues): (y: number, z: number) => FieldSamples {
  const [width, height] = size;
  if (typeof values !== 'function')
    return (y, z) => narrowed(values.subarray((z * height + y) * width, (z * height + y + 1) * width));
  const [xs, ys, zs] = size.map((count, axis) =>
    Float64Array.from({ length: count }, (_, index) => min[axis] + ((max[axis] - min[axis]) * index) / (count - 1)),
  );
  const row = new Float32Array(width);
  return (y, z) => {
    for (let x = 0; x < width; x++) row[x] = values(xs[x], ys[y], zs[z]);
    return row;
  };
}

function emptyField({ size, min, max }: Grid, Type: Float32ArrayConstructor): Field {
  const spacing = size.map((count, axis) => (max[axis] - min[axis]) / (count - 1));
  const samples = new Type(size[0] * size[1] * size[2]).fill(Number.NaN);
  return new Field({ dimensions: size, samples, slope: 1, intercept: 0, indexToPhysical: gridMatrix(spacing, min) });
}

/** The field of a grid, with these values or else its last ones. The `previous` one is changed in place where it fits. */
export function codedField(grid: Grid, values: FieldValues | undefined, previous?: Field): Field {
  const refuse = (reason: string): never => {
    throw new InputError(`isosurface: ${reason}`);
  };
  const array = typeof values === 'function' ? undefined : values;
  const Type = (array ? narrowed(array.subarray(0, 0)).constructor : Float32Array) as Float32ArrayConstructor;
  const [width, height, depth] = checkDimensions(
    grid.size,
    (['uint8', 'uint16'] as const)[Type.BYTES_PER_ELEMENT - 1] ?? 'float32',
    refuse,
  );
  if (array && array.length !== width * height * depth)
    refuse(`a grid of ${grid.size.join(' × ')} needs ${width * height * depth} values, not ${array.length}`);

  const known = previous && origins.get(previous);
  const isKept = previous && known?.grid === JSON.stringify(grid) && (!values || previous.samples instanceof Type);
  const coded = isKept ? previous : emptyField(grid, Type);
  const origin = origins.get(coded) ?? { id: fieldsMade++, grid: JSON.stringify(grid) };
  origins.set(coded, origin);
  if (values && values !== origin.formula) {
    origin.formula = undefined;
    coded.write(rowsOf(grid, values));
    if (!array) origin.formula = values;
  }
  return coded;
}
