import { isDict } from "../containers/mapping.js";
import { Float } from "../numbers/numbers.js";
import { TemplateObject } from "../template-object.js";
import { Tuple } from "../containers/tuple.js";

/** The name of the Python type that a value stands for, as error messages give it. */
export function typeName(value: unknown): string {
  switch (typeof value) {
    case "string":
      return "str";
    case "number":
      return Number.isSafeInteger(value) ? "int" : "float";
    case "bigint":
      return "int";
    case "boolean":
      return "bool";
    case "undefined":
      return "Undefined";
    case "object":
      return value === null ? "NoneType" : objectTypeName(value);
    default:
      return typeof value;
  }
}

function objectTypeName(value: object): string {
  if (value instanceof TemplateObject) return value.typeName;
  if (Array.isArray(value)) return value instanceof Tuple ? "tuple" : "list";
  if (isDict(value)) return "dict";
  if (value instanceof Float) return "float";
  if (value instanceof Date) return "datetime.datetime";
  if (value instanceof Set) return "set";
  if (value instanceof Uint8Array) return "bytes";
  const tag = Symbol.toStringTag in value ? value[Symbol.toStringTag] : undefined;
  if (tag === "Generator") return "generator";
  if (tag === "AsyncGenerator") return "async_generator";
  return (typeof tag === "string" ? tag : value.constructor?.name) || "object";
}
