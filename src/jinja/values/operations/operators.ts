import { TemplateRuntimeError } from "../../errors.js";
import { calculate } from "../numbers/arithmetic.js";
import { TimeDelta } from "../dates/timedelta.js";
import { adoptDate } from "../dates/datetime.js";
import { formatPercent } from "../formatting/percent.js";
import { ValueSet } from "../containers/hashing.js";
import { checkSize, repeatText } from "../limits.js";
import { escapeToText, hasHtml, likeText, Markup } from "../text/markup.js";
import { intOf, isNumeric, makeFloat, makeInt } from "../numbers/numbers.js";
import { stringOf } from "../text/strings.js";
import { type ArithmeticOperator, TemplateObject } from "../template-object.js";
import { toText } from "./printing.js";
import { Tuple } from "../containers/tuple.js";
import { typeName } from "./type-name.js";
import { checkDefined } from "../undefined.js";

// Each operator first tries its commonest case. `+ 0` turns JavaScript's -0 into the int 0.
const { isSafeInteger } = Number;

export function add(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number") {
    if (isSafeInteger(left) && isSafeInteger(right) && isSafeInteger(left + right)) return left + right;
  } else if (typeof left === "string" && typeof right === "string") {
    return left + right;
  }
  return joinSequences(left, right) ?? operate("+", left, right);
}

export function subtract(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number") {
    if (isSafeInteger(left) && isSafeInteger(right) && isSafeInteger(left - right)) return left - right;
  }
  return left instanceof Set && right instanceof Set ? difference(left, right) : operate("-", left, right);
}

export function multiply(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number") {
    if (isSafeInteger(left) && isSafeInteger(right) && isSafeInteger(left * right)) return left * right + 0;
  }
  return repeatSequence(left, right) ?? repeatSequence(right, left) ?? operate("*", left, right);
}

export function divide(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number" && right !== 0) return makeFloat(left / right);
  return operate("/", left, right);
}

export function floorDivide(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number" && left >= 0 && right > 0) {
    if (isSafeInteger(left) && isSafeInteger(right)) return (left - (left % right)) / right;
  }
  return operate("//", left, right);
}

export function modulo(left: unknown, right: unknown): unknown {
  if (typeof left === "number" && typeof right === "number" && left >= 0 && right > 0) {
    if (isSafeInteger(left) && isSafeInteger(right)) return left % right;
  }
  if (typeof left === "string") return formatPercent(left, right);
  return left instanceof Markup ? left.mod(right) : operate("%", left, right);
}

export function power(left: unknown, right: unknown): unknown {
  return operate("**", left, right);
}

export function negate(value: unknown): unknown {
  const integer = intOf(value);
  if (integer !== undefined) return typeof integer === "number" ? 0 - integer : makeInt(-integer);
  if (isNumeric(value)) return makeFloat(-Number(value));
  return value instanceof TimeDelta ? new TimeDelta(-value.totalMicroseconds) : failUnary("-", value);
}

export function positive(value: unknown): unknown {
  return isNumeric(value) || value instanceof TimeDelta ? (intOf(value) ?? value) : failUnary("+", value);
}

/** `a ~ b ~ c`. Under autoescaping, one part that is markup makes the whole markup. */
export function concatenate(parts: readonly unknown[], autoescape: boolean): string | Markup {
  const isMarkup = autoescape && parts.some((part) => part instanceof Markup);
  let text = "";
  for (const part of parts) text += isMarkup ? escapeToText(part) : toText(part);
  return isMarkup ? new Markup(text) : text;
}

export function difference(left: Iterable<unknown>, right: Iterable<unknown>): Set<unknown> {
  const kept = new ValueSet(left);
  for (const item of right) kept.delete(item);
  return kept.toSet();
}

function joinSequences(left: unknown, right: unknown): unknown {
  if (Array.isArray(left)) {
    if (!Array.isArray(right) || left instanceof Tuple !== right instanceof Tuple) return undefined;
    checkSize(left.length + right.length);
    return likeSequence(left, left.concat(right));
  }
  if (!(left instanceof Markup || right instanceof Markup)) return undefined;
  checkDefined(left);
  const isJoinable = (side: unknown): boolean => typeof side === "string" || hasHtml(side);
  return isJoinable(left) && isJoinable(right) ? new Markup(escapeToText(left) + escapeToText(right)) : undefined;
}

function repeatSequence(sequence: unknown, times: unknown): unknown {
  const count = intOf(times);
  if (count === undefined) return undefined;
  const text = stringOf(sequence);
  if (text !== undefined) return likeText(sequence, repeatText(text, Number(count)));
  if (!Array.isArray(sequence)) return undefined;
  const length = sequence.length * Math.max(0, Number(count));
  checkSize(length);
  const items = Array.from({ length }, (_, index): unknown => sequence[index % sequence.length]);
  return likeSequence(sequence, items);
}

function likeSequence(model: unknown, items: unknown[]): unknown[] {
  return model instanceof Tuple ? new Tuple(items) : items;
}

function operate(operator: ArithmeticOperator, left: unknown, right: unknown): unknown {
  if (isNumeric(left) && isNumeric(right)) return calculate(operator, left, right);
  const [first, second] = [adoptDate(left), adoptDate(right)];
  const direct = first instanceof TemplateObject ? first.operate?.(operator, second, false) : undefined;
  const result = direct ?? (second instanceof TemplateObject ? second.operate?.(operator, first, true) : undefined);
  if (result !== undefined) return result;
  checkDefined(left);
  checkDefined(right);
  throw new TemplateRuntimeError(describeMismatch(operator, left, right));
}

function describeMismatch(operator: ArithmeticOperator, left: unknown, right: unknown): string {
  const [leftType, rightType] = [typeName(left), typeName(right)];
  const isSequence = (side: unknown): boolean => typeof side === "string" || Array.isArray(side);
  if (operator === "+" && isSequence(left))
    return `can only concatenate ${leftType} (not "${rightType}") to ${leftType}`;
  if (operator === "*" && (isSequence(left) || isSequence(right))) {
    return `can't multiply sequence by non-int of type '${isSequence(left) ? rightType : leftType}'`;
  }
  const name = operator === "**" ? "** or pow()" : operator;
  return `unsupported operand type(s) for ${name}: '${leftType}' and '${rightType}'`;
}

function failUnary(operator: string, value: unknown): never {
  checkDefined(value);
  throw new TemplateRuntimeError(`bad operand type for unary ${operator}: '${typeName(value)}'`);
}
