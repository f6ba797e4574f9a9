import type { Entity } from '../../../engine/index.js';
import type { Bounds, RenderContext, Vec3 } from '../../../engine/toolkit.js';

/** Boxes round an entity's mesh and all that reaches up to `reach` from it. */
export function* grownOutline(context: RenderContext, entity: Entity, reach: number): Iterable<[Entity, Bounds]> {
  for (const { min, max } of context.outlineOf(entity)) {
    yield [entity, { min: min.map((value) => value - reach) as Vec3, max: max.map((value) => value + reach) as Vec3 }];
  }
}
