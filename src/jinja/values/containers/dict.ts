import { SecurityError, TemplateRuntimeError } from "../../errors.js";
import { isHashable, ValueSet } from "./hashing.js";
import { checkWritable, type Dict, Mapping } from "./mapping.js";
import { isNumeric, unbox } from "../numbers/numbers.js";
import { stringOf } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { typeName } from "../operations/type-name.js";

type AnyMap = Map<unknown, unknown>;

/**
 * For each Map, its keys that JavaScript would not find by value: booleans, whole floats, markup, tuples and dates.
 * Most maps have none, and no entry here.
 */
const unusualKeys = new WeakMap<AnyMap, ValueSet>();

/** A function under one of these keys of a plain object gets called unasked, where no sandbox can refuse it. */
const HOOKS = new Set(["__html__", "then", "toJSON", "toString", "valueOf"]);

function isPlainKey(key: unknown): boolean {
  return typeof key === "string" || Number.isSafeInteger(key);
}

/** The primitive that equals `key`, if there is one. */
function plainKey(key: unknown): unknown {
  return isNumeric(key) ? unbox(key) : (stringOf(key) ?? key);
}

function checkHashable(key: unknown): void {
  if (!isHashable(key)) throw new TemplateRuntimeError(`unhashable type: '${typeName(key)}'`);
  // A strict undefined fails here, whatever the kind of dict.
  if (key instanceof TemplateObject) key.hashKey?.();
}

function findUnusualKeys(map: AnyMap): ValueSet {
  return new ValueSet([...map.keys()].filter((key) => !isPlainKey(key) && isHashable(key)));
}

/** The key under which the map holds one equal to `key`; `key` itself if it holds none. */
function storedKey(map: AnyMap, key: unknown): unknown {
  if (map.has(key)) return key;
  const plain = plainKey(key);
  if (map.has(plain)) return plain;
  if ((plain === 0 || plain === 1) && map.has(plain === 1)) return plain === 1;
  // A map that the host filled has no record of its unusual keys.
  const known = unusualKeys.get(map) ?? (isPlainKey(plain) ? undefined : findUnusualKeys(map));
  const found = known?.find(key);
  return found !== undefined && map.has(found) ? found : key;
}

/** The value under `key`, or `undefined`. Keys match as in Python: `1`, `1.0` and `true` are one key. */
export function dictGet(dict: Dict, key: unknown): unknown {
  if (typeof key === "object") checkHashable(key);
  if (dict instanceof Map) {
    const value = dict.get(key);
    if (value !== undefined || (typeof key === "string" && !unusualKeys.has(dict))) return value;
    return dict.get(storedKey(dict, key));
  }
  if (dict instanceof Mapping) return dict.get(plainKey(key) === key || typeof key === "boolean" ? key : plainKey(key));
  const name = stringOf(key);
  return name !== undefined && Object.hasOwn(dict, name) ? dict[name] : undefined;
}

export function dictHas(dict: Dict, key: unknown): boolean {
  return dictGet(dict, key) !== undefined;
}

function mapSet(map: AnyMap, key: unknown, value: unknown): void {
  if (!isPlainKey(key)) {
    if (!unusualKeys.has(map)) unusualKeys.set(map, findUnusualKeys(map));
    if (!map.has(storedKey(map, key))) {
      unusualKeys.get(map)?.delete(key);
      unusualKeys.get(map)?.add(key);
    }
  }
  map.set(typeof key === "string" && !unusualKeys.has(map) ? key : storedKey(map, key), value);
}

export function dictSet(dict: Dict, key: unknown, value: unknown): void {
  checkWritable(dict, "dict");
  if (dict instanceof Map) return mapSet(dict, key, value);
  const name = stringOf(key);
  if (name === undefined) {
    throw new TemplateRuntimeError(`this dict takes only str keys, not ${typeName(key)}; its '.copy()' takes any`);
  }
  if (typeof value === "function" && HOOKS.has(name)) {
    throw new SecurityError(`a function cannot be stored under '${name}' in this dict; its '.copy()' takes one`);
  }
  // Defining, unlike assigning, makes "__proto__" an ordinary key.
  Object.defineProperty(dict, name, { value, writable: true, enumerable: true, configurable: true });
}

export function dictDelete(dict: Dict, key: unknown): void {
  checkWritable(dict, "dict");
  if (dict instanceof Map) dict.delete(storedKey(dict, key));
  else Reflect.deleteProperty(dict, String(key));
}

/** A new dict, as a `{key: value}` literal makes it. */
export function makeDict(entries: Iterable<readonly [unknown, unknown]>): AnyMap {
  const map: AnyMap = new Map();
  for (const [key, value] of entries) mapSet(map, key, value);
  return map;
}
