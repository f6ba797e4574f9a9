import { z } from 'zod';
import { defineComponent, type LoadContext } from '../../ecs/component.js';
import { field } from '../../ecs/fields.js';
import { readImage, type Texture } from '../../formats/image.js';

/** How a surface looks, apart from textures. Generated geometry uses it too. */
export const Finish = z.strictObject({
  color: field.color.prefault('#c9c5bd').describe('The base colour.'),
  metallic: field.fraction.default(0).describe('0 for a dielectric, 1 for a metal.'),
  roughness: field.fraction.default(0.45).describe('0 is a mirror, 1 is matte.'),
  specular: field.fraction.default(1).describe("Strength of a dielectric's reflection; 0 leaves pure Lambert."),
  emissive: field.radiance.prefault('#000000').describe('Light that the surface gives off.'),
  model: z.enum(['pbr', 'phong']).default('pbr').describe('Metallic-roughness, or Blinn-Phong.'),
  ambient: field.fraction.default(0.25).describe('For `phong`: the share of the colour that shows unlit.'),
  diffuse: field.fraction.default(1).describe('For `phong`: strength of the diffuse term.'),
  shininess: z.number().min(1).max(2048).default(32).describe('For `phong`: the exponent of the highlight.'),
});
export type Finish = z.output<typeof Finish>;

export const DEFAULT_FINISH: Finish = Finish.parse({});

/** Reads an image once for all components that name it. */
export function loadTexture(context: LoadContext, path: string): Promise<Texture> {
  const file = context.resolve(path);
  return context.share(`image:${file}`, () => readImage(file));
}

export const Material = defineComponent({
  name: 'material',
  description: "How the entity's mesh looks, and by default what is generated on it.",
  schema: Finish.extend({
    colorTexture: field.path.optional().describe("An image that multiplies the colour, through the mesh's UVs."),
  }),
  load: async ({ colorTexture }, context): Promise<{ colorTexture?: Texture }> => ({
    colorTexture: colorTexture
      ? await context.at(['colorTexture'], () => loadTexture(context, colorTexture))
      : undefined,
  }),
});
