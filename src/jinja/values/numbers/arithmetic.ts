import { TemplateRuntimeError } from "../../errors.js";
import { floorDivideBig, ratioToDouble, scaleToInteger } from "./exact-math.js";
import { nearestPower } from "./float-power.js";
import { fixedDigits } from "../formatting/float-digits.js";
import { checkIntegerBits } from "../limits.js";
import { bitLength, type Int, intOf, makeFloat, makeInt, type Numeric, toDouble } from "./numbers.js";
import type { ArithmeticOperator } from "../template-object.js";

/** Rounding to more places than this, before or after the point, changes nothing further for a float. */
const MAX_FLOAT_PLACES = 400;

/** Python's arithmetic: exact between ints, and in floats as soon as one side is a float. */
export function calculate(operator: ArithmeticOperator, left: Numeric, right: Numeric): Numeric {
  const leftInt = intOf(left);
  const rightInt = intOf(right);
  if (leftInt !== undefined && rightInt !== undefined && !(operator === "**" && rightInt < 0)) {
    return calculateInts(operator, BigInt(leftInt), BigInt(rightInt));
  }
  return makeFloat(calculateFloats(operator, toDouble(left), toDouble(right)));
}

function calculateInts(operator: ArithmeticOperator, left: bigint, right: bigint): Numeric {
  switch (operator) {
    case "+":
      return makeInt(left + right);
    case "-":
      return makeInt(left - right);
    case "*":
      checkIntegerBits(bitLength(left) + bitLength(right));
      return makeInt(left * right);
    case "/":
      return makeFloat(divideInts(left, right));
    case "//":
      return makeInt(floorDivideBig(left, right));
    case "%":
      if (right === 0n) throw new TemplateRuntimeError("integer modulo by zero");
      return makeInt(left - floorDivideBig(left, right) * right);
    case "**":
      return makeInt(powerOfInt(left, right));
  }
}

function divideInts(left: bigint, right: bigint): number {
  if (right === 0n) throw new TemplateRuntimeError("division by zero");
  const quotient = ratioToDouble(left, right);
  if (!Number.isFinite(quotient)) throw new TemplateRuntimeError("integer division result too large for a float");
  return quotient;
}

function powerOfInt(base: bigint, exponent: bigint): bigint {
  if (base >= -1n && base <= 1n) return base ** (exponent > 2n ? 2n + (exponent % 2n) : exponent);
  checkIntegerBits((bitLength(base) - 1) * Number(exponent));
  return base ** exponent;
}

function calculateFloats(operator: ArithmeticOperator, left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      if (right === 0) throw new TemplateRuntimeError("float division by zero");
      return left / right;
    case "//":
      if (right === 0) throw new TemplateRuntimeError("float floor division by zero");
      return floorDivideFloats(left, right);
    case "%":
      if (right === 0) throw new TemplateRuntimeError("float modulo");
      return floatRemainder(left, right);
    case "**":
      return powerOfFloat(left, right);
  }
}

/** The remainder takes the sign of the divisor. */
function floatRemainder(left: number, right: number): number {
  const rest = left % right;
  if (rest === 0) return right < 0 ? -0 : 0;
  return rest < 0 === right < 0 ? rest : rest + right;
}

/** Agrees with the remainder, where flooring `left / right` would not: `1 // 0.1` is 9. */
function floorDivideFloats(left: number, right: number): number {
  const rest = left % right;
  const quotient = Math.round((left - rest) / right) - (rest !== 0 && rest < 0 !== right < 0 ? 1 : 0);
  if (quotient !== 0) return quotient;
  return left / right < 0 || Object.is(left / right, -0) ? -0 : 0;
}

function powerOfFloat(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (!Number.isFinite(base) || !Number.isFinite(exponent)) return base ** exponent;
  if (base === 0 && exponent < 0) throw new TemplateRuntimeError("0.0 cannot be raised to a negative power");
  if (base < 0 && !Number.isInteger(exponent)) {
    throw new TemplateRuntimeError("a negative number cannot be raised to a fractional power");
  }
  const result = nearestPower(base, exponent);
  if (!Number.isFinite(result)) throw new TemplateRuntimeError("Numerical result out of range");
  return result;
}

/** Python's `round(float, places)`: by the exact value, a tie going to the even digit. */
export function roundFloat(value: number, places: number): number {
  if (!Number.isFinite(value) || value === 0 || places > MAX_FLOAT_PLACES) return value;
  if (places >= 0) return Math.sign(value) * Number(fixedDigits(Math.abs(value), places));
  const kept = Math.max(places, -MAX_FLOAT_PLACES);
  return Math.sign(value) * Number(`${scaleToInteger(Math.abs(value), kept)}e${-kept}`);
}

export function roundInt(value: Int, places: number): Int {
  if (places >= 0) return value;
  return -places > bitLength(value) ? 0 : makeInt(scaleToInteger(value, places) * 10n ** BigInt(-places));
}
