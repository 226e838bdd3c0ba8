import { TemplateRuntimeError } from "../../errors.js";

/** A read-only dict that answers for itself. Looking up one key calls only `get`. */
export abstract class Mapping {
  /** The value under `key`, or `undefined` if it is absent. */
  abstract get(key: unknown): unknown;

  abstract keys(): readonly unknown[];

  /** Whether `x.name` gives the item of that name, although dicts have such a method. */
  hidesMethod?(name: string): boolean;

  /** For tools: the keys that `get` knows and `keys` leaves out. */
  unlistedKeys?(): Iterable<string>;
}

export type PlainObject = Record<string, unknown>;

/** Everything that templates treat as a dict. */
export type Dict = Map<unknown, unknown> | Mapping | PlainObject;

export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function isDict(value: unknown): value is Dict {
  return isPlainObject(value) || value instanceof Map || value instanceof Mapping;
}

/** Makes a map read-only for templates, as `Object.freeze` does for arrays and plain objects. */
export function freezeMap<T extends ReadonlyMap<unknown, unknown>>(map: T): T {
  return Object.freeze(map);
}

/** Refuses a change to a frozen list, dict or set, or to a `Mapping`. */
export function checkWritable(container: object, kind: "list" | "dict" | "set"): void {
  if (container instanceof Mapping || Object.isFrozen(container)) {
    const copy = kind === "list" ? "'|list' or '.copy()'" : "'.copy()'";
    throw new TemplateRuntimeError(`this ${kind} is read-only; change a copy of it, made with ${copy}`);
  }
}

export function dictKeys(dict: Dict): readonly unknown[] {
  if (dict instanceof Map) return [...dict.keys()];
  return dict instanceof Mapping ? dict.keys() : Object.keys(dict);
}

export function dictEntries(dict: Dict): [unknown, unknown][] {
  if (dict instanceof Map) return [...dict];
  return dict instanceof Mapping ? dict.keys().map((key) => [key, dict.get(key)]) : Object.entries(dict);
}

export function dictSize(dict: Dict): number {
  return dict instanceof Map ? dict.size : dictKeys(dict).length;
}
