import { TemplateRuntimeError } from "../../errors.js";
import { MAX_INTEGER_DIGITS } from "../limits.js";

/** A float with a whole value, such as `2.0`, which a bare JavaScript number cannot tell from an int. */
export class Float {
  constructor(readonly value: number) {}

  valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }

  toString(): string {
    return floatText(this.value);
  }
}

/** An int: a safe integer, or a bigint beyond that range. */
export type Int = number | bigint;

/** Anything that takes part in arithmetic. As in Python, booleans count as 0 and 1. */
export type Numeric = number | bigint | boolean | Float;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The template value of a float: boxed only when whole. */
export function makeFloat(value: number): number | Float {
  return Number.isInteger(value) ? new Float(value) : value;
}

/** The template value of an int: a bigint only when a number would lose digits. */
export function makeInt(value: bigint): Int {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function isInt(value: unknown): boolean {
  return Number.isSafeInteger(value) || typeof value === "bigint";
}

export function isFloat(value: unknown): boolean {
  return typeof value === "number" ? !Number.isSafeInteger(value) : value instanceof Float;
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "boolean" || typeof value === "bigint" || value instanceof Float;
}

/** The value of an int or a boolean; `undefined` for anything else. */
export function intOf(value: unknown): Int | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) ? value : undefined;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "bigint" ? makeInt(value) : undefined;
}

/** The exact value as a primitive, which JavaScript's `<` and `>` compare correctly across both types. */
export function unbox(value: Numeric): number | bigint {
  return typeof value === "bigint" ? makeInt(value) : Number(value);
}

export function toDouble(value: Numeric): number {
  const double = Number(value);
  if (typeof value === "bigint" && !Number.isFinite(double)) {
    throw new TemplateRuntimeError("int too large to convert to float");
  }
  return double;
}

/** Python's `int(float)`: drops the fraction. */
export function truncateToInt(value: number): Int {
  if (Number.isNaN(value)) throw new TemplateRuntimeError("cannot convert float NaN to integer");
  if (!Number.isFinite(value)) throw new TemplateRuntimeError("cannot convert float infinity to integer");
  const whole = Math.trunc(value) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

export function bitLength(value: Int): number {
  const hex = (value < 0 ? -value : value).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(hex.charAt(0), 16));
}

export function intText(value: Int): string {
  const text = String(value);
  if (text.length - Number(value < 0) > MAX_INTEGER_DIGITS) {
    throw new TemplateRuntimeError(`Exceeds the limit (${MAX_INTEGER_DIGITS} digits) for integer string conversion`);
  }
  return text;
}

/** Python's `repr(float)`. */
export function floatText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (Number.isNaN(value)) return "nan";
  if (size === Infinity) return value < 0 ? "-inf" : "inf";
  return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
}
