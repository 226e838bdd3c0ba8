import { TemplateRuntimeError } from "../../errors.js";
import { MAX_INTEGER_DIGITS } from "../limits.js";
import { type Int, isNumeric, makeInt, toDouble } from "./numbers.js";
import { quote, stringOf, strip } from "../text/strings.js";
import { typeName } from "../operations/type-name.js";
import { checkDefined, Undefined } from "../undefined.js";

const DIGIT = /\p{Nd}/u;
const PREFIX_BASES: Readonly<Record<string, number>> = { "0b": 2, "0o": 8, "0x": 16 };
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/;

/** Unicode lists the digits of each script in a row, from zero to nine. */
function digitValue(digit: string): string {
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(digit.codePointAt(0)! - before - 1))) before++;
  return String(before % 10);
}

function normalise(text: string): string {
  return strip(text)
    .replace(/(?![0-9])\p{Nd}/gu, digitValue)
    .toLowerCase();
}

/** Python's `int(text, base)`, or `undefined` where that fails. Base 0 takes the base from a prefix. */
export function parseInteger(text: string, base: number): Int | undefined {
  const written = normalise(text);
  let digits = written.replace(/^[+-]/, "");
  const prefixBase = PREFIX_BASES[digits.slice(0, 2)];
  const radix = base === 0 ? (prefixBase ?? 10) : base;
  if (prefixBase === radix) digits = digits.replace(/^.._?/, "");
  else if (base === 0 && /^0[0_]*[1-9]/.test(digits)) return undefined;
  if (radix < 2 || radix > 36 || digits.length > MAX_INTEGER_DIGITS || /^$|^_|__|_$|\W/.test(digits)) return undefined;
  let value = 0n;
  for (const digit of digits.replaceAll("_", "")) {
    const worth = Number.parseInt(digit, radix);
    if (Number.isNaN(worth)) return undefined;
    value = value * BigInt(radix) + BigInt(worth);
  }
  return makeInt(written.startsWith("-") ? -value : value);
}

/** Python's `float(text)`, or `undefined` where that fails. */
export function parseDouble(text: string): number | undefined {
  const written = normalise(text).replace(/(?<=\d)_(?=\d)/g, "");
  if (DECIMAL.test(written)) return Number(written);
  if (/^[+-]?inf(?:inity)?$/.test(written)) return written.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/.test(written) ? Number.NaN : undefined;
}

/** Python's `float(value)`, or `undefined` for a value that is not a number and does not spell one. */
export function tryDouble(value: unknown): number | undefined {
  if (isNumeric(value)) return toDouble(value);
  if (value instanceof Undefined) return Number(value.toFloat());
  checkDefined(value);
  const text = stringOf(value);
  return text === undefined ? undefined : parseDouble(text);
}

export function requireDouble(value: unknown): number {
  const double = tryDouble(value);
  if (double !== undefined) return double;
  const text = stringOf(value);
  throw new TemplateRuntimeError(
    text === undefined
      ? `float() argument must be a string or a real number, not '${typeName(value)}'`
      : `could not convert string to float: ${quote(text)}`,
  );
}
