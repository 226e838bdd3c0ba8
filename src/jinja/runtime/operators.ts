/* The function behind each operator, under the name that generated code calls it by. */
import type { BinaryOperator, Comparison, UnaryOperator } from "../syntax/nodes.js";
import { equals } from "../values/operations/equality.js";
import { isIn } from "../values/operations/iteration.js";
import {
  add,
  divide,
  floorDivide,
  modulo,
  multiply,
  negate,
  positive,
  power,
  subtract,
} from "../values/operations/operators.js";
import { greaterOrEqual, greaterThan, lessOrEqual, lessThan } from "../values/operations/ordering.js";

export const OPERATORS = {
  add,
  subtract,
  multiply,
  divide,
  floorDivide,
  modulo,
  power,
  negate,
  positive,
  equals,
  lessThan,
  lessOrEqual,
  greaterThan,
  greaterOrEqual,
  isIn,
  differs: (left: unknown, right: unknown): boolean => !equals(left, right),
  isNotIn: (item: unknown, container: unknown): boolean => !isIn(item, container),
};

type Names<Operator extends string> = Readonly<Record<Operator, keyof typeof OPERATORS>>;

export const BINARY_HELPERS = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
} as const satisfies Names<BinaryOperator>;

export const UNARY_HELPERS = { "+": "positive", "-": "negate" } as const satisfies Names<UnaryOperator>;

export const COMPARISON_HELPERS = {
  eq: "equals",
  ne: "differs",
  lt: "lessThan",
  lteq: "lessOrEqual",
  gt: "greaterThan",
  gteq: "greaterOrEqual",
  in: "isIn",
  notin: "isNotIn",
} as const satisfies Names<Comparison>;
