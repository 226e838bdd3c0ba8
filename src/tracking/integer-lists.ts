/** Numbered lists of 32-bit integers, end to end in one array, as an array for each would be slow to load. */
export class IntegerLists {
  /** The items of a list are from its `startOf` up to its `endOf`. */
  items: Int32Array = new Int32Array(0);
  private readonly ends: number[] = [];

  get count(): number {
    return this.ends.length;
  }

  startOf(list: number): number {
    return list === 0 ? 0 : this.endOf(list - 1);
  }

  endOf(list: number): number {
    return this.ends[list] as number;
  }

  itemsOf(list: number): Int32Array {
    return this.items.subarray(this.startOf(list), this.endOf(list));
  }

  /** Gives the new list's number. */
  add(items: ArrayLike<number>): number {
    return this.ends.push(this.append(items) + items.length) - 1;
  }

  /** The lists from `first` on, as `extend` takes them. */
  from(first: number): [items: Int32Array, ends: number[]] {
    const start = this.startOf(first);
    return [this.items.subarray(start, this.startOf(this.count)), this.ends.slice(first).map((end) => end - start)];
  }

  /** Adds several lists, whose `ends` count from the first of `items`. */
  extend(items: Int32Array, ends: Iterable<number>): void {
    const start = this.append(items);
    for (const end of ends) this.ends.push(start + end);
  }

  /** Gives the place of the first. */
  private append(items: ArrayLike<number>): number {
    const start = this.startOf(this.count);
    if (start + items.length > this.items.length) {
      const longer = new Int32Array(2 * (start + items.length));
      longer.set(this.items);
      this.items = longer;
    }
    this.items.set(items, start);
    return start;
  }
}
