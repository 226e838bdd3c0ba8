import { types } from "node:util";
import {
  BoxedString,
  DateTime,
  Float,
  Moment,
  NamedTuple,
  TemplateObject,
  Tuple,
  isPlainObject,
} from "../jinja/values/index.js";
import { digestText } from "../sources/digest.js";

/** Beyond what any file can hold. A plugin's data may contain itself. */
const DEEPEST = 400;

/** A value that records its own reads. In an answer it counts by name, and its contents are questions of their own. */
export interface View {
  readonly viewName: string;
}

/** The digest of all that a template could see of a value without asking more. NaN if that cannot be known. */
export function digestValue(value: unknown): number {
  // Most answers are text. The sum keeps one apart from a value whose fingerprint it spells.
  if (typeof value === "string") return digestText(value) + 1;
  const text = fingerprintOf(value, 0);
  return text === undefined ? Number.NaN : digestText(text);
}

/** As `digestValue`, for what a plugin sets up. Its functions count as pure, so they go by their source text. */
export function digestSetup(setup: unknown): number {
  const text = fingerprintOf(setup, 0, true);
  return text === undefined ? Number.NaN : digestText(text);
}

function fingerprintOf(value: unknown, depth: number, takesCode = false): string | undefined {
  if (typeof value === "string") return `s${value.length}:${value}`;
  if (typeof value === "number") return `n${value};`;
  if (typeof value === "bigint" || typeof value === "boolean") return `b${value};`;
  if (value === undefined || value === null) return `${value};`;
  if (takesCode && (typeof value === "function" || value instanceof RegExp)) return `c${digestText(String(value))};`;
  if (typeof value !== "object" || depth > DEEPEST) return undefined;
  if (isView(value)) return `v${value.viewName.length}:${value.viewName}`;
  if (value instanceof DateTime) return `d${value.epochMilliseconds}+${value.offsetMinutes};`;
  if (value instanceof NamedTuple) return listFingerprint(`(${value.names.join()}:`, value, depth, takesCode);
  if (Array.isArray(value)) return listFingerprint(value instanceof Tuple ? "(" : "[", value, depth, takesCode);
  if (value instanceof Map) return listFingerprint("{", value, depth, takesCode);
  if (value instanceof Set) return listFingerprint("<", value, depth, takesCode);
  // A proxy can answer for keys that it does not list.
  if (types.isProxy(value)) return undefined;
  if (isPlainObject(value)) return listFingerprint("{", Object.entries(value), depth, takesCode);
  if (value instanceof BoxedString) return `m${value.text.length}:${value.text}`;
  if (value instanceof Float) return `f${Object.is(value.value, -0) ? "-0" : value.value};`;
  if (value instanceof Moment) return `t${value.repr()};`;
  return value instanceof Date ? `d${value.getTime()}+0;` : undefined;
}

function isView(value: object): value is View {
  return "viewName" in value && !isPlainObject(value);
}

function listFingerprint(
  opening: string,
  items: Iterable<unknown>,
  depth: number,
  takesCode: boolean,
): string | undefined {
  let text = opening;
  for (const item of items) {
    const part = fingerprintOf(item, depth + 1, takesCode);
    if (part === undefined) return undefined;
    text += part;
  }
  return `${text}]`;
}

/** Freezes the lists and dicts in a value that several renders share, so that none can change what another sees. */
export function readOnly<T>(value: T): T {
  if (typeof value !== "object" || value === null || value instanceof TemplateObject) return value;
  if (!(Array.isArray(value) || value instanceof Map || isPlainObject(value)) || Object.isFrozen(value)) return value;
  Object.freeze(value);
  for (const item of value instanceof Map ? value.values() : Object.values(value)) readOnly(item);
  return value;
}
