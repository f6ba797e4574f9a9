import type { Entity } from './component.js';

/** A set that is filled and emptied every frame. Unlike `Set`, it allocates nothing once it has reached its size. */
export class EntitySet {
  size = 0;
  private items = new Uint32Array(16);
  /** By entity: where it is among the items, if it is there. */
  private places = new Uint32Array(16);

  at(index: number): Entity {
    return this.items[index];
  }

  has(entity: Entity): boolean {
    return entity < this.places.length && this.places[entity] < this.size && this.items[this.places[entity]] === entity;
  }

  add(entity: Entity): void {
    if (this.has(entity)) return;
    if (entity >= this.places.length) this.grow(entity * 2);
    this.places[entity] = this.size;
    this.items[this.size++] = entity;
  }

  delete(entity: Entity): void {
    if (!this.has(entity)) return;
    const last = this.items[--this.size];
    this.items[this.places[entity]] = last;
    this.places[last] = this.places[entity];
  }

  /** Empties the set, and returns what it held. The list holds until the next `add`. */
  drain(): Uint32Array {
    const held = this.items.subarray(0, this.size);
    this.size = 0;
    return held;
  }

  private grow(length: number): void {
    const { items, places } = this;
    this.items = new Uint32Array(length);
    this.places = new Uint32Array(length);
    this.items.set(items);
    this.places.set(places);
  }
}
