import type { Entity } from '../../../engine/index.js';
import type { Bounds, MeshAsset, Vec3 } from '../../../engine/toolkit.js';

/** Boxes round a mesh and all that reaches up to `reach` from it. */
export function* grownOutline(entity: Entity, mesh: MeshAsset, reach: number): Iterable<[Entity, Bounds]> {
  for (const { min, max } of mesh.outline) {
    yield [entity, { min: min.map((value) => value - reach) as Vec3, max: max.map((value) => value + reach) as Vec3 }];
  }
}
