/** Things made from files or settings, such as meshes, kept while any component uses them. */
export class SharedAssets {
  private readonly entries = new Map<string, { value: Promise<unknown>; users: number }>();
  private readonly unused = new Set<string>();
  private generation = 0;

  /** The asset under `name`, made if need be. Its key is noted in `held`, to be given back with `release`. */
  acquire<Value>(name: string, make: () => Value | Promise<Value>, held: string[]): Promise<Value> {
    const key = `${this.generation} ${name}`;
    const entry = this.entries.get(key) ?? { value: Promise.resolve().then(make), users: 0 };
    this.entries.set(key, entry);
    entry.users++;
    held.push(key);
    this.unused.delete(key);
    return entry.value as Promise<Value>;
  }

  /** Makes later requests read their files again. What is held stays as it is. */
  refresh(): void {
    this.generation++;
  }

  release(held: readonly string[]): void {
    for (const key of held) {
      const entry = this.entries.get(key);
      if (entry && --entry.users === 0) this.unused.add(key);
    }
  }

  /** Forgets what nobody holds. It is a step of its own, so that a changed component finds its assets still there. */
  sweep(): void {
    for (const key of this.unused) this.entries.delete(key);
    this.unused.clear();
  }
}
