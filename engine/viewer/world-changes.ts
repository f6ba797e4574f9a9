import { isDeepStrictEqual } from 'node:util';
import type { Component } from '../ecs/component.js';
import type { World } from '../ecs/world.js';
import { Animator } from '../render/components/animator.js';

const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** Tells whether the world would draw differently. A system that sets a component to what it was changes nothing. */
export class WorldChanges {
  private readonly stores = new WeakMap<Component, { version: number; values: unknown[] }>();
  private parents: unknown[] = [];
  private others: unknown[] = [];

  constructor(private readonly world: World) {}

  /** Whether anything has changed since the last call, counting `extras`, which are compared by identity. */
  poll(extras: readonly unknown[]): boolean {
    const { world } = this;
    const postures = world.query(Animator).map((entity) => world.loaded(entity, Animator)?.posture);
    const others = [world.population, ...extras, ...postures];
    const changes = [
      !sameItems(others, this.others),
      this.pollParents(),
      ...world.components.map((component) => this.pollValues(component)),
    ];
    this.others = others;
    return changes.includes(true);
  }

  private pollParents(): boolean {
    const { world, parents } = this;
    world.hierarchy.update();
    if (world.hierarchy.moved.size === 0) return false;
    this.parents = world.query().map((entity) => world.parentOf(entity));
    return !sameItems(parents, this.parents);
  }

  private pollValues(component: Component): boolean {
    const { world } = this;
    const [known, version] = [this.stores.get(component), world.version(component)];
    if (known?.version === version) return false;
    const values = world.query(component).map((entity) => [entity, world.get(entity, component)]);
    this.stores.set(component, { version, values });
    return !isDeepStrictEqual(values, known?.values);
  }
}
