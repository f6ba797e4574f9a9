import type { mat3 } from 'gl-matrix';
import { field, z } from '../../../engine/index.js';
import type { MeshAsset, Texture, Vec3 } from '../../../engine/toolkit.js';

/** An invocation may have to look at every point for each of its samples, and software drivers end a shader's loops after 65,535 turns. */
export const MAX_POINTS = 10_000;

/** The share of `tileSize` that a stroke asks for, from the finest. */
export const RESOLUTIONS = ['full', 'half', 'quarter'] as const;

/** What strokes and the `brush` component have in common. */
export const EFFECT_FIELDS = {
  color: field.color.optional().describe('For `color`. By default red; with a texture white, which it multiplies.'),
  amount: z
    .union([field.number, field.vector])
    .optional()
    .describe(
      'For `displace`: a distance, positive along the normal. For `vector`: `[x, y, z]`, or a distance along `direction`.',
    ),
  direction: field.direction.optional().describe('For `vector`. By default the normal.'),
  strength: field.fraction.default(1).describe('Multiplies the effect: the opacity of a colour.'),
  hardness: field.fraction
    .optional()
    .describe(
      'The share of the radius that has full strength. By default 0.5 for colour, 0 for displacement, and 1 for the eraser and for a texture.',
    ),
  resolution: z.enum(RESOLUTIONS).default('full').describe('Of the tiles that it asks for. Broad strokes need less.'),
  erases: z.enum(['all', 'color', 'shape']).default('all').describe('For `erase`: what it removes.'),
};

export const StrokeType = z.enum(['color', 'displace', 'vector', 'erase']);

export const STAMP_FIELDS = {
  texture: field.path
    .optional()
    .describe('An image across the box. A colour stroke takes its colours and alpha, and the others its brightness.'),
  shape: z.enum(['round', 'square']).optional().describe('Of the falloff. By default square with a texture, or round.'),
};

export const AMOUNT_RULE = { path: ['amount'], message: 'only a `vector` stroke can have three numbers' };
export const hasFittingAmount = ({ type, amount }: { type: string; amount?: unknown }): boolean =>
  type === 'vector' || !Array.isArray(amount);

const Stamp = z.strictObject({
  ...STAMP_FIELDS,
  size: z
    .tuple([field.positive, field.positive, field.positive])
    .default([1, 1, 1])
    .describe("How far the box reaches along its X, Y and Z, in multiples of `radius`. Y is the box's depth."),
  normal: field.direction.optional().describe("The box's +Y. By default the normal of the nearest face."),
  angle: field.number.default(0).describe('Degrees about that normal.'),
});

export const StrokeSchema = z
  .strictObject({
    type: StrokeType.default('color').describe('What it does.'),
    points: z.array(field.vector).min(1).max(MAX_POINTS).describe("A line in the entity's space, in the rest pose."),
    radius: field.positive.default(0.1).describe('It has full strength on the line, and none beyond this.'),
    ...EFFECT_FIELDS,
    accumulate: z
      .boolean()
      .default(true)
      .describe('False displaces only up to `amount` in all, as a foot does that steps into its own print.'),
    stamp: Stamp.optional().describe('Puts an oriented box at each point, in place of a line through them.'),
    time: field.number.min(0).optional().describe('It applies from this scene time on; by default from 0.'),
  })
  .refine(hasFittingAmount, AMOUNT_RULE);

/** A stroke as a scene file writes it. */
export type StrokeInput = z.input<typeof StrokeSchema>;
export type StrokeValue = z.output<typeof StrokeSchema>;

/** With every default filled in, and its image read. */
export interface Stroke extends StrokeValue {
  amount: NonNullable<StrokeValue['amount']>;
  color: Vec3;
  hardness: number;
  time: number;
  image?: Texture;
  /** From a cube of side 2 to the box of a `brush`, in place of what `stamp` gives. */
  axes?: mat3;
}

const RED: Vec3 = [0.6, 0.035, 0.025];
const HARDNESS = { color: 0.5, displace: 0, vector: 0, erase: 1 };

export function completeStroke(value: StrokeValue, image?: Texture, time = 0): Stroke {
  return {
    ...value,
    ...(image && { image }),
    ...(value.stamp && { stamp: { ...value.stamp, shape: value.stamp.shape ?? (image ? 'square' : 'round') } }),
    color: value.color ?? (image ? [1, 1, 1] : RED),
    amount: value.amount ?? value.radius / 4,
    hardness: value.hardness ?? (image ? 1 : HARDNESS[value.type]),
    time: value.time ?? time,
  };
}

const displaces = ({ type }: Stroke): boolean => type === 'displace' || type === 'vector';

/** The furthest that a stroke moves any point. */
export function reachOf(stroke: Stroke): number {
  return displaces(stroke) ? Math.hypot(...[stroke.amount].flat()) * stroke.strength : 0;
}

/** A stroke's points are in the entity's space, but a mesh that lies far from zero is measured from its own origin. */
export function onMesh(stroke: Stroke, { origin }: MeshAsset): Stroke {
  if (!origin) return stroke;
  return { ...stroke, points: stroke.points.map((point) => point.map((value, axis) => value - origin[axis]) as Vec3) };
}
