import { dictSize, isDict } from "../containers/mapping.js";
import { Float } from "../numbers/numbers.js";
import { BoxedString } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";

/** Python's `bool(value)`: empty containers are false, and NaN is true. */
export function isTruthy(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "object") return value !== null && isObjectTruthy(value);
  return typeof value === "number" ? value !== 0 : Boolean(value);
}

function isObjectTruthy(value: object): boolean {
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof TemplateObject) return value.isTruthy();
  if (value instanceof BoxedString) return value.text !== "";
  if (isDict(value)) return dictSize(value) > 0;
  if (value instanceof Float) return value.value !== 0;
  if (value instanceof Set) return value.size > 0;
  return !(value instanceof Uint8Array) || value.length > 0;
}
