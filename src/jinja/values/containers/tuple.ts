/** Python's tuple. It is an array, so host code reads it like one; templates cannot change it. */
export class Tuple extends Array<unknown> {
  constructor(items: readonly unknown[] = []) {
    super();
    for (let index = 0; index < items.length; index++) this[index] = items[index];
  }

  /** Makes `map`, `slice` and their kin return ordinary arrays. */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

/** A tuple whose items can also be read as attributes. */
export class NamedTuple extends Tuple {
  readonly #names: readonly string[];
  readonly #label: string | undefined;

  /** With a `label` it prints as `label(name=value, ...)`, and otherwise as a plain tuple. */
  constructor(names: readonly string[], items: readonly unknown[], label?: string) {
    super(items);
    this.#names = names;
    this.#label = label;
  }

  get names(): readonly string[] {
    return this.#names;
  }

  get label(): string | undefined {
    return this.#label;
  }
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) && !(value instanceof Tuple);
}
