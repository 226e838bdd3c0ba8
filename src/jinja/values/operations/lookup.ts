import { adoptDate } from "../dates/datetime.js";
import { dictGet } from "../containers/dict.js";
import { isHashable } from "../containers/hashing.js";
import { bindTo, hostMember } from "./host-members.js";
import { isDict, isPlainObject, Mapping } from "../containers/mapping.js";
import { likeText, Markup } from "../text/markup.js";
import { BYTES_METHODS } from "../methods/bytes.js";
import { DICT_METHODS } from "../methods/dict.js";
import { LIST_METHODS, TUPLE_METHODS } from "../methods/list.js";
import { MARKUP_METHODS } from "../methods/markup.js";
import { numberAttribute } from "../methods/number.js";
import { SET_METHODS } from "../methods/set.js";
import { STRING_METHODS } from "../methods/string.js";
import { intOf, isNumeric } from "../numbers/numbers.js";
import { characters, stringOf } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { NamedTuple, Tuple } from "../containers/tuple.js";
import { checkDefined } from "../undefined.js";

// Each function here gives JavaScript's `undefined` for a miss; the environment turns that into an `Undefined`.

/** `target.name`: the attribute, or else the item. */
export function lookupAttribute(target: unknown, name: string): unknown {
  if (target instanceof TemplateObject) return target.getAttribute(name);
  if (isPlainObject(target)) return isDictMethod(name) ? DICT_METHODS.get(target, name) : ownValue(target, name);
  const attribute = getAttribute(target, name);
  return attribute === undefined ? getItem(target, name) : attribute;
}

/** `target[key]`: the item, or else the attribute. */
export function lookupItem(target: unknown, key: unknown): unknown {
  const item = getItem(target, key);
  if (item !== undefined) return item;
  const name = stringOf(key);
  return name === undefined ? undefined : getAttribute(target, name);
}

/** Whether `dict.name` is a method. For any other name it is simply the item. */
export function isDictMethod(name: string): boolean {
  return DICT_METHODS.has(name);
}

/** Python's `getattr`: a method or field, never a dict's item. */
export function getAttribute(target: unknown, name: string): unknown {
  if (target instanceof TemplateObject) return target.getAttribute(name);
  if (typeof target === "string") return STRING_METHODS.get(target, name);
  if (typeof target === "function") return hostMember(target, name);
  if (isNumeric(target)) return numberAttribute(target, name);
  if (typeof target === "object" && target !== null) return objectAttribute(target, name);
  checkDefined(target);
  return undefined;
}

function objectAttribute(target: object, name: string): unknown {
  if (isPlainObject(target)) return DICT_METHODS.get(target, name);
  if (target instanceof Mapping)
    return isDictMethod(name) && !target.hidesMethod?.(name) ? DICT_METHODS.get(target, name) : undefined;
  if (target instanceof Map) return DICT_METHODS.get(target, name) ?? mapMember(target, name);
  if (target instanceof Markup) return MARKUP_METHODS.get(target, name);
  if (target instanceof Tuple) return tupleAttribute(target, name);
  if (target instanceof Date) return getAttribute(adoptDate(target), name);
  if (target instanceof Uint8Array) return BYTES_METHODS.get(target, name);
  if (Array.isArray(target)) return LIST_METHODS.get(target, name) ?? namedMember(target, name);
  if (target instanceof Set) return SET_METHODS.get(target, name) ?? hostMember(target, name);
  return hostMember(target, name);
}

/** Only a subclass of Map has members to look for. */
function mapMember(map: Map<unknown, unknown>, name: string): unknown {
  return Object.getPrototypeOf(map) === Map.prototype ? undefined : hostMember(map, name);
}

/** A member that the host added to an array. To JavaScript its items are members too, named "0", "1" and so on. */
function namedMember(list: readonly unknown[], name: string): unknown {
  return /^\d/.test(name) ? undefined : hostMember(list, name);
}

function tupleAttribute(tuple: Tuple, name: string): unknown {
  const index = tuple instanceof NamedTuple ? tuple.names.indexOf(name) : -1;
  return index < 0 ? TUPLE_METHODS.get(tuple, name) : tuple[index];
}

function ownValue(target: Readonly<Record<string, unknown>>, name: string): unknown {
  return Object.hasOwn(target, name) ? bindTo(target, target[name]) : undefined;
}

/** Python's `target[key]`: an item, never an attribute. */
export function getItem(target: unknown, key: unknown): unknown {
  if (Array.isArray(target)) return itemAt(target, key);
  if (target instanceof TemplateObject) return target.getItem?.(key);
  if (typeof key === "string" && isPlainObject(target)) return ownValue(target, key);
  if (isDict(target)) return typeof key !== "object" || isHashable(key) ? dictGet(target, key) : undefined;
  const text = stringOf(target);
  if (text !== undefined) {
    const character = itemAt(characters(text), key);
    return character === undefined ? undefined : likeText(target, character);
  }
  checkDefined(target);
  return target instanceof Uint8Array ? itemAt(target, key) : undefined;
}

function itemAt<T>(sequence: ArrayLike<T>, key: unknown): T | undefined {
  const index = intOf(key);
  if (typeof index !== "number") return undefined;
  const position = index < 0 ? index + sequence.length : index;
  return position < 0 ? undefined : sequence[position];
}

const LIST_MUTATORS = new Set(["append", "clear", "extend", "insert", "pop", "remove", "reverse", "sort"]);
const DICT_MUTATORS = new Set(["clear", "pop", "popitem", "setdefault", "update"]);
const SET_MUTATORS = new Set(["add", "clear", "discard", "pop", "remove", "update"]);

/** Whether `target.name` is a method that changes a list, dict or set. */
export function modifiesKnownMutable(target: unknown, name: string): boolean {
  if (Array.isArray(target)) return !(target instanceof Tuple) && LIST_MUTATORS.has(name);
  if (target instanceof Set) return SET_MUTATORS.has(name) || name.endsWith("_update");
  return isDict(target) && DICT_MUTATORS.has(name);
}
