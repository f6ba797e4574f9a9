import { InputError } from '../support/errors.js';
import { fieldName, type Origin, resolvePath } from './check.js';
import type { Component, Entity, LoadContext } from './component.js';
import { EntitySet } from './entity-set.js';
import type { SharedAssets } from './shared-assets.js';

/** One entity's value of one component. */
export interface Entry {
  /** As it was given, so that a later change can be merged into it. */
  input: unknown;
  value: unknown;
  origin: Origin;
  loaded?: unknown;
  heldAssets: string[];
}

/** The values of one component, by entity. */
export class Store {
  /** What bitecs knows the component by. It cannot be this object, which has a field named `component`. */
  readonly tag = {};
  readonly entries: (Entry | undefined)[] = [];
  /** Grows with every change, so that readers can tell whether to look again. */
  version = 0;
  /** Entities whose value has changed since it was last loaded. */
  readonly stale = new Set<Entity>();
  /** Entities whose value has been set or removed since a viewer last emptied this set. */
  readonly written = new EntitySet();
  /** The stores of the components that need or read this one. */
  readonly dependents = new Set<Store>();

  constructor(
    readonly component: Component,
    private readonly assets: SharedAssets,
  ) {}

  put(entity: Entity, input: unknown, value: unknown, origin: Origin): void {
    const previous = this.entries[entity];
    this.entries[entity] = { input, value, origin, loaded: previous?.loaded, heldAssets: previous?.heldAssets ?? [] };
    this.written.add(entity);
    this.invalidate(entity);
  }

  invalidate(entity: Entity): void {
    if (!this.entries[entity]) return;
    this.version++;
    if (this.component.load || this.component.needs) this.stale.add(entity);
  }

  delete(entity: Entity): void {
    this.assets.release(this.entries[entity]?.heldAssets ?? []);
    this.entries[entity] = undefined;
    this.written.add(entity);
    this.stale.delete(entity);
    this.version++;
  }

  clear(): void {
    for (const [entity, entry] of this.entries.entries()) if (entry) this.delete(entity);
  }

  async load(
    entity: Entity,
    entryOf: (component: Component, onParent?: boolean) => Entry | undefined,
    services: Pick<LoadContext, 'warn' | 'report' | 'worldScale'>,
  ): Promise<void> {
    const { component, assets } = this;
    const entry = this.entries[entity] as Entry;
    const { locate } = entry.origin;
    const absent = component.needs?.find((needed) => !entryOf(needed));
    if (absent)
      throw new InputError(`${component.name}: the entity also needs a "${absent.name}" component`, locate?.([]));

    const held: string[] = [];
    const context: LoadContext = {
      resolve: (path) => resolvePath(entry.origin, path),
      get: (other) => entryOf(other)?.value as never,
      loaded: (needed) => entryOf(needed)?.loaded as never,
      loadedOnParent: (other) => entryOf(other, true)?.loaded as never,
      isWritten: (field) => (entry.input as Record<string, unknown> | null)?.[field] !== undefined,
      previous: entry.loaded,
      share: (key, make) => assets.acquire(key, make, held),
      ...services,
      at: async (field, work) => {
        try {
          return await work();
        } catch (error) {
          if (!(error instanceof InputError) || !locate) throw error;
          throw new InputError(`${fieldName([component.name, ...field])}: ${error.message}`, locate(field));
        }
      },
    };
    try {
      const loaded = await component.load?.(entry.value, context);
      // A value that was replaced while it loaded is still stale.
      if (this.entries[entity] !== entry) return;
      entry.loaded = loaded;
      entry.heldAssets = held.splice(0, held.length, ...entry.heldAssets);
      this.stale.delete(entity);
      this.version++;
    } finally {
      assets.release(held);
    }
  }
}
