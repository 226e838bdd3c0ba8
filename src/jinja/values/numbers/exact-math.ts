import { TemplateRuntimeError } from "../../errors.js";
import { bitLength } from "./numbers.js";

/** Division that rounds down, where bigint's `/` rounds towards zero. */
export function floorDivideBig(left: bigint, right: bigint): bigint {
  if (right === 0n) throw new TemplateRuntimeError("integer division or modulo by zero");
  const quotient = left / right;
  return left < 0n !== right < 0n && quotient * right !== left ? quotient - 1n : quotient;
}

/** Division that rounds to the nearest integer, and a tie to the even one. */
export function divideToEven(left: bigint, right: bigint): bigint {
  if (right < 0n) return divideToEven(-left, -right);
  const quotient = floorDivideBig(left, right);
  const twiceRest = (left - quotient * right) * 2n;
  return twiceRest > right || (twiceRest === right && quotient % 2n !== 0n) ? quotient + 1n : quotient;
}

/** A number as the fraction that it is exactly, in lowest terms. */
export function exactRatio(value: number | bigint): [numerator: bigint, denominator: bigint] {
  if (typeof value === "bigint") return [value, 1n];
  if (!Number.isFinite(value)) throw new TemplateRuntimeError(`cannot convert ${value} to integer ratio`);
  let scaled = value;
  let doublings = 0n;
  for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
  return [BigInt(scaled), 1n << doublings];
}

/** `value * 10 ** places`, worked out exactly and rounded to an integer, a tie to the even one. */
export function scaleToInteger(value: number | bigint, places: number): bigint {
  const [top, bottom] = exactRatio(value);
  const scale = 10n ** BigInt(Math.abs(places));
  return places >= 0 ? divideToEven(top * scale, bottom) : divideToEven(top, bottom * scale);
}

/** The float nearest to a fraction, however large its terms. */
export function ratioToDouble(top: bigint, bottom: bigint): number {
  if (top === 0n) return bottom < 0n ? -0 : 0;
  const [dividend, divisor] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  const shift = 64 - bitLength(dividend) + bitLength(divisor);
  const [scaled, by] = shift >= 0 ? [dividend << BigInt(shift), divisor] : [dividend, divisor << BigInt(-shift)];
  // A last bit that is set for any remainder keeps the conversion from mistaking the quotient for a tie.
  const quotient = (scaled / by) | (scaled % by === 0n ? 0n : 1n);
  const half = shift >> 1;
  const size = Number(quotient) * 2 ** -half * 2 ** (half - shift);
  return top < 0n === bottom < 0n ? size : -size;
}
