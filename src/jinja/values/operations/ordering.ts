import { TemplateRuntimeError } from "../../errors.js";
import { adoptDate } from "../dates/datetime.js";
import { isSameOrEqual, isSubset } from "./equality.js";
import { isNumeric, unbox } from "../numbers/numbers.js";
import { compareText, stringOf } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { Tuple } from "../containers/tuple.js";
import { typeName } from "./type-name.js";
import { checkDefined } from "../undefined.js";

type OrderOperator = "<" | "<=" | ">" | ">=";

/**
 * Negative, zero or positive as `left` sorts before, with or after `right`; NaN if none of these holds.
 * `operator` is for the error when the two cannot be ordered at all.
 */
export function compare(left: unknown, right: unknown, operator: OrderOperator = "<"): number {
  if (typeof left === "string" && typeof right === "string") return compareText(left, right);
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(unbox(left), unbox(right));
  if (Array.isArray(left) && Array.isArray(right) && left instanceof Tuple === right instanceof Tuple) {
    return compareSequences(left, right, operator);
  }
  const order = compareObjects(adoptDate(left), adoptDate(right));
  if (order !== undefined) return order;
  checkDefined(left);
  checkDefined(right);
  throw new TemplateRuntimeError(
    `'${operator}' not supported between instances of '${typeName(left)}' and '${typeName(right)}'`,
  );
}

function compareNumbers(left: number | bigint, right: number | bigint): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left >= right ? 0 : Number.NaN;
}

function compareSequences(left: readonly unknown[], right: readonly unknown[], operator: OrderOperator): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (!isSameOrEqual(left[index], right[index])) return compare(left[index], right[index], operator);
  }
  return left.length - right.length;
}

function compareObjects(left: unknown, right: unknown): number | undefined {
  const direct = left instanceof TemplateObject ? left.compare?.(right) : undefined;
  if (direct !== undefined) return direct;
  const reflected = right instanceof TemplateObject ? right.compare?.(left) : undefined;
  if (reflected !== undefined) return -reflected;
  if (left instanceof Set && right instanceof Set) return compareSets(left, right);
  const [leftText, rightText] = [stringOf(left), stringOf(right)];
  return leftText === undefined || rightText === undefined ? undefined : compareText(leftText, rightText);
}

/** Sets are ordered by inclusion. */
function compareSets(left: ReadonlySet<unknown>, right: ReadonlySet<unknown>): number {
  const isNested = left.size <= right.size ? isSubset(left, right) : isSubset(right, left);
  return isNested ? left.size - right.size : Number.NaN;
}

export function lessThan(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left < right : compare(left, right, "<") < 0;
}

export function lessOrEqual(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left <= right : compare(left, right, "<=") <= 0;
}

export function greaterThan(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left > right : compare(left, right, ">") > 0;
}

export function greaterOrEqual(left: unknown, right: unknown): boolean {
  return typeof left === "number" && typeof right === "number" ? left >= right : compare(left, right, ">=") >= 0;
}

/** A stably sorted copy. Each item's key is worked out once; `reverse` keeps equal items in their order. */
export function sortedBy<T>(
  items: readonly T[],
  keyOf: (item: T) => unknown,
  reverse: boolean,
  order: (left: unknown, right: unknown) => number = compare,
): T[] {
  const keys = items.map((item) => keyOf(item));
  const positions = keys.map((_, index) => index);
  positions.sort(reverse ? (a, b) => order(keys[b], keys[a]) : (a, b) => order(keys[a], keys[b]));
  return positions.map((position) => items[position]!);
}
