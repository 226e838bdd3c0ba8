import { isBuiltIn, type FunctionKind, type FunctionTables, findFunction } from "../runtime/functions.js";
import { BINARY_HELPERS, COMPARISON_HELPERS, OPERATORS, UNARY_HELPERS } from "../runtime/operators.js";
import * as nodes from "../syntax/nodes.js";
import { callValue, traitsOf } from "../values/calls/calling.js";
import { makeDict } from "../values/containers/dict.js";
import { Markup } from "../values/text/markup.js";
import { concatenate } from "../values/operations/operators.js";
import { sliceOf } from "../values/operations/slicing.js";
import { isTruthy } from "../values/operations/truth.js";
import { Float } from "../values/numbers/numbers.js";
import { NamedTuple, Tuple } from "../values/containers/tuple.js";
import type { Escaping } from "./frame.js";

/** As much of an environment as it takes to work out a constant. */
interface FoldingEnvironment extends FunctionTables {
  readonly optimized: boolean;
  getattr(target: unknown, name: string): unknown;
  getitem(target: unknown, key: unknown): unknown;
  interceptsOperator(operator: string, operands: 1 | 2): boolean;
}

/** A larger result is left to the render, so that the code stays small. */
const MAX_FOLDED_SIZE = 10_000;

/** Thrown to give up on an expression. It is made once, as making errors is slow. */
const NOT_CONSTANT = new Error("not a constant");

/**
 * Works out, while compiling, the expressions that need no context. The host's own filters and tests are never run
 * early: they may depend on anything, and the code may be kept for another process.
 */
export class ConstantFolder {
  readonly #environment: FoldingEnvironment;
  readonly #known = new Map<nodes.Expr, unknown>();

  constructor(environment: FoldingEnvironment) {
    this.#environment = environment;
  }

  /** The expression's value, or `undefined` if it has to be left to the render. */
  valueOf(node: nodes.Expr, escaping: Escaping): unknown {
    if (node instanceof nodes.Const) return node.value;
    if (!this.#environment.optimized) return undefined;
    if (!this.#known.has(node)) this.#known.set(node, this.#attempt(node as nodes.AnyExpr, escaping));
    return this.#known.get(node);
  }

  #attempt(node: nodes.AnyExpr, escaping: Escaping): unknown {
    const subject = firstOperand(node);
    if (subject === null || (subject && this.valueOf(subject, escaping) === undefined)) return undefined;
    try {
      const value = this.#evaluate(node, escaping);
      return literalSize(value, MAX_FOLDED_SIZE) <= MAX_FOLDED_SIZE ? value : undefined;
    } catch {
      // An expression that fails must do so only if the render reaches it.
      return undefined;
    }
  }

  #require(node: nodes.Expr, escaping: Escaping): unknown {
    const value = this.valueOf(node, escaping);
    if (value === undefined) throw NOT_CONSTANT;
    return value;
  }

  #evaluate(node: nodes.AnyExpr, escaping: Escaping): unknown {
    const value = (child: nodes.Expr | null): unknown => child && this.#require(child, escaping);
    switch (node.type) {
      case "List":
        return node.items.map(value);
      case "Tuple":
        return new Tuple(node.items.map(value));
      case "Dict":
        return makeDict(node.items.map((pair) => [value(pair.key), value(pair.value)]));
      case "Concat":
        // Jinja too forgets that a part was markup when it folds this operator.
        return concatenate(node.nodes.map(value), false);
      case "CondExpr":
        return isTruthy(value(node.test)) ? value(node.expr1) : node.expr2 ? value(node.expr2) : undefined;
      case "BinExpr":
        return this.#binary(node, value);
      case "UnaryExpr":
        if (node.operator === "not") return !isTruthy(value(node.node));
        if (this.#environment.interceptsOperator(node.operator, 1)) return undefined;
        return OPERATORS[UNARY_HELPERS[node.operator]](value(node.node));
      case "Compare":
        return node.ops.every(({ op, expr }, index) =>
          OPERATORS[COMPARISON_HELPERS[op]](value(node.ops[index - 1]?.expr ?? node.expr), value(expr)),
        );
      case "Getitem":
        if (!(node.arg instanceof nodes.Slice)) return this.#environment.getitem(value(node.node), value(node.arg));
        return sliceOf(value(node.node), value(node.arg.start), value(node.arg.stop), value(node.arg.step));
      case "Getattr":
        return this.#environment.getattr(value(node.node), node.attr);
      case "Filter":
        return this.#apply("filter", node, escaping);
      case "Test":
        return this.#apply("test", node, escaping);
      case "MarkSafe":
        return new Markup(value(node.expr));
      default:
        return undefined;
    }
  }

  #binary({ operator, left, right }: nodes.BinExpr, value: (node: nodes.Expr) => unknown): unknown {
    if (operator === "and") return value(isTruthy(value(left)) ? right : left);
    if (operator === "or") return value(isTruthy(value(left)) ? left : right);
    if (this.#environment.interceptsOperator(operator, 2)) return undefined;
    return OPERATORS[BINARY_HELPERS[operator]](value(left), value(right));
  }

  #apply(kind: FunctionKind, node: nodes.Filter | nodes.Test, escaping: Escaping): unknown {
    const environment = this.#environment;
    const fn = findFunction(environment, kind, node.name);
    if (!fn || !isBuiltIn(kind, node.name, fn) || traitsOf(fn).passes === "context") return undefined;
    if (escaping.volatile || node.dynArgs || node.dynKwargs) return undefined;
    const args = [node.node!, ...node.args].map((child) => this.#require(child, escaping));
    const keywords = new Map(node.kwargs.map(({ key, value }) => [key, this.#require(value, escaping)]));
    return callValue({ environment, evalCtx: { environment, autoescape: escaping.autoescape } }, fn, args, keywords);
  }
}

/** Most expressions start from a variable, and can be told from constants without trying them. */
function firstOperand(node: nodes.AnyExpr): nodes.Expr | null | undefined {
  if (node.type === "Name") return null;
  if (node.type === "BinExpr") return node.left;
  if (node.type === "Compare") return node.expr;
  return "node" in node ? node.node : undefined;
}

/** How many characters or items it takes to write the value as code; `Infinity` if that is not possible. */
function literalSize(value: unknown, limit: number): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value === "bigint") return value.toString(16).length;
  if (value instanceof Markup) return value.text.length + 1;
  if (value === null || typeof value === "number" || typeof value === "boolean" || value instanceof Float) return 1;
  if (value instanceof NamedTuple || !(Array.isArray(value) || value instanceof Map)) return Infinity;
  let size = 1;
  for (const item of value as Iterable<unknown>) {
    if (size > limit) break;
    size += literalSize(item, limit - size);
  }
  return size;
}
