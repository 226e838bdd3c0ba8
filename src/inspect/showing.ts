// Templates' values, as people and programs are shown them.
import {
  Float,
  Moment,
  TemplateObject,
  dictEntries,
  isCallable,
  isDict,
  isUndefined,
  memberNamesOf,
  repr,
  stringOf,
  toArray,
  toText,
  traitsOf,
} from "../jinja/values/index.js";
import { messageOf } from "../sources/diagnostic.js";

const LINE_WIDTH = 80;
const MOST_ITEMS = 3;
/** Enough to tell one page, entry or file from another. */
const NAMING_FIELDS = ["title", "url", "source"];

/** The keys or fields of a dict or view, with their values. Undefined for any other value. */
export function fieldsOf(value: unknown): [name: string, value: unknown][] | undefined {
  if (isDict(value)) return dictEntries(value).map(([key, item]) => [toText(key), item]);
  if (!isView(value)) return undefined;
  const fields = [...new Set(memberNamesOf(value))].map((name): [string, unknown] => [name, readField(value, name)]);
  return fields.filter(([, field]) => !isCallable(field));
}

/** One short line. */
export function summaryOf(value: unknown): string {
  const text = brief(value, true).replace(/\s+/g, " ");
  return text.length > LINE_WIDTH ? `${text.slice(0, LINE_WIDTH - 1)}…` : text;
}

/** Views lead to one another without end, so those within the value give only the fields that name them. */
export function jsonOf(value: unknown, isWhole = true): unknown {
  if (value === undefined || value === null || isUndefined(value)) return null;
  if (typeof value === "boolean" || typeof value === "number") return value;
  if (value instanceof Error) return { error: value.message };
  if (value instanceof Float) return value.value;
  if (value instanceof Moment) return value;
  if (isView(value) && !isWhole) {
    const naming = NAMING_FIELDS.map((name) => [name, stringOf(value.getAttribute(name))] as const);
    return naming.some(([, text]) => text !== undefined) ? Object.fromEntries(naming) : toText(value);
  }
  const fields = fieldsOf(value);
  if (fields !== undefined) return Object.fromEntries(fields.map(([name, field]) => [name, jsonOf(field, false)]));
  return isSequence(value) ? toArray(value).map((item) => jsonOf(item, false)) : toText(value);
}

/** A list, or what `map` and its kin give in place of one. */
export function isSequence(value: unknown): boolean {
  return (
    typeof value === "object" &&
    value !== null &&
    Symbol.iterator in value &&
    !isDict(value) &&
    !isView(value) &&
    stringOf(value) === undefined
  );
}

/** Such as `(width, first?)`. */
export function parametersOf(callable: unknown): string {
  return `(${parameterListOf(callable)?.join(", ") ?? "…"})`;
}

export function parameterListOf(callable: unknown): readonly string[] | undefined {
  return typeof callable === "function" ? traitsOf(callable as () => unknown).signature?.parameters : undefined;
}

/** Its author may be looking into that very fault, so it is shown among the other fields. */
function readField(view: TemplateObject, name: string): unknown {
  try {
    return view.getAttribute(name);
  } catch (error) {
    return new Error(messageOf(error));
  }
}

function isView(value: unknown): value is TemplateObject {
  return value instanceof TemplateObject && value.attributeNames !== undefined && !(value instanceof Moment);
}

function brief(value: unknown, isWhole: boolean): string {
  if (value === undefined || isUndefined(value)) return "undefined";
  if (value instanceof Error) return `fails: ${value.message}`;
  if (isCallable(value)) return `function${parametersOf(value)}`;
  if (value instanceof Moment) return toText(value);
  const text = stringOf(value);
  if (text !== undefined) return JSON.stringify(text.slice(0, LINE_WIDTH));
  if (Array.isArray(value)) {
    const first = value.slice(0, isWhole ? MOST_ITEMS : 1).map((item) => brief(item, false));
    return first.length === value.length ? `[${first.join(", ")}]` : `${value.length} items: [${first.join(", ")}, …]`;
  }
  return isDict(value) ? `{${[...toArray(value)].map(toText).join(", ")}}` : repr(value);
}
