/** A Map that drops the entry that has gone unused the longest once it holds more than `capacity`. */
export class LRUCache<Key, Value> extends Map<Key, Value> {
  #newest: Key | undefined;

  constructor(readonly capacity: number) {
    super();
  }

  override get(key: Key): Value | undefined {
    const value = super.get(key);
    if (value !== undefined && key !== this.#newest) this.set(key, value);
    return value;
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    super.set(key, value);
    this.#newest = key;
    if (this.size > this.capacity) this.delete(this.keys().next().value!);
    return this;
  }
}
