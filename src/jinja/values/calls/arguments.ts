import { TemplateRuntimeError } from "../../errors.js";
import { intOf } from "../numbers/numbers.js";
import { stringOf } from "../text/strings.js";
import { typeName } from "../operations/type-name.js";

/** Whether an optional argument was left out or given as `none`. */
export function isOmitted(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

/** An argument that must be an int, such as a width, count or index. */
export function integerArgument(value: unknown): number {
  const integer = intOf(value);
  if (integer === undefined) {
    throw new TemplateRuntimeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  }
  return Number(integer);
}

/** An argument that must be a string; `role` names it in the error. */
export function stringArgument(value: unknown, role: string): string {
  const text = stringOf(value);
  if (text === undefined) throw new TemplateRuntimeError(`${role} must be str, not ${typeName(value)}`);
  return text;
}

/** A start or end as slices read it: counted from the end when negative, and never below zero. */
export function boundArgument(value: unknown, length: number, fallback: number): number {
  if (isOmitted(value)) return fallback;
  const index = integerArgument(value);
  return index < 0 ? Math.max(0, index + length) : index;
}
