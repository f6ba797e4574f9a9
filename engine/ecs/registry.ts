import { InputError } from '../support/errors.js';
import { type Component, Role } from './component.js';
import type { SharedAssets } from './shared-assets.js';
import { Store } from './store.js';

/** The key of a component that has taken the name of one which gives way. */
const overriding = (name: string): string => `${name} (overriding)`;

/** The components that a world knows, each with its store, and which of them depend on which. */
export class Registry {
  /** A component comes after those that it needs. */
  private readonly stores = new Map<string, Store>();
  /** Those of the components that the scene's script brought. */
  private sceneStores: Store[] = [];

  constructor(private readonly assets: SharedAssets) {}

  get all(): Store[] {
    return [...this.stores.values()];
  }

  /** Less those whose names have been taken over. */
  get components(): Component[] {
    return [...this.stores].filter(([key]) => !this.stores.has(overriding(key))).map(([, store]) => store.component);
  }

  register(component: Component): void {
    const known = this.stores.get(this.keyOf(component))?.component;
    if (known === component) return;
    if (known || component.name === 'name' || component.name === 'children') {
      throw new InputError(`the component name "${component.name}" is already taken`);
    }
    const dependencies = [...(component.needs ?? []), ...(component.reads ?? [])];
    for (const needed of dependencies) if (!(needed instanceof Role)) this.register(needed);
    const store = new Store(component, this.assets);
    this.stores.set(this.keyOf(component), store);
    for (const needed of dependencies.flatMap((each) => this.storesOf(each))) needed.dependents.add(store);
    for (const other of this.stores.values()) {
      if (component.plays && other.component.needs?.includes(component.plays.role)) store.dependents.add(other);
    }
  }

  /**
   * Puts the components of a new scene's script in the place of the last one's. Returns the function that settles it:
   * true forgets the old ones, and false brings them back.
   */
  exchangeSceneComponents(components: readonly Component[]): (isKept: boolean) => void {
    const { stores, sceneStores: previous } = this;
    for (const { component } of previous) stores.delete(this.keyOf(component));
    const lasting = stores.size;
    const settle = (isKept: boolean): void => {
      const fresh = this.all.slice(lasting);
      this.sceneStores = isKept ? fresh : previous;
      for (const store of isKept ? previous : fresh) {
        store.clear();
        for (const { dependents } of stores.values()) dependents.delete(store);
      }
      if (isKept) return;
      for (const { component } of fresh) stores.delete(this.keyOf(component));
      for (const store of previous) stores.set(this.keyOf(store.component), store);
    };
    try {
      for (const component of components) this.register(component);
    } catch (error) {
      settle(false);
      throw error;
    }
    return settle;
  }

  /** The store for a key of a scene file. */
  named(name: string): Store | undefined {
    return this.stores.get(overriding(name)) ?? this.stores.get(name);
  }

  storeOf(component: Component): Store {
    const named = this.stores.get(component.name);
    const store = named?.component === component ? named : this.stores.get(this.keyOf(component));
    if (!store) throw new Error(`the component "${component.name}" belongs to no plugin of this app`);
    return store;
  }

  /** The store of a component, or those of all that can play a role. */
  storesOf(wanted: Component | Role): Store[] {
    if (!(wanted instanceof Role)) return [this.storeOf(wanted)];
    return this.all.filter(({ component }) => component.plays?.role === wanted);
  }

  /** The first that is due and waits for no other. The player of a role may have come after those that need it. */
  nextToLoad(isDue: (store: Store) => boolean): Store | undefined {
    const due = this.all.filter(isDue);
    return due.find((store) => !due.some(({ dependents }) => dependents.has(store))) ?? due[0];
  }

  private keyOf(component: Component): string {
    const known = this.stores.get(component.name)?.component;
    return known?.givesWay && known !== component ? overriding(component.name) : component.name;
  }
}
