import { adoptDate } from "../dates/datetime.js";
import { dictEntries, isDict } from "../containers/mapping.js";
import { step } from "../meter.js";
import { Float, floatText, intText } from "../numbers/numbers.js";
import { latin1Text } from "../text/encodings.js";
import { BoxedString, escapeCharacter, quote } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { NamedTuple, Tuple } from "../containers/tuple.js";
import { typeName } from "./type-name.js";

/** Python's `str(value)`: what `{{ value }}` prints. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? `${value}` : floatText(value);
  if (value instanceof BoxedString) return value.text;
  if (value instanceof TemplateObject) return value.toString();
  if (value instanceof Date) return toText(adoptDate(value));
  return value === undefined ? "" : repr(value);
}

/** Python's `repr(value)`. `enclosing` holds the containers being printed, so that one that holds itself ends. */
export function repr(value: unknown, enclosing: readonly object[] = []): string {
  switch (typeof value) {
    case "string":
      return quote(value);
    case "number":
      return toText(value);
    case "bigint":
      return intText(value);
    case "boolean":
      return value ? "True" : "False";
    case "undefined":
      return "Undefined";
    case "function":
      return `<function ${value.name.replace(/^bound /, "") || "<anonymous>"}>`;
    case "object":
      return value === null ? "None" : objectRepr(value, enclosing);
    default:
      return "<symbol>";
  }
}

/** Python's `ascii(value)`. */
export function asciiRepr(value: unknown): string {
  return repr(value).replace(/\P{ASCII}/gu, escapeCharacter);
}

function objectRepr(value: object, enclosing: readonly object[]): string {
  if (value instanceof TemplateObject) return value.repr();
  if (value instanceof BoxedString) return `Markup(${quote(value.text)})`;
  if (value instanceof Float) return floatText(value.value);
  if (value instanceof Date) return repr(adoptDate(value));
  if (value instanceof Uint8Array) return bytesRepr(value);
  // A list that holds another twice, and so on down, is small in memory and endless to walk.
  step();
  const isRepeat = enclosing.includes(value);
  const path = [...enclosing, value];
  const show = (item: unknown): string => repr(item, path);
  if (Array.isArray(value)) return isRepeat ? "[...]" : sequenceRepr(value, Array.from(value, show));
  if (value instanceof Set)
    return value.size === 0 ? "set()" : `{${isRepeat ? "..." : Array.from(value, show).join(", ")}}`;
  if (!isDict(value)) return instanceText(value);
  if (isRepeat) return "{...}";
  const entries = dictEntries(value).map(([key, item]) => `${show(key)}: ${show(item)}`);
  return `{${entries.join(", ")}}`;
}

function sequenceRepr(sequence: readonly unknown[], items: readonly string[]): string {
  if (!(sequence instanceof Tuple)) return `[${items.join(", ")}]`;
  if (sequence instanceof NamedTuple && sequence.label !== undefined) {
    return `${sequence.label}(${items.map((item, index) => `${sequence.names[index]}=${item}`).join(", ")})`;
  }
  return items.length === 1 ? `(${items[0]},)` : `(${items.join(", ")})`;
}

function bytesRepr(bytes: Uint8Array): string {
  return `b${asciiRepr(latin1Text(bytes))}`;
}

/** A class instance prints through its own `toString`, if it has one. */
function instanceText(instance: { toString?: () => unknown }): string {
  const hasOwnText = typeof instance.toString === "function" && instance.toString !== Object.prototype.toString;
  return hasOwnText ? String(instance.toString?.()) : `<${typeName(instance)} object>`;
}
