/** Keys and their new values, in step; null is a deletion. */
export interface TablePatch<T> {
  readonly keys: readonly string[];
  readonly values: readonly (T | null)[];
}

/** A map that knows which of its entries changed since it was loaded. */
export class Table<T> {
  private readonly entries = new Map<string, T>();
  private readonly changed = new Set<string>();

  get isChanged(): boolean {
    return this.changed.size > 0;
  }

  get size(): number {
    return this.entries.size;
  }

  get(key: string): T | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: T): void {
    this.entries.set(key, value);
    this.changed.add(key);
  }

  /** Notes that the value was changed in place. */
  touch(key: string): void {
    this.changed.add(key);
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.changed.add(key);
  }

  /** Deletes the entries whose keys are no longer wanted. */
  retain(isWanted: (key: string) => boolean): void {
    for (const key of this.entries.keys()) if (!isWanted(key)) this.delete(key);
  }

  keys(): Iterable<string> {
    return this.entries.keys();
  }

  values(): Iterable<T> {
    return this.entries.values();
  }

  apply({ keys, values }: TablePatch<T>): void {
    keys.forEach((key, index) => {
      const value = values[index] ?? null;
      if (value === null) this.entries.delete(key);
      else this.entries.set(key, value);
    });
  }

  patch(): TablePatch<T> {
    const keys = [...this.changed];
    return { keys, values: keys.map((key) => this.entries.get(key) ?? null) };
  }

  snapshot(): TablePatch<T> {
    return { keys: [...this.entries.keys()], values: [...this.entries.values()] };
  }
}
