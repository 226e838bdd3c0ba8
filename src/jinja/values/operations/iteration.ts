import { TemplateRuntimeError } from "../../errors.js";
import { dictHas } from "../containers/dict.js";
import { isSameOrEqual } from "./equality.js";
import { checkSize } from "../limits.js";
import { dictKeys, dictSize, isDict } from "../containers/mapping.js";
import { Range } from "../containers/range.js";
import { stringOf, textLength } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { typeName } from "./type-name.js";

function hasIterator(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

function iterableOf(value: unknown): Iterable<unknown> | undefined {
  if (Array.isArray(value)) return value;
  if (hasIterator(value) && !(value instanceof Map)) return value;
  if (isDict(value)) return dictKeys(value);
  return value === undefined ? [] : stringOf(value);
}

export function isIterable(value: unknown): boolean {
  return isDict(value) || iterableOf(value) !== undefined;
}

/** What a `for` loop visits: a dict's keys, a string's code points. An array is returned as it is. */
export function iterate(value: unknown): Iterable<unknown> {
  const iterable = iterableOf(value);
  if (iterable === undefined) throw new TemplateRuntimeError(`'${typeName(value)}' object is not iterable`);
  return iterable;
}

/** All the items, to be read only: an array is returned as it is. */
export function toArray(value: unknown): readonly unknown[] {
  const iterable = iterate(value);
  if (Array.isArray(iterable)) return iterable;
  if (iterable instanceof TemplateObject) checkSize(iterable.size?.() ?? 0);
  if (iterable instanceof Range) return iterable.toArray();
  const items: unknown[] = [];
  for (const item of iterable) checkSize(items.push(item));
  return items;
}

/** The number of items, or `undefined` for what has no length, such as a generator. */
export function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  const text = stringOf(value);
  if (text !== undefined) return textLength(text);
  if (value instanceof TemplateObject) return value.size?.();
  if (isDict(value)) return dictSize(value);
  if (!hasIterator(value)) return value === undefined ? 0 : undefined;
  const { length, size = length } = value as { length?: unknown; size?: unknown };
  return typeof size === "number" ? size : undefined;
}

/** Python's `len(value)`. */
export function lengthOf(value: unknown): number {
  const size = sizeOf(value);
  if (size === undefined) throw new TemplateRuntimeError(`object of type '${typeName(value)}' has no len()`);
  return size;
}

/** An iterator over `iterable` that leaves it open when a loop stops early, as Python's loops do. */
export function resumable(iterable: Iterable<unknown>): Iterable<unknown> {
  return Array.isArray(iterable) ? iterable : new Unclosed(iterable[Symbol.iterator]());
}

class Unclosed {
  constructor(private readonly iterator: Iterator<unknown>) {}

  [Symbol.iterator](): Iterator<unknown> {
    return this;
  }

  next(): IteratorResult<unknown> {
    return this.iterator.next();
  }
}

/** The items for `a, b = value`, of which there must be exactly `count`. */
export function unpack(value: unknown, count: number): readonly unknown[] {
  if (Array.isArray(value) && value.length === count) return value;
  const iterable = iterableOf(value);
  if (iterable === undefined) throw new TemplateRuntimeError(`cannot unpack non-iterable ${typeName(value)} object`);
  const items: unknown[] = [];
  for (const item of iterable) {
    if (items.push(item) > count) throw new TemplateRuntimeError(`too many values to unpack (expected ${count})`);
  }
  if (items.length < count) {
    throw new TemplateRuntimeError(`not enough values to unpack (expected ${count}, got ${items.length})`);
  }
  return items;
}

/** `item in container`. */
export function isIn(item: unknown, container: unknown): boolean {
  if (Array.isArray(container)) return container.some((member) => isSameOrEqual(member, item));
  const text = stringOf(container);
  if (text !== undefined) return isInText(item, text);
  if (isDict(container)) return dictHas(container, item);
  if (container instanceof TemplateObject && container.contains) return container.contains(item);
  const iterable = iterableOf(container);
  if (iterable === undefined) {
    throw new TemplateRuntimeError(`argument of type '${typeName(container)}' is not iterable`);
  }
  for (const member of resumable(iterable)) if (isSameOrEqual(member, item)) return true;
  return false;
}

function isInText(item: unknown, text: string): boolean {
  const part = stringOf(item);
  if (part === undefined) {
    throw new TemplateRuntimeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
  }
  return text.includes(part);
}
