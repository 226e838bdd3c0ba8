import { TemplateRuntimeError } from "../../errors.js";
import { type Int, intText } from "../numbers/numbers.js";

const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16 };

export function hasRadix(style: string): boolean {
  return RADIXES[style] !== undefined;
}

/** An int without its sign, in the style `b`, `o`, `x` or `X`, and in decimal for any other. */
export function integerDigits(value: Int, style: string): string {
  const size = value < 0 ? -value : value;
  if (!hasRadix(style)) return intText(size);
  const digits = size.toString(RADIXES[style]);
  return style === "X" ? digits.toUpperCase() : digits;
}

/** The `c` style. */
export function characterAt(codePoint: Int): string {
  if (codePoint < 0 || codePoint > 0x10ffff) throw new TemplateRuntimeError("%c arg not in range(0x110000)");
  return String.fromCodePoint(Number(codePoint));
}
