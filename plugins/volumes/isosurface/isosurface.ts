import { defineComponent, field, type LoadContext, z } from '../../../engine/index.js';
import { MeshAsset, Surface } from '../../../engine/toolkit.js';
import { defaultLevel, isMask } from './default-level.js';
import { extractSurface } from './extract.js';
import { Field } from './field.js';
import { LevelSet } from './level-set.js';
import { smoothed } from './smooth.js';

/** A blur would leave nothing of a mask with fewer samples along an axis. */
const SMALLEST_SMOOTHED = 16;

const IsosurfaceFields = z.strictObject({
  src: field.path.describe('A volume: NRRD, NIfTI, MetaImage or raw.'),
  raw: z
    .string()
    .optional()
    .describe('The layout of a file without a header, such as `64x64x93_int16`. By default it is in the name.'),
  level: z
    .number()
    .optional()
    .describe(
      'The value at which the surface lies. By default it is chosen from the histogram, or 0 in a distance field.',
    ),
  inside: z
    .enum(['above', 'below'])
    .default('above')
    .describe('Which values are solid: `above` for scans, `below` for distance fields.'),
  cap: z.boolean().default(false).describe("Closes the surface at the volume's border."),
  smooth: z
    .union([z.number().min(0).max(8), z.literal('auto')])
    .default(0)
    .describe(
      'Blurs the data by so many samples, against noise and steps. `auto` is 1 for a mask of two values, else 0.',
    ),
  visible: z.boolean().default(true).describe('False draws only what is generated on it.'),
  shadows: z.boolean().default(true).describe('False lets light through.'),
  cull: z.boolean().default(true).describe('False draws every block, also those that are hidden or out of view.'),
});
type IsosurfaceFields = z.output<typeof IsosurfaceFields>;

async function readField(file: string, { raw, smooth }: IsosurfaceFields, context: LoadContext): Promise<Field> {
  const { readVolume } = await import('../scans/read-volume.js');
  const key = JSON.stringify(['volume', file, raw]);
  const plain = await context.at(['src'], () => context.share(key, async () => new Field(await readVolume(file, raw))));
  if (smooth === 0) return plain;
  return context.share(`${key} ${smooth}`, () => {
    if (smooth !== 'auto') return smoothed(plain, smooth);
    return Math.min(...plain.size) >= SMALLEST_SMOOTHED && isMask(plain) ? smoothed(plain, 1) : plain;
  });
}

const short = (value: number): number => Number(value.toPrecision(7));

function warnOfLevel({ name, field, level }: LevelSet, previous: LevelSet | undefined, context: LoadContext): void {
  const [least, most] = field.range;
  const isOutside = (value: number): boolean => value < least || value > most;
  // Once is enough for a level that is being moved.
  if (!isOutside(level) || (previous?.field === field && isOutside(previous.level))) return;
  context.warn(`${name}: the level ${level} is outside the data's range, ${short(least)} to ${short(most)}`);
}

/** Entities with the same surface share its triangles, and a change that leaves it as it is extracts nothing. */
const meshes = new WeakMap<LevelSet, MeshAsset>();

function meshOf(surface: LevelSet): MeshAsset {
  const mesh = meshes.get(surface) ?? new MeshAsset(surface.key, surface.name, extractSurface(surface));
  meshes.set(surface, mesh);
  return mesh;
}

export const Isosurface = defineComponent({
  name: 'isosurface',
  description: "The surface at which a volume has one value, in the file's own coordinates.",
  givesWay: true,
  schema: IsosurfaceFields,
  plays: Surface.from(meshOf),
  load: async (value, context): Promise<LevelSet> => {
    const { raw, smooth, inside, cap } = value;
    const file = context.resolve(value.src);
    const data = await readField(file, value, context);
    const key = JSON.stringify(['isosurface', file, raw, smooth, inside]);
    const level = value.level ?? (await context.share(key, () => defaultLevel(data, inside)));
    const whole = `${key} ${level} ${cap}`;
    const surface = await context.share(whole, () => new LevelSet(whole, file, data, level, inside, cap));
    warnOfLevel(surface, context.previous as LevelSet | undefined, context);
    return surface;
  },
});
