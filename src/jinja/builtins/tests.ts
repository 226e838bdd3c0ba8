import { UndefinedError } from "../errors.js";
import { defineFunctions, type HostFunction, isCallable, passEnvironment } from "../values/calls/calling.js";
import { dictHas } from "../values/containers/dict.js";
import { equals } from "../values/operations/equality.js";
import { isIn, isIterable, sizeOf } from "../values/operations/iteration.js";
import { isLowerCase, isUpperCase } from "../values/text/letter-case.js";
import { isDict } from "../values/containers/mapping.js";
import { hasHtml } from "../values/text/markup.js";
import { isFloat, isInt, isNumeric } from "../values/numbers/numbers.js";
import { modulo } from "../values/operations/operators.js";
import { greaterOrEqual, greaterThan, lessOrEqual, lessThan } from "../values/operations/ordering.js";
import { stringOf } from "../values/text/strings.js";
import { TemplateObject } from "../values/template-object.js";
import { toText } from "../values/operations/printing.js";
import { isUndefined, Undefined } from "../values/undefined.js";
import type { HostEnvironment } from "./host.js";

/** Whether the value has a length and items to look up. */
function isSequence(value: unknown): boolean {
  if (value instanceof Set || (value instanceof TemplateObject && !value.getItem)) return false;
  try {
    return sizeOf(value) !== undefined;
  } catch (error) {
    if (error instanceof UndefinedError) return false;
    throw error;
  }
}

function canIterate(value: unknown): boolean {
  // A strict undefined fails here, as it would in a loop.
  if (value instanceof Undefined) value[Symbol.iterator]();
  return isIterable(value);
}

/** Declares one comparison under each of its names. */
function comparison(names: string[], holds: (left: unknown, right: unknown) => boolean): Record<string, HostFunction> {
  return Object.fromEntries(names.map((name) => [`${name}(a, b, /)`, (a: unknown, b: unknown) => holds(a, b)]));
}

export const TESTS = defineFunctions({
  "defined(value)": (value: unknown) => !isUndefined(value),
  "undefined(value)": (value: unknown) => isUndefined(value),
  "none(value)": (value: unknown) => value === null,
  "boolean(value)": (value: unknown) => typeof value === "boolean",
  "true(value)": (value: unknown) => value === true,
  "false(value)": (value: unknown) => value === false,
  "integer(value)": (value: unknown) => isInt(value),
  "float(value)": (value: unknown) => isFloat(value),
  "number(value)": (value: unknown) => isNumeric(value),
  "string(value)": (value: unknown) => stringOf(value) !== undefined,
  "mapping(value)": (value: unknown) => isDict(value),
  "sequence(value)": isSequence,
  "iterable(value)": canIterate,
  "callable(obj, /)": (value: unknown) => isCallable(value),
  "escaped(value)": (value: unknown) => hasHtml(value),
  "lower(value)": (value: unknown) => isLowerCase(toText(value)),
  "upper(value)": (value: unknown) => isUpperCase(toText(value)),
  "odd(value)": (value: unknown) => equals(modulo(value, 2), 1),
  "even(value)": (value: unknown) => equals(modulo(value, 2), 0),
  "divisibleby(value, num)": (value: unknown, divisor: unknown) => equals(modulo(value, divisor), 0),
  "filter(value)": passEnvironment((environment: HostEnvironment, name: unknown) => dictHas(environment.filters, name)),
  "test(value)": passEnvironment((environment: HostEnvironment, name: unknown) => dictHas(environment.tests, name)),
  "sameas(value, other)": (value: unknown, other: unknown) => Object.is(value, other),
  "in(value, seq)": (value: unknown, container: unknown) => isIn(value, container),
  ...comparison(["==", "eq", "equalto"], equals),
  ...comparison(["!=", "ne"], (left, right) => !equals(left, right)),
  ...comparison(["<", "lt", "lessthan"], lessThan),
  ...comparison(["<=", "le"], lessOrEqual),
  ...comparison([">", "gt", "greaterthan"], greaterThan),
  ...comparison([">=", "ge"], greaterOrEqual),
});
