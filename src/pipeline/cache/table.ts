import type { Codec, Packer, Unpacker } from "./packing.js";

/** A map that knows which of its entries changed since it was loaded. */
export class Table<T> {
  private readonly entries = new Map<string, T>();
  private readonly changed = new Set<string>();

  constructor(private readonly codec: Codec<T>) {}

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

  apply(patch: Unpacker): void {
    const { entries, codec } = this;
    for (const key of patch.value<string[]>()) entries.delete(key);
    for (const key of patch.value<string[]>()) entries.set(key, codec.unpack(patch));
  }

  packChanges(packer: Packer): void {
    const { entries, codec } = this;
    const changed = [...this.changed];
    const kept = changed.filter((key) => entries.has(key));
    packer.value(changed.filter((key) => !entries.has(key)));
    packer.value(kept);
    for (const key of kept) codec.pack(entries.get(key) as T, packer);
  }

  packAll(packer: Packer, adapt: (value: T) => T = (value) => value): void {
    packer.value([]);
    packer.value([...this.entries.keys()]);
    for (const value of this.entries.values()) this.codec.pack(adapt(value), packer);
  }
}
