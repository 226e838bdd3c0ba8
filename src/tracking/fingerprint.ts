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
  // Most answers are text.
  return typeof value === "string" ? digestText(value) : new Fingerprint(false).of(value);
}

/** As `digestValue`, for what a plugin sets up. Its functions count as pure, so they go by their source text. */
export function digestSetup(setup: unknown): number {
  return new Fingerprint(true).of(setup);
}

/** Mixes in the parts of a value as it meets them, each after a letter for its type. Building a text would be slower. */
class Fingerprint {
  private high = 0x1e3779b9;
  private low = 0x05ebca6b;

  constructor(private readonly takesCode: boolean) {}

  of(value: unknown): number {
    return this.add(value, 0) ? (this.high >>> 16) * 2 ** 32 + (this.low >>> 0) : Number.NaN;
  }

  /** False if the value cannot be known. */
  private add(value: unknown, depth: number): boolean {
    if (typeof value === "string") return this.text("s", value);
    if (typeof value === "number") return this.number("n", value);
    if (typeof value === "bigint" || typeof value === "boolean" || value === undefined || value === null) {
      return this.text("b", String(value));
    }
    if (this.takesCode && (typeof value === "function" || value instanceof RegExp))
      return this.text("c", String(value));
    if (typeof value !== "object" || depth > DEEPEST) return false;
    if (Array.isArray(value)) {
      if (value instanceof NamedTuple) this.text("N", value.names.join());
      return this.list(value instanceof Tuple ? "(" : "[", value, depth);
    }
    if (value instanceof Map) return this.list("{", value, depth);
    if (isView(value)) return this.text("v", value.viewName);
    if (value instanceof DateTime)
      return this.number("d", value.epochMilliseconds) && this.add(value.offsetMinutes, depth);
    if (value instanceof Set) return this.list("<", value, depth);
    // A proxy can answer for keys that it does not list.
    if (types.isProxy(value)) return false;
    if (isPlainObject(value)) return this.list("{", Object.entries(value), depth);
    if (value instanceof BoxedString) return this.text("m", value.text);
    if (value instanceof Float) return this.text("f", Object.is(value.value, -0) ? "-0" : String(value.value));
    if (value instanceof Moment) return this.text("t", value.repr());
    return value instanceof Date && this.number("D", value.getTime());
  }

  private list(type: string, items: Iterable<unknown>, depth: number): boolean {
    this.mix(type.charCodeAt(0));
    for (const item of items) if (!this.add(item, depth + 1)) return false;
    return this.number("]", 0);
  }

  private text(type: string, text: string): true {
    return this.number(type, digestText(text));
  }

  private number(type: string, value: number): true {
    this.mix(type.charCodeAt(0));
    if (!Number.isSafeInteger(value)) return this.text(".", String(value));
    this.mix(value | 0);
    this.mix(Math.floor(value / 2 ** 32));
    return true;
  }

  private mix(word: number): void {
    const high = Math.imul(this.high ^ word, 0x2c1b3c6d);
    this.high = high ^ (high >>> 15);
    const low = Math.imul(this.low + word + this.high, 0x297a2d39);
    this.low = low ^ (low >>> 13);
  }
}

function isView(value: object): value is View {
  return "viewName" in value && !isPlainObject(value);
}

/** Freezes the lists and dicts in a value that several renders share, so that none can change what another sees. */
export function readOnly<T>(value: T): T {
  if (typeof value !== "object" || value === null || value instanceof TemplateObject) return value;
  if (!(Array.isArray(value) || value instanceof Map || isPlainObject(value)) || Object.isFrozen(value)) return value;
  Object.freeze(value);
  for (const item of value instanceof Map ? value.values() : Object.values(value)) readOnly(item);
  return value;
}
