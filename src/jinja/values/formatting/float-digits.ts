import { scaleToInteger } from "../numbers/exact-math.js";
import { checkSize } from "../limits.js";
import { floatText } from "../numbers/numbers.js";

/** No float has a digit other than zero beyond this many places. */
const MAX_EXACT_PLACES = 1100;

/** `size` with `places` digits after the point, rounded by its exact value and a tie to the even digit. */
export function fixedDigits(size: number, places: number): string {
  const mayTie = Number.isInteger(size * 2 ** (places + 1));
  if (!mayTie && places <= 100) return size.toFixed(places);
  const digits = scaledDigits(size, places).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function scaledDigits(size: number, places: number): string {
  const exact = Math.min(places, MAX_EXACT_PLACES);
  return String(scaleToInteger(size, exact)) + "0".repeat(places - exact);
}

function significantDigits(size: number, count: number): { digits: string; exponent: number } {
  if (size === 0) return { digits: "0".repeat(count), exponent: 0 };
  const exponent = Number(size.toExponential(20).split("e")[1]);
  const digits = scaledDigits(size, count - 1 - exponent);
  // Rounding up from 9.99 gives one digit too many.
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

function exponentialDigits(size: number, places: number): string {
  const { digits, exponent } = significantDigits(size, places + 1);
  const mantissa = places === 0 ? digits : `${digits.charAt(0)}.${digits.slice(1)}`;
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** The `g` style, or with `showsPoint` the style of a format spec without a type. */
function generalDigits(size: number, precision: number, keepsZeros: boolean, showsPoint: boolean): string {
  const { exponent } = significantDigits(size, precision);
  const isFixed = exponent >= -4 && exponent < precision - Number(showsPoint);
  const full = isFixed ? fixedDigits(size, precision - 1 - exponent) : exponentialDigits(size, precision - 1);
  const text = keepsZeros || !full.includes(".") ? full : full.replace(/\.?0*(?=e|$)/, "");
  return showsPoint && /^\d+$/.test(text) ? `${text}.0` : text;
}

function finiteDigits(size: number, style: string, precision: number | undefined, alternate: boolean): string {
  if (style === "f") return fixedDigits(size, precision ?? 6);
  if (style === "e") return exponentialDigits(size, precision ?? 6);
  if (style === "" && precision === undefined) return floatText(size);
  return generalDigits(size, Math.min(precision ?? 6, MAX_EXACT_PLACES) || 1, alternate, style === "");
}

/** A float without its sign, in the style `e`, `f` or `g` (in either case), or `""` for the style of `str()`. */
export function floatDigits(value: number, style: string, precision: number | undefined, alternate: boolean): string {
  checkSize(precision ?? 0);
  const size = Math.abs(value);
  const lowerStyle = style.toLowerCase();
  let text = Number.isFinite(size) ? finiteDigits(size, lowerStyle, precision, alternate) : floatText(size);
  if (alternate) text = text.replace(/^\d+(?=e|$)/, "$&.");
  return style === lowerStyle ? text : text.toUpperCase();
}

export function hasMinusSign(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}
