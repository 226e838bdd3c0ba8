import { adoptDate } from "../dates/datetime.js";
import { dictGet } from "../containers/dict.js";
import { ValueSet } from "../containers/hashing.js";
import { type Dict, dictEntries, dictSize, isDict } from "../containers/mapping.js";
import { step } from "../meter.js";
import { isNumeric, unbox } from "../numbers/numbers.js";
import { sameBytes } from "../text/encodings.js";
import { stringOf } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { Tuple } from "../containers/tuple.js";

/** Python's `==`. */
export function equals(left: unknown, right: unknown): boolean {
  if (typeof left === typeof right && typeof left !== "object") return left === right;
  if (left instanceof TemplateObject || right instanceof TemplateObject) return objectsEqual(left, right);
  if (left === right) return true;
  if (isNumeric(left)) return isNumeric(right) && unbox(left) <= unbox(right) && unbox(left) >= unbox(right);
  const text = stringOf(left);
  return text === undefined ? containersEqual(left, right) : text === stringOf(right);
}

/** Equality as containers judge their items: an object always equals itself. */
export function isSameOrEqual(left: unknown, right: unknown): boolean {
  if (typeof left === "string" && typeof right === "string") return left === right;
  return Object.is(left, right) || equals(left, right);
}

/** Either side may claim the other, and a strict undefined on either side fails. */
function objectsEqual(left: unknown, right: unknown): boolean {
  return (
    (left instanceof TemplateObject && left.equals(adoptDate(right))) ||
    (right instanceof TemplateObject && right.equals(adoptDate(left)))
  );
}

function containersEqual(left: unknown, right: unknown): boolean {
  step();
  if (Array.isArray(left)) {
    if (!Array.isArray(right) || left instanceof Tuple !== right instanceof Tuple) return false;
    return left.length === right.length && left.every((item, index) => isSameOrEqual(item, right[index]));
  }
  if (isDict(left)) return isDict(right) && dictsEqual(left, right);
  if (left instanceof Date) return right instanceof Date && left.getTime() === right.getTime();
  if (left instanceof Set) return right instanceof Set && left.size === right.size && isSubset(left, right);
  return left instanceof Uint8Array && right instanceof Uint8Array && sameBytes(left, right);
}

function dictsEqual(left: Dict, right: Dict): boolean {
  if (dictSize(left) !== dictSize(right)) return false;
  return dictEntries(left).every(([key, value]) => isSameOrEqual(value, dictGet(right, key)));
}

export function isSubset(part: Iterable<unknown>, whole: Iterable<unknown>): boolean {
  const members = new ValueSet(whole);
  return [...part].every((item) => members.has(item));
}
