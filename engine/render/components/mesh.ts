import { z } from 'zod';
import { defineComponent } from '../../ecs/component.js';
import { field, orTypeName } from '../../ecs/fields.js';
import { readModel } from '../../formats/model.js';
import { outlineBoxes } from '../../geometry/clusters.js';
import { buildHalfEdges, type HalfEdgeMesh } from '../../geometry/half-edges.js';
import type { Bounds, PolygonMesh } from '../../geometry/polygon-mesh.js';
import { buildPrimitive, Primitive } from '../../geometry/primitives.js';
import { recoverQuads } from '../../geometry/recover-quads.js';
import { subdivide } from '../../geometry/subdivide.js';
import { triangulate } from '../../geometry/triangulate.js';

/** A loaded mesh. Entities that ask for the same one share it. */
export class MeshAsset {
  readonly geometry: HalfEdgeMesh;
  private boxes?: Bounds[];
  private triangulation?: Uint32Array;

  constructor(
    /** Tells it from every other mesh, for the keys of what is made from it. */
    readonly key: string,
    /** What messages call it. */
    readonly name: string,
    polygons: PolygonMesh,
  ) {
    this.geometry = buildHalfEdges(polygons);
  }

  /** Boxes that together hold all its vertices. */
  get outline(): Bounds[] {
    this.boxes ??= outlineBoxes(this.geometry.positions);
    return this.boxes;
  }

  /** Three corners per triangle. */
  get triangles(): Uint32Array {
    this.triangulation ??= triangulate(this.geometry);
    return this.triangulation;
  }
}

const primitiveNames = Primitive.options.flatMap(({ shape }) => [...shape.type.values]);

export const Mesh = defineComponent({
  name: 'mesh',
  description: 'A polygon mesh, from a file or built in. It is what elements grow on.',
  schema: z
    .strictObject({
      src: field.path.optional().describe('An OBJ file.'),
      primitive: orTypeName(primitiveNames, Primitive)
        .optional()
        .describe('A built-in shape, in place of `src`: its name, or `{ type, …parameters }`.'),
      visible: z.boolean().default(true).describe('False draws only what is generated on it.'),
      quads: z.boolean().default(false).describe('Merges pairs of triangles into quads, on which elements look best.'),
      subdivide: z.int().min(0).max(8).default(0).describe('Catmull-Clark steps, taken after `quads`.'),
      wireframe: z.boolean().default(false).describe('Draws only the edges of its polygons.'),
    })
    .refine(({ src, primitive }) => (src === undefined) !== (primitive === undefined), 'give either src or primitive'),
  load: ({ src, primitive, quads, subdivide: steps }, context): Promise<MeshAsset> => {
    const file = src && context.resolve(src);
    const key = JSON.stringify(['mesh', file ?? primitive, quads, steps]);
    return context.share(key, async () => {
      const read = await context.at([src ? 'src' : 'primitive'], () =>
        primitive ? buildPrimitive(primitive) : readModel(file as string, context.warn),
      );
      const merged = quads ? recoverQuads(read) : read;
      const polygons = steps ? await context.at(['subdivide'], () => subdivide(merged, steps)) : merged;
      return new MeshAsset(key, file ?? `the ${primitive?.type} primitive`, polygons);
    });
  },
});
