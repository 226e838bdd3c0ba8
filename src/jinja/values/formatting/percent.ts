import { TemplateRuntimeError } from "../../errors.js";
import { parseInteger, requireDouble } from "../numbers/conversion.js";
import { dictGet } from "../containers/dict.js";
import { isDict } from "../containers/mapping.js";
import { type Int, intOf, isNumeric, toDouble, truncateToInt } from "../numbers/numbers.js";
import { quote, sliceText, stringOf, textLength } from "../text/strings.js";
import { TemplateObject } from "../template-object.js";
import { asciiRepr, repr, toText } from "../operations/printing.js";
import { Tuple } from "../containers/tuple.js";
import { typeName } from "../operations/type-name.js";
import { checkDefined, Undefined } from "../undefined.js";
import { floatDigits, hasMinusSign } from "./float-digits.js";
import { characterAt, hasRadix, integerDigits } from "./integer-digits.js";
import { align } from "./padding.js";

const CONVERSION = /%(?:\(((?:[^()]|\([^()]*\))*)\))?([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?[hlL]?(.?)/gsu;

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly style: string;
}

/** Hands out the right side of `%`: a tuple's items in turn, a dict's by key, or any other value once. */
class Operands {
  readonly #given: unknown;
  #items: readonly unknown[];
  #used = 0;

  constructor(given: unknown) {
    this.#given = given;
    this.#items = given instanceof Tuple ? given : [given];
  }

  next(): unknown {
    if (this.#used >= this.#items.length) throw new TemplateRuntimeError("not enough arguments for format string");
    return this.#items[this.#used++];
  }

  /** A width or precision: as written, or the next operand for `*`. */
  number(written: string): number {
    if (written !== "*") return Number(written);
    const value = intOf(this.next());
    if (value === undefined) throw new TemplateRuntimeError("* wants int");
    return Number(value);
  }

  /** Makes the item under `key` the next operand. */
  select(key: string): void {
    checkDefined(this.#given);
    if (!isDict(this.#given)) throw new TemplateRuntimeError("format requires a mapping");
    const value = dictGet(this.#given, key);
    if (value === undefined) throw new TemplateRuntimeError(`the format needs the key ${quote(key)}`);
    this.#items = [value];
    this.#used = 0;
  }

  /** Anything with items, a tuple aside, might have been meant for keys, and so may go unused. */
  checkAllUsed(): void {
    const given = this.#given;
    const hasItems = Array.isArray(given) || isDict(given) || (given instanceof TemplateObject && "getItem" in given);
    if (this.#used < this.#items.length && (given instanceof Tuple || !hasItems)) {
      throw new TemplateRuntimeError("not all arguments converted during string formatting");
    }
  }
}

/** Python's `template % operands`. For markup, `escape` gives a value's text. */
export function formatPercent(template: string, given: unknown, escape?: (value: unknown) => string): string {
  const operands = new Operands(given);
  let text = "";
  let position = 0;
  for (let match = conversionFrom(template, 0); match; match = conversionFrom(template, position)) {
    text += template.slice(position, match.index) + (match[0] === "%%" ? "%" : convert(match, operands, escape));
    position = match.index + match[0].length;
  }
  operands.checkAllUsed();
  return text + template.slice(position);
}

function conversionFrom(template: string, position: number): RegExpExecArray | null {
  CONVERSION.lastIndex = position;
  return CONVERSION.exec(template);
}

function convert(match: RegExpExecArray, operands: Operands, escape?: (value: unknown) => string): string {
  const [written, key, flags = "", writtenWidth = "0", writtenPrecision, style = ""] = match;
  if (style === "") throw new TemplateRuntimeError("incomplete format");
  if (key !== undefined) operands.select(key);
  const width = operands.number(writtenWidth);
  const precision = writtenPrecision === undefined ? undefined : Math.max(0, operands.number(writtenPrecision));
  const conversion = { flags: width < 0 ? `${flags}-` : flags, width: Math.abs(width), precision, style };
  const value = operands.next();
  const show = escape ?? toText;
  // Markup, unlike a plain string, also takes text that spells a number.
  const spelt = escape && stringOf(value);
  if ("sra".includes(style)) {
    const text = show(style === "s" ? value : style === "r" ? repr(value) : asciiRepr(value));
    return padded(precision === undefined ? text : sliceText(text, 0, precision), conversion);
  }
  if ("diuoxX".includes(style)) {
    return convertInteger((spelt ? parseInteger(spelt, 10) : undefined) ?? integerOperand(value, style), conversion);
  }
  if ("eEfFgG".includes(style)) return convertFloat(spelt ? requireDouble(spelt) : value, conversion);
  if (style === "c") return padded(show(characterOperand(value)), conversion);
  const where = `(0x${style.codePointAt(0)!.toString(16)}) at index ${match.index + written.length - style.length}`;
  throw new TemplateRuntimeError(`unsupported format character '${style}' ${where}`);
}

function integerOperand(value: unknown, style: string): Int {
  const integer = intOf(value);
  if (integer !== undefined) return integer;
  if (!hasRadix(style)) {
    if (isNumeric(value)) return truncateToInt(Number(value));
    if (value instanceof Undefined) return value.toInt();
    checkDefined(value);
  }
  const wanted = hasRadix(style) ? "an integer" : "a real number";
  throw new TemplateRuntimeError(`%${style} format: ${wanted} is required, not ${typeName(value)}`);
}

function characterOperand(value: unknown): string {
  const codePoint = intOf(value);
  if (codePoint !== undefined) return characterAt(codePoint);
  const text = stringOf(value);
  if (text === undefined || textLength(text) !== 1) throw new TemplateRuntimeError("%c requires int or char");
  return text;
}

function convertInteger(value: Int, conversion: Conversion): string {
  const { flags, precision = 0, style } = conversion;
  const prefix = flags.includes("#") && hasRadix(style) ? `0${style}` : "";
  return signed(value < 0, prefix, align(integerDigits(value, style), ">", precision, "0"), conversion);
}

function convertFloat(given: unknown, conversion: Conversion): string {
  const value = given instanceof Undefined ? given.toFloat() : given;
  checkDefined(value);
  if (!isNumeric(value)) throw new TemplateRuntimeError(`must be real number, not ${typeName(value)}`);
  const double = toDouble(value);
  const digits = floatDigits(double, conversion.style, conversion.precision, conversion.flags.includes("#"));
  return signed(hasMinusSign(double), "", digits, conversion);
}

function signed(isNegative: boolean, prefix: string, digits: string, conversion: Conversion): string {
  const { flags, width } = conversion;
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const lead = (isNegative ? "-" : plus) + prefix;
  if (flags.includes("0") && !flags.includes("-")) return lead + align(digits, ">", width - lead.length, "0");
  return padded(lead + digits, conversion);
}

function padded(text: string, { flags, width }: Conversion): string {
  return align(text, flags.includes("-") ? "<" : ">", width);
}
