import type { Origin } from '../../ecs/check.js';
import type { Entity } from '../../ecs/component.js';
import type { World } from '../../ecs/world.js';
import { newId } from './draft.js';

/** Ties ids to the world's entities, whose numbers are reused and change when undo spawns one again. */
export class EntityIds {
  private readonly ids = new WeakMap<Origin, number>();
  private readonly spawns = new Map<number, { entity: Entity; origin: Origin }>();

  constructor(readonly world: World) {}

  bind(id: number, entity: Entity): number {
    const origin = this.world.originOf(entity) as Origin;
    this.ids.set(origin, id);
    this.spawns.set(id, { entity, origin });
    return id;
  }

  idOf(entity: Entity): number {
    return this.ids.get(this.world.originOf(entity) as Origin) ?? this.bind(newId(), entity);
  }

  /** None once it has been despawned. */
  entityOf(id: number | undefined): Entity | undefined {
    const spawn = this.spawns.get(id ?? -1);
    return spawn && this.world.originOf(spawn.entity) === spawn.origin ? spawn.entity : undefined;
  }

  /** A script may spawn without end. */
  forgetDespawned(): void {
    for (const id of this.spawns.keys()) if (this.entityOf(id) === undefined) this.spawns.delete(id);
  }
}
