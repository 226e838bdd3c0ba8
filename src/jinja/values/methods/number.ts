import { exactRatio } from "../numbers/exact-math.js";
import { hasMinusSign } from "../formatting/float-digits.js";
import { integerDigits } from "../formatting/integer-digits.js";
import { hexOf } from "../text/encodings.js";
import { MethodTable } from "./method-table.js";
import { bitLength, Float, floatText, type Int, intOf, makeFloat, makeInt, type Numeric } from "../numbers/numbers.js";
import { Tuple } from "../containers/tuple.js";

function ratio(value: number | bigint): Tuple {
  return new Tuple(exactRatio(value).map(makeInt));
}

function hexadecimal(value: number): string {
  if (!Number.isFinite(value)) return floatText(value);
  const sign = hasMinusSign(value) ? "-" : "";
  if (value === 0) return `${sign}0x0.0p+0`;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, Math.abs(value));
  const biased = bits.getUint16(0) >> 4;
  const exponent = Math.max(biased, 1) - 1023;
  return `${sign}0x${Math.min(biased, 1)}.${hexOf(new Uint8Array(bits.buffer)).slice(3)}p${exponent < 0 ? "" : "+"}${exponent}`;
}

const INT_METHODS = new MethodTable<Int>({
  real: (value) => value,
  imag: () => 0,
  numerator: (value) => value,
  denominator: () => 1,
  "conjugate()": (value) => value,
  "as_integer_ratio()": ratio,
  "bit_length()": bitLength,
  "bit_count()": (value) => integerDigits(value, "b").replaceAll("0", "").length,
  "is_integer()": () => true,
});

const FLOAT_METHODS = new MethodTable<number>({
  real: makeFloat,
  imag: () => new Float(0),
  "conjugate()": makeFloat,
  "as_integer_ratio()": ratio,
  "hex()": hexadecimal,
  "is_integer()": (value) => Number.isInteger(value),
});

export function numberAttribute(value: Numeric, name: string): unknown {
  const integer = intOf(value);
  return integer === undefined ? FLOAT_METHODS.get(Number(value), name) : INT_METHODS.get(integer, name);
}
