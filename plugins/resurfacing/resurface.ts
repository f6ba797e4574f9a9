import { defineComponent, Material, Mesh, z } from '../../engine/index.js';
import { type Growth, loadLayer, nextId } from './growth.js';
import { Layer } from './layer.js';

export const Resurface = defineComponent({
  name: 'resurface',
  description: "Grows elements on the entity's mesh. It is one layer, or a list of layers.",
  schema: z.union([Layer, z.array(Layer).max(64)]),
  needs: [Mesh],
  reads: [Material],
  load: async (value, context): Promise<Growth[]> => {
    const growths: Growth[] = [];
    for (const [index, layer] of [value].flat().entries()) {
      const { placement: given } = layer;
      const placement = typeof given === 'string' ? given : { ...given, spacing: given.spacing / context.worldScale() };
      growths.push(
        ...(await loadLayer({ ...layer, placement }, nextId(growths), Array.isArray(value) ? [index] : [], context)),
      );
    }
    return growths;
  },
});
