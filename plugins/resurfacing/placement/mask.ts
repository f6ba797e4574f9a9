import { field, type LoadContext, z } from '../../../engine/index.js';
import {
  type FaceLabels,
  InputError,
  jointWeights,
  linearToSrgb,
  type MeshAsset,
  suggest,
} from '../../../engine/toolkit.js';
import { blend, type CornerBlend, type Spots } from './spots.js';
import { brightnessOf, loadSurfaceMap } from './surface-map.js';

const CHANNELS = ['r', 'g', 'b', 'a'] as const;

const names = z.union([z.string().transform((name) => [name]), z.array(z.string()).min(1)]);
const threshold = field.fraction.default(0.5).describe('The least stored value, from 0 to 1, that counts.');
const channel = z.enum(CHANNELS).optional().describe('The channel to read. By default, brightness times alpha.');

const PaintMask = z.strictObject({
  threshold: field.fraction.default(0.5).describe('The least share of the surface that the paint has to cover.'),
  minSize: z
    .number()
    .min(0.01)
    .max(1)
    .default(1)
    .describe("A factor for the size at the mask's edge. It rises to 1 with the paint's cover."),
  color: field.color.optional().describe('Only paint of this colour counts.'),
  tolerance: field.positive
    .default(0.15)
    .describe('How far from `color`, in sRGB, where black and white are 1.73 apart.'),
});

export const Mask = z.strictObject({
  joints: names.optional().describe('Where at least half the skin follows these joints or nodes: a name, or a list.'),
  descendants: z.boolean().default(true).describe('Whether the joints below those count too.'),
  meshes: names.optional().describe('glTF meshes or nodes, or OBJ objects: a name, or a list.'),
  groups: names.optional().describe('OBJ groups or objects: a name, or a list.'),
  materials: names.optional().describe('Material names in the mesh file: a name, or a list.'),
  texture: z
    .union([
      field.path.transform((src) => ({ src, threshold: 0.5, channel: undefined })),
      z.strictObject({ src: field.path.describe('The image.'), channel, threshold }),
    ])
    .optional()
    .describe("Where an image is bright, through the mesh's UVs."),
  vertexColor: z
    .union([
      z.literal(true).transform(() => ({ threshold: 0.5, channel: undefined })),
      z.strictObject({ channel, threshold }),
      field.color,
    ])
    .optional()
    .describe('Where the vertex colours are bright (`true`, or `{ channel, threshold }`), or near a given colour.'),
  paint: z
    .union([
      z.boolean().transform((isOn) => (isOn ? PaintMask.parse({}) : undefined)),
      PaintMask,
      field.color.transform((color) => PaintMask.parse({ color })),
    ])
    .optional()
    .describe(
      "Where the entity's `paint` has colour, as it is painted: `true`, one colour, or `{ threshold, minSize, color }`.",
    ),
  invert: z.boolean().default(false).describe('Everywhere else.'),
});
export type Mask = z.output<typeof Mask>;

/** In sRGB, where black and white are 1.73 apart. */
const NEAR_COLOR = 0.3;

function passes(values: number[], test: { channel?: (typeof CHANNELS)[number]; threshold: number }): boolean {
  return (test.channel ? values[CHANNELS.indexOf(test.channel)] : brightnessOf(values) * values[3]) >= test.threshold;
}

function facesNamed(wanted: string[], labels: FaceLabels | undefined, kind: string, file: string): Uint8Array {
  const known = [...new Set(labels?.sets.flat())];
  const unknown = wanted.find((name) => !known.includes(name));
  if (!labels || unknown !== undefined) {
    throw new InputError(`there is no ${kind} "${unknown}". ${suggest(unknown ?? '', known)}`, { file });
  }
  const matches = labels.sets.map((set) => set.some((name) => wanted.includes(name)));
  return Uint8Array.from(labels.ofFace, (set) => +matches[set]);
}

function vertexColorTest(
  { geometry, name }: MeshAsset,
  test: NonNullable<Mask['vertexColor']>,
): (place: CornerBlend) => boolean {
  const { colors, cornerColors, cornerVertices } = geometry;
  const stored =
    cornerColors?.map((value, at) => (at % 4 < 3 ? linearToSrgb(value) : value)) ?? colors?.map(linearToSrgb);
  if (!stored) throw new InputError('the mesh has no vertex colours', { file: name });
  return (place) => {
    const color = cornerColors ? blend(place, stored, 4) : [...blend(place, stored, 3, cornerVertices), 1];
    if (!Array.isArray(test)) return passes(color, test);
    return Math.hypot(...test.map((value, index) => color[index] - linearToSrgb(value))) <= NEAR_COLOR;
  };
}

/** Returns whether a spot is within the mask, leaving `paint` aside. `at` is the mask's place within the component, for messages. */
export async function loadMask(
  mask: Mask,
  mesh: MeshAsset,
  spots: Spots,
  at: PropertyKey[],
  context: LoadContext,
): Promise<(spot: number) => boolean> {
  const tests: ((spot: number) => boolean)[] = [];
  for (const [key, kind] of [
    ['meshes', 'mesh'],
    ['groups', 'group'],
    ['materials', 'material'],
  ] as const) {
    const wanted = mask[key];
    if (!wanted) continue;
    const faces = await context.at([...at, key], () => facesNamed(wanted, mesh.geometry[key], kind, mesh.name));
    const flags = spots.touching(faces);
    tests.push((spot) => flags[spot] > 0);
  }
  const { joints, texture, vertexColor } = mask;
  if (joints) {
    const weights = await context.at([...at, 'joints'], () => jointWeights(mesh, joints, mask.descendants));
    tests.push((spot) => blend(spots.blendOf(spot), weights, 1, mesh.geometry.cornerVertices)[0] >= 0.5);
  }
  if (texture) {
    const map = await loadSurfaceMap(mesh, texture.src, [...at, 'texture'], context);
    tests.push((spot) => passes(map.valuesAt(spots.blendOf(spot)), texture));
  }
  if (vertexColor) {
    const test = await context.at([...at, 'vertexColor'], () => vertexColorTest(mesh, vertexColor));
    tests.push((spot) => test(spots.blendOf(spot)));
  }
  return (spot) => tests.every((test) => test(spot)) !== mask.invert;
}
