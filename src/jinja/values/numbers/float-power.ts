import { exactRatio, ratioToDouble } from "./exact-math.js";
import { bitLength } from "./numbers.js";

/** Up to this whole exponent the power is worked out as an exact fraction. */
const MAX_EXACT_EXPONENT = 64;

/** Other powers are worked out in fixed point, with this many bits after the point. */
const PRECISION = 160n;
const ONE = 1n << PRECISION;

/** The logarithm of `top / bottom`, for a fraction between a half and two. */
function logarithm(top: bigint, bottom: bigint): bigint {
  const ratio = ((top - bottom) << PRECISION) / (top + bottom);
  const square = (ratio * ratio) / ONE;
  let sum = 0n;
  for (let term = ratio, odd = 1n; term !== 0n; term = (term * square) / ONE, odd += 2n) sum += term / odd;
  return 2n * sum;
}

function exponential(value: bigint): bigint {
  let sum = 0n;
  for (let term = ONE, index = 1n; term !== 0n; term = (term * value) / ONE / index++) sum += term;
  return sum;
}

function timesPowerOfTwo(top: bigint, bottom: bigint, exponent: bigint): [top: bigint, bottom: bigint] {
  return exponent >= 0n ? [top << exponent, bottom] : [top, bottom << -exponent];
}

/** The float nearest to the true power of two finite floats. `Math.pow` is often off in the last digit. */
export function nearestPower(base: number, exponent: number): number {
  const estimate = base ** exponent;
  if (estimate === 0 || !Number.isFinite(estimate) || exponent === 0) return estimate;
  const [top, bottom] = exactRatio(Math.abs(base));
  const sign = Math.sign(estimate);
  if (Number.isInteger(exponent) && Math.abs(exponent) <= MAX_EXACT_EXPONENT) {
    const times = BigInt(Math.abs(exponent));
    const [upper, lower] = exponent > 0 ? [top, bottom] : [bottom, top];
    return sign * ratioToDouble(upper ** times, lower ** times);
  }
  const logOfTwo = logarithm(2n, 1n);
  const doublings = BigInt(bitLength(top) - bitLength(bottom));
  const logOfBase = logarithm(...timesPowerOfTwo(top, bottom, -doublings)) + doublings * logOfTwo;
  const [numerator, denominator] = exactRatio(exponent);
  const logOfPower = (logOfBase * numerator) / denominator;
  return sign * ratioToDouble(...timesPowerOfTwo(exponential(logOfPower % logOfTwo), ONE, logOfPower / logOfTwo));
}
