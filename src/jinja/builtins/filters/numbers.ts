import { FilterArgumentError, TemplateRuntimeError } from "../../errors.js";
import { integerArgument } from "../../values/calls/arguments.js";
import { roundFloat, roundInt } from "../../values/numbers/arithmetic.js";
import { defineFunctions } from "../../values/calls/calling.js";
import { parseInteger, requireDouble, tryDouble } from "../../values/numbers/conversion.js";
import { TimeDelta } from "../../values/dates/timedelta.js";
import { formatValue } from "../../values/formatting/format-spec.js";
import { Float, intOf, intText, isNumeric, makeFloat, truncateToInt } from "../../values/numbers/numbers.js";
import { divide, multiply, negate, power } from "../../values/operations/operators.js";
import { stringOf } from "../../values/text/strings.js";
import { isTruthy } from "../../values/operations/truth.js";
import { typeName } from "../../values/operations/type-name.js";
import { Undefined } from "../../values/undefined.js";

const DECIMAL_UNITS = ["kB", "MB", "GB", "TB", "PB", "EB", "ZB", "YB"];
const BINARY_UNITS = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB", "ZiB", "YiB"];

function abs(value: unknown): unknown {
  if (value instanceof TimeDelta) return value.totalMicroseconds < 0 ? negate(value) : value;
  if (!isNumeric(value)) throw new TemplateRuntimeError(`bad operand type for abs(): '${typeName(value)}'`);
  const integer = intOf(value);
  if (integer === undefined) return makeFloat(Math.abs(Number(value)));
  return integer < 0 ? negate(integer) : integer;
}

function toInt(value: unknown, fallback: unknown = 0, base: unknown = 10): unknown {
  if (value instanceof Undefined) return value.toInt();
  const text = stringOf(value);
  const integer = text === undefined ? intOf(value) : parseInteger(text, Number(intOf(base) ?? -1));
  if (integer !== undefined) return integer;
  const double = tryDouble(value);
  // Only text that spells infinity falls back; the float itself is an error.
  if (double === undefined || Number.isNaN(double) || (text !== undefined && !Number.isFinite(double))) return fallback;
  return truncateToInt(double);
}

function toFloat(value: unknown, fallback: unknown = new Float(0)): unknown {
  const double = tryDouble(value);
  return double === undefined ? fallback : makeFloat(double);
}

function roundToNearest(value: unknown, precision: unknown): unknown {
  if (!isNumeric(value)) throw new TemplateRuntimeError(`type ${typeName(value)} doesn't define __round__ method`);
  const places = integerArgument(precision ?? 0);
  const integer = intOf(value);
  if (integer !== undefined) return roundInt(integer, places);
  const rounded = roundFloat(Number(value), places);
  return precision === null ? truncateToInt(rounded) : makeFloat(rounded);
}

function round(value: unknown, precision: unknown = 0, method: unknown = "common"): unknown {
  const way = stringOf(method);
  if (way === "common") return roundToNearest(value, precision);
  if (way !== "ceil" && way !== "floor") throw new FilterArgumentError("method must be common, ceil or floor");
  const scale = power(10, precision);
  const scaled = multiply(value, scale);
  if (!isNumeric(scaled)) throw new TemplateRuntimeError(`must be real number, not ${typeName(scaled)}`);
  return divide(intOf(scaled) ?? truncateToInt(Math[way](Number(scaled))), scale);
}

function filesizeformat(value: unknown, binary: unknown): string {
  const bytes = requireDouble(value);
  const [base, units] = isTruthy(binary) ? [1024, BINARY_UNITS] : [1000, DECIMAL_UNITS];
  if (bytes === 1) return "1 Byte";
  if (bytes < base) return `${intText(truncateToInt(bytes))} Bytes`;
  const limitOf = (index: number): bigint => BigInt(base) ** BigInt(index + 2);
  const index = units.findIndex((_, each) => bytes < limitOf(each) || each === units.length - 1);
  return `${formatValue((base * bytes) / Number(limitOf(index)), ".1f")} ${units[index]}`;
}

export const NUMBER_FILTERS = defineFunctions({
  "abs(x, /)": abs,
  "int(value, default?, base?)": toInt,
  "float(value, default?)": toFloat,
  "round(value, precision?, method?)": round,
  "filesizeformat(value, binary?)": filesizeformat,
});
