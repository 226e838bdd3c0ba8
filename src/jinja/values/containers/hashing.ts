import { TemplateRuntimeError } from "../../errors.js";
import { adoptDate } from "../dates/datetime.js";
import { step } from "../meter.js";
import { isDict } from "./mapping.js";
import { isNumeric, unbox } from "../numbers/numbers.js";
import { BoxedString } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { isList, Tuple } from "./tuple.js";
import { typeName } from "../operations/type-name.js";

/** Starts the key of every compound value. A string that starts with it gets a second one, so the two never meet. */
const COMPOUND = "\0";

export function isHashable(value: unknown): boolean {
  if (!(value instanceof Tuple)) return !(isList(value) || isDict(value) || value instanceof Set);
  step();
  return value.every(isHashable);
}

/**
 * Gives values that are equal in Python (`1`, `1.0` and `true`; two tuples with equal items) one key for a JavaScript
 * Map or Set. Keys are comparable only if they come from the same hasher.
 */
class Hasher {
  /** Numbers for the objects inside tuples that are equal only to themselves. */
  #identities: Map<unknown, number> | undefined;

  keyOf(value: unknown): unknown {
    if (typeof value === "string") return value.startsWith(COMPOUND) ? COMPOUND + value : value;
    if (isNumeric(value)) return numberKey(unbox(value));
    if (value instanceof BoxedString) return this.keyOf(value.text);
    if (value instanceof Tuple) return `${COMPOUND}(${value.map((item) => this.#itemText(item)).join()})`;
    if (!isHashable(value)) throw new TemplateRuntimeError(`unhashable type: '${typeName(value)}'`);
    const object = adoptDate(value);
    return object instanceof TemplateObject && object.hashKey ? `${COMPOUND}:${object.hashKey()}` : object;
  }

  #itemText(item: unknown): string {
    step();
    const key = this.keyOf(item);
    if (typeof key === "string") return `${key.length}:${key}`;
    if (typeof key === "number" || typeof key === "bigint") return String(key);
    this.#identities ??= new Map();
    if (!this.#identities.has(key)) this.#identities.set(key, this.#identities.size);
    return `#${this.#identities.get(key)}`;
  }
}

function numberKey(value: number | bigint): number | bigint {
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value) : value;
}

/** A set with Python's idea of equality, which keeps the first of several equal values. */
export class ValueSet {
  readonly #hasher = new Hasher();
  readonly #values = new Map<unknown, unknown>();

  constructor(values: Iterable<unknown> = []) {
    for (const value of values) this.add(value);
  }

  /** Adds the value, and tells whether it was new. */
  add(value: unknown): boolean {
    const key = this.#hasher.keyOf(value);
    if (this.#values.has(key)) return false;
    this.#values.set(key, value);
    return true;
  }

  has(value: unknown): boolean {
    return this.#values.has(this.#hasher.keyOf(value));
  }

  /** The member that equals `value`, or `undefined`. */
  find(value: unknown): unknown {
    return this.#values.get(this.#hasher.keyOf(value));
  }

  delete(value: unknown): void {
    this.#values.delete(this.#hasher.keyOf(value));
  }

  get size(): number {
    return this.#values.size;
  }

  toSet(): Set<unknown> {
    return new Set(this.#values.values());
  }
}
