import { vec3 } from 'gl-matrix';
import {
  defineComponent,
  type Entity,
  field,
  InputError,
  Mesh,
  type SystemContext,
  type World,
  z,
} from '../../engine/index.js';
import { boundsOf, faceCount, loadTexture, type MeshAsset, surfaceArea } from '../../engine/toolkit.js';
import { Canvas } from './canvas.js';
import { readPaintFile } from './strokes/paint-file.js';
import { completeStroke, type Stroke, StrokeSchema } from './strokes/stroke.js';
import { isAllQuads } from './surface/facets.js';

/** A tile size that is left out gives about so many texels along the mesh's diagonal. */
const TEXELS_ACROSS = 800;

const powerOfTwoFrom = (value: number): number => 2 ** Math.ceil(Math.log2(value));

function fittingTileSize({ geometry }: MeshAsset): number {
  const { min, max } = boundsOf(geometry.positions);
  const texels = (TEXELS_ACROSS * Math.sqrt(surfaceArea(geometry) / faceCount(geometry))) / vec3.distance(min, max);
  return Math.min(Math.max(texels || 0, 8), 256);
}

export const Paint = defineComponent({
  name: 'paint',
  givesWay: true,
  description:
    "Paints and sculpts the entity's mesh. It needs no texture coordinates, and only touched faces take memory.",
  schema: z.strictObject({
    tileSize: z
      .int()
      .min(1)
      .max(512)
      .optional()
      .describe(
        'Texels along a side of a face, rounded up to a power of two. By default 8 to 256, by the size of the faces.',
      ),
    smooth: z.boolean().default(false).describe('Draws a mesh of quads as its Catmull-Clark surface.'),
    showColor: z.boolean().default(true).describe('False hides the colour, which then serves only as a mask.'),
    decay: z
      .strictObject({
        after: field.number.min(0).default(0).describe('Seconds for which an edit stays as it is.'),
        over: field.positive.default(5).describe('Seconds over which it then fades.'),
      })
      .optional()
      .describe('Makes every edit fade, and gives its memory back.'),
    maxMemory: field.positive
      .max(900)
      .default(256)
      .describe(
        'MiB of tiles for each of colour, heights and vectors. Beyond it, new tiles are refused with a warning.',
      ),
    src: field.path.optional().describe('A paint file, whose strokes follow those below.'),
    strokes: z.array(StrokeSchema).default([]).describe('They apply in the order of their times.'),
  }),
  needs: [Mesh],
  load: async ({ src, strokes: written, tileSize, ...fields }, context): Promise<Canvas> => {
    const mesh = context.loaded(Mesh);
    await context.at(['smooth'], () => {
      if (fields.smooth && !isAllQuads(mesh.geometry))
        throw new InputError(`${mesh.name} has faces that are not quads; give its mesh "subdivide": 1`);
    });
    const strokes: Stroke[] = [];
    for (const [index, stroke] of written.entries()) {
      const path = stroke.stamp?.texture;
      const image =
        path && (await context.at(['strokes', index, 'stamp', 'texture'], () => loadTexture(context, path)));
      strokes.push(completeStroke(stroke, image || undefined));
    }
    const settings = { ...fields, mesh, tileSize: powerOfTwoFrom(Math.max(tileSize ?? fittingTileSize(mesh), 4)) };
    const canvas = context.previous instanceof Canvas ? context.previous : new Canvas(settings, context.warn);
    const file = src && context.resolve(src);
    if (canvas.needsFile(file, mesh))
      canvas.useFile(file, file ? await context.at(['src'], () => readPaintFile(file, mesh)) : []);
    canvas.useScene(settings, strokes);
    return canvas;
  },
});

/** The strokes of an entity that has `paint`. A component that was set from code loads with the next step or frame. */
export function canvasOf(world: World, entity: Entity): Canvas {
  const canvas = world.loaded(entity, Paint);
  if (canvas) return canvas;
  const cause = world.get(entity, Paint) ? 'its paint has not loaded yet; await a step first' : 'it has no paint';
  throw new InputError(`entity ${world.nameOf(entity) ?? entity} cannot be painted: ${cause}`);
}

export function followClock({ world, time }: SystemContext): void {
  for (const entity of world.query(Paint)) {
    const canvas = world.loaded(entity, Paint);
    if (canvas) canvas.time = time;
  }
}
