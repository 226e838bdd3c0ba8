import { TemplateRuntimeError } from "../errors.js";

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
