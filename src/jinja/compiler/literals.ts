import { Markup } from "../values/text/markup.js";
import { Float } from "../values/numbers/numbers.js";
import { Tuple } from "../values/containers/tuple.js";
import type { Writer } from "./writer.js";

/** The only way for a template's text to get into generated code. */
export function quoted(text: string | undefined): string {
  return text === undefined ? "undefined" : JSON.stringify(text);
}

/** Code that makes the value anew, or `undefined` for a value that has no such code. */
export function literal(code: Writer, value: unknown): string | undefined {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "number") return Object.is(value, -0) ? "(-0)" : `(${value})`;
  if (typeof value === "bigint") return value < 0n ? `(-0x${(-value).toString(16)}n)` : `0x${value.toString(16)}n`;
  if (value === null || typeof value === "boolean") return String(value);
  if (value instanceof Float) return code.constant(`new ${code.call("Float", literal(code, value.value)!)}`);
  if (value instanceof Markup) return code.constant(`new ${code.call("Markup", quoted(value.text))}`);
  if (!Array.isArray(value) && !(value instanceof Map)) return undefined;
  const items = Array.from(value as Iterable<unknown>, (item) => literal(code, item));
  if (items.includes(undefined)) return undefined;
  const list = `[${items.join()}]`;
  if (value instanceof Map) return code.call("makeDict", list);
  return value instanceof Tuple ? `new ${code.call("Tuple", list)}` : list;
}
