import { TemplateRuntimeError } from "../../errors.js";
import { adoptDate } from "../dates/datetime.js";
import { checkSize } from "../limits.js";
import { type Int, intOf, isNumeric, toDouble } from "../numbers/numbers.js";
import { sliceText, stringOf } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { toText } from "../operations/printing.js";
import { typeName } from "../operations/type-name.js";
import { floatDigits, hasMinusSign } from "./float-digits.js";
import { characterAt, hasRadix, integerDigits } from "./integer-digits.js";
import { align } from "./padding.js";

const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d+)?([,_])?(?:\.(\d+))?(.)?$/su;

interface Spec {
  readonly fill: string;
  readonly alignment: string | undefined;
  readonly sign: string | undefined;
  readonly dropsNegativeZero: boolean;
  readonly alternate: boolean;
  readonly padsWithZeros: boolean;
  readonly width: number;
  readonly separator: string | undefined;
  readonly precision: number | undefined;
  readonly style: string;
}

/** Python's `format(value, spec)`. */
export function formatValue(value: unknown, written: string): string {
  const object = adoptDate(value);
  if (object instanceof TemplateObject && object.formatWith) return object.formatWith(written);
  if (written === "") return toText(value);
  const text = stringOf(value);
  if (text === undefined && !isNumeric(value))
    fail(`unsupported format string passed to ${typeName(value)}.__format__`);
  const spec = parseSpec(written, value);
  const integer = intOf(value);
  if (text !== undefined && "s".includes(spec.style)) return formatText(text, spec);
  if (integer !== undefined && "bcdnoxX".includes(spec.style)) return formatInteger(integer, spec);
  if (isNumeric(value) && "eEfFgGn%".includes(spec.style)) return formatFloat(toDouble(value), spec);
  return fail(`Unknown format code '${spec.style}' for object of type '${typeName(value)}'`);
}

function fail(message: string): never {
  throw new TemplateRuntimeError(message);
}

function parseSpec(written: string, value: unknown): Spec {
  const match = SPEC.exec(written);
  if (!match) fail(`Invalid format specifier '${written}' for object of type '${typeName(value)}'`);
  const [, fill, alignment, sign, z, hash, zero, width = "0", separator, precision, style = ""] = match;
  if (separator && !"deEfFgG%".includes(style) && !(separator === "_" && hasRadix(style))) {
    fail(`Cannot specify '${separator}' with '${style}'.`);
  }
  checkSize(Number(width));
  return {
    fill: fill ?? zero ?? " ",
    alignment,
    sign,
    dropsNegativeZero: z !== undefined,
    alternate: hash !== undefined,
    padsWithZeros: zero !== undefined,
    width: Number(width),
    separator,
    precision: precision === undefined ? undefined : Number(precision),
    style,
  };
}

function formatText(text: string, spec: Spec): string {
  if (spec.separator) fail(`Cannot specify '${spec.separator}' with 's'.`);
  if (spec.sign) fail(`${spec.sign === " " ? "Space" : "Sign"} not allowed in string format specifier`);
  if (spec.dropsNegativeZero) fail("Negative zero coercion (z) not allowed in string format specifier");
  if (spec.alternate) fail("Alternate form (#) not allowed in string format specifier");
  if (spec.alignment === "=") fail("'=' alignment not allowed in string format specifier");
  return align(sliceText(text, 0, spec.precision), spec.alignment ?? "<", spec.width, spec.fill);
}

function formatInteger(value: Int, spec: Spec): string {
  if (spec.precision !== undefined) fail("Precision not allowed in integer format specifier");
  if (spec.dropsNegativeZero) fail("Negative zero coercion (z) not allowed in integer format specifier");
  if (spec.style === "c") {
    if (spec.sign || spec.alternate) fail("Sign and alternate form not allowed with integer format specifier 'c'");
    return layOut(false, "", characterAt(value), spec);
  }
  return layOut(value < 0, integerDigits(value, spec.style), "", spec);
}

function formatFloat(value: number, spec: Spec): string {
  const { style, precision, alternate } = spec;
  const digits =
    style === "%"
      ? `${floatDigits(value * 100, "f", precision, alternate)}%`
      : floatDigits(value, style === "n" ? "g" : style, precision, alternate);
  const isNegative = hasMinusSign(value) && !(spec.dropsNegativeZero && Number.parseFloat(digits) === 0);
  const whole = /^\d*/.exec(digits)![0];
  return layOut(isNegative, whole, digits.slice(whole.length), spec);
}

/** Adds sign, prefix, separators and padding to a number's whole digits and the `rest` that follows them. */
function layOut(isNegative: boolean, whole: string, rest: string, spec: Spec): string {
  const { fill, width, style } = spec;
  const plus = spec.sign === "-" ? "" : (spec.sign ?? "");
  const lead = (isNegative ? "-" : plus) + (spec.alternate && hasRadix(style) ? `0${style}` : "");
  const alignment = spec.alignment ?? (spec.padsWithZeros ? "=" : ">");
  const zeroWidth = alignment === "=" && fill === "0" ? width - lead.length - rest.length : 0;
  const body = (whole === "" ? "" : grouped(whole, zeroWidth, spec)) + rest;
  return alignment === "="
    ? lead + align(body, ">", width - lead.length, fill)
    : align(lead + body, alignment, width, fill);
}

/** Separates groups of digits, adding leading zeros until the result fills `width`. */
function grouped(whole: string, width: number, { separator, style }: Spec): string {
  if (separator === undefined) return whole;
  const size = hasRadix(style) ? 4 : 3;
  const digits = whole.padStart(width - Math.floor((width - 1) / (size + 1)), "0");
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= size) groups.push(digits.slice(Math.max(0, end - size), end));
  return groups.reverse().join(separator);
}
