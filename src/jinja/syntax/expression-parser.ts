import { TemplateSyntaxError } from "../errors.js";
import { optionsOf } from "../python-arguments.js";
import { makeFloat } from "../values/numbers/numbers.js";
import { decodeInteger } from "./literals.js";
import * as nodes from "./nodes.js";
import type { TokenStream } from "./token-stream.js";

/** How deep tags and brackets may nest. */
export const MAX_NESTING = 100;

type BinaryClass = new (left: nodes.Expr, right: nodes.Expr) => nodes.Expr;
type Operators = readonly (readonly [pattern: string, nodeClass: BinaryClass])[];

const OR: Operators = [["name:or", nodes.Or]];
const AND: Operators = [["name:and", nodes.And]];
const SUM: Operators = [
  ["add", nodes.Add],
  ["sub", nodes.Sub],
];
const PRODUCT: Operators = [
  ["mul", nodes.Mul],
  ["div", nodes.Div],
  ["floordiv", nodes.FloorDiv],
  ["mod", nodes.Mod],
];
const POWER: Operators = [["pow", nodes.Pow]];
const COMPARISONS = new Set(["eq", "ne", "lt", "lteq", "gt", "gteq"]);
const TEST_ARGUMENT_STARTS = new Set(["name", "string", "integer", "float", "lbracket", "lbrace"]);
const CONSTANTS = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null }),
);

export interface TupleOptions {
  /** Allow only names and literals, as in the target of an assignment. */
  simplified?: boolean;
  withCondexpr?: boolean;
  /** Token patterns that end the tuple, besides the end of the tag. */
  extraEndRules?: readonly string[];
  explicitParentheses?: boolean;
  withNamespace?: boolean;
}

/** The half of the parser that reads expressions, from the loosest operator to the tightest. */
export class ExpressionParser {
  #nesting = 0;

  constructor(readonly stream: TokenStream) {}

  /** Raises a syntax error at a line, a token or a node; by default at the current token. */
  fail(
    message: string,
    at: number | nodes.SourcePosition = this.stream.current,
    errorClass: typeof TemplateSyntaxError = TemplateSyntaxError,
  ): never {
    const { lineno, column } = typeof at === "number" ? { lineno: at, column: undefined } : at;
    throw new errorClass(message, lineno, this.stream.name, this.stream.filename, column);
  }

  parseExpression(withCondexpr = true): nodes.Expr {
    return this.nested(() => (withCondexpr ? this.#conditional() : this.#or()));
  }

  /** One expression, or a tuple if there is a comma. */
  parseTuple(...given: [TupleOptions?]): nodes.Expr {
    const options = optionsOf(given, "simplified", "withCondexpr", "extraEndRules", "explicitParentheses");
    const { stream } = this;
    const endRules = ["variable_end", "block_end", "rparen", ...(options.extraEndRules ?? [])];
    const items: nodes.Expr[] = [];
    let position = stream.current;
    while (!stream.current.testAny(...endRules)) {
      const item = options.simplified
        ? this.parsePrimary(options.withNamespace)
        : this.parseExpression(options.withCondexpr);
      if (items.length === 0 && stream.current.type !== "comma") return item;
      items.push(item);
      if (stream.current.type !== "comma") break;
      position = stream.next();
    }
    if (items.length === 0 && !options.explicitParentheses) {
      this.fail(`Expected an expression, got '${stream.current.toString()}'`);
    }
    return new nodes.Tuple(items).at(position);
  }

  parsePrimary(withNamespace = false): nodes.Expr {
    const { stream } = this;
    const token = stream.current;
    switch (token.type) {
      case "name":
        stream.next();
        if (CONSTANTS.has(token.value)) return new nodes.Const(CONSTANTS.get(token.value)).at(token);
        if (withNamespace && stream.skipIf("dot"))
          return new nodes.NSRef(token.value, stream.expect("name").value).at(token);
        return new nodes.Name(token.value).at(token);
      case "string": {
        let text = "";
        while (stream.current.type === "string") text += stream.next().value;
        return new nodes.Const(text).at(token);
      }
      case "integer":
        return new nodes.Const(decodeInteger(stream.next().value)).at(token);
      case "float":
        return new nodes.Const(makeFloat(Number(stream.next().value.replaceAll("_", "")))).at(token);
      case "lparen": {
        stream.next();
        const inner = this.parseTuple({ explicitParentheses: true });
        stream.expect("rparen");
        return inner;
      }
      case "lbracket":
        return new nodes.List(this.#bracketed("rbracket", () => this.parseExpression())).at(token);
      case "lbrace":
        return new nodes.Dict(this.#bracketed("rbrace", () => this.#pair())).at(token);
      default:
        return this.fail(`unexpected '${token.toString()}'`);
    }
  }

  /** One filter, from its name on, and those chained to it. */
  parseFilter(subject: nodes.Expr | null): nodes.Filter {
    let filter: nodes.Filter | undefined;
    do {
      const token = this.stream.current;
      filter = new nodes.Filter(filter ?? subject, this.#dottedName()).at(token);
      if (this.stream.current.type === "lparen") this.#argumentsOf(filter);
    } while (this.stream.skipIf("pipe"));
    return filter;
  }

  protected nested<T>(parse: () => T): T {
    if (++this.#nesting > MAX_NESTING) this.fail(`the template nests more than ${MAX_NESTING} levels deep`);
    const result = parse();
    this.#nesting--;
    return result;
  }

  #conditional(): nodes.Expr {
    const start = this.stream.current;
    let result = this.#or();
    while (this.stream.skipIf("name:if")) {
      const test = this.#or();
      const otherwise = this.stream.skipIf("name:else") ? this.parseExpression() : null;
      result = new nodes.CondExpr(test, result, otherwise).at(start);
    }
    return result;
  }

  #binary(operators: Operators, operand: () => nodes.Expr): nodes.Expr {
    let left = operand();
    for (;;) {
      const operator = operators.find(([pattern]) => this.stream.current.test(pattern));
      if (!operator) return left;
      const token = this.stream.next();
      left = new operator[1](left, operand()).at(token);
    }
  }

  #or(): nodes.Expr {
    return this.#binary(OR, () => this.#binary(AND, () => this.#not()));
  }

  #not(): nodes.Expr {
    const token = this.stream.nextIf("name:not");
    return token ? new nodes.Not(this.nested(() => this.#not())).at(token) : this.#comparison();
  }

  #comparison(): nodes.Expr {
    const sum = (): nodes.Expr => this.#binary(SUM, () => this.#concatenation());
    const first = sum();
    const operands: nodes.Operand[] = [];
    for (;;) {
      const token = this.stream.current;
      const operator = this.#comparisonOperator();
      if (!operator) return operands.length === 0 ? first : new nodes.Compare(first, operands).at(first);
      operands.push(new nodes.Operand(operator, sum()).at(token));
    }
  }

  #comparisonOperator(): nodes.Comparison | undefined {
    const { stream } = this;
    if (COMPARISONS.has(stream.current.type)) return stream.next().type as nodes.Comparison;
    if (stream.skipIf("name:in")) return "in";
    if (!stream.current.test("name:not") || !stream.look().test("name:in")) return undefined;
    stream.skip(2);
    return "notin";
  }

  #concatenation(): nodes.Expr {
    const start = this.stream.current;
    const parts: nodes.Expr[] = [];
    do parts.push(this.#binary(PRODUCT, () => this.#binary(POWER, () => this.#filtered(this.#unary()))));
    while (this.stream.skipIf("tilde"));
    return parts.length === 1 ? parts[0]! : new nodes.Concat(parts).at(start);
  }

  #unary(): nodes.Expr {
    const sign = this.stream.nextIf("sub") ?? this.stream.nextIf("add");
    if (!sign) return this.#postfix(this.parsePrimary());
    const operand = this.nested(() => this.#unary());
    return (sign.type === "sub" ? new nodes.Neg(operand) : new nodes.Pos(operand)).at(sign);
  }

  #postfix(start: nodes.Expr): nodes.Expr {
    for (let node = start; ;) {
      const { type } = this.stream.current;
      if (type === "dot") node = this.#attribute(node);
      else if (type === "lbracket") node = this.#subscript(node);
      else if (type === "lparen") node = this.#call(node);
      else return node;
    }
  }

  #filtered(start: nodes.Expr): nodes.Expr {
    for (let node = start; ;) {
      if (this.stream.skipIf("pipe")) node = this.parseFilter(node);
      else if (this.stream.current.test("name:is")) node = this.#test(node);
      else if (this.stream.current.type === "lparen") node = this.#call(node);
      else return node;
    }
  }

  #attribute(subject: nodes.Expr): nodes.Expr {
    const dot = this.stream.next();
    const token = this.stream.next();
    if (token.type === "name") return new nodes.Getattr(subject, token.value).at(dot);
    if (token.type !== "integer") this.fail("expected name or number", token);
    return new nodes.Getitem(subject, new nodes.Const(decodeInteger(token.value)).at(token)).at(dot);
  }

  #subscript(subject: nodes.Expr): nodes.Expr {
    const bracket = this.stream.next();
    const keys: nodes.Expr[] = [];
    while (!this.stream.skipIf("rbracket")) {
      if (keys.length > 0) this.stream.expect("comma");
      keys.push(this.#keyOrSlice());
    }
    return new nodes.Getitem(subject, keys.length === 1 ? keys[0]! : new nodes.Tuple(keys).at(bracket)).at(bracket);
  }

  #keyOrSlice(): nodes.Expr {
    const { stream } = this;
    const token = stream.current;
    const start = token.type === "colon" ? null : this.parseExpression();
    if (!stream.skipIf("colon")) return start!;
    const stop = stream.current.testAny("colon", "rbracket", "comma") ? null : this.parseExpression();
    const step = stream.skipIf("colon") && !stream.current.testAny("rbracket", "comma") ? this.parseExpression() : null;
    return new nodes.Slice(start, stop, step).at(token);
  }

  #call(callee: nodes.Expr): nodes.Expr {
    const call = new nodes.Call(callee).at(this.stream.current);
    this.#argumentsOf(call);
    return call;
  }

  #argumentsOf(call: nodes.Arguments): void {
    const { stream } = this;
    const bracket = stream.current;
    const allowIf = (allowed: boolean): void => {
      if (!allowed || call.dynKwargs) this.fail("invalid syntax for function call expression", bracket);
    };
    this.#bracketed("rparen", () => {
      const token = stream.current;
      if (stream.skipIf("mul")) {
        allowIf(!call.dynArgs);
        call.dynArgs = this.parseExpression();
      } else if (stream.skipIf("pow")) {
        allowIf(true);
        call.dynKwargs = this.parseExpression();
      } else if (token.type === "name" && stream.look().type === "assign") {
        allowIf(true);
        if (call.kwargs.some(({ key }) => key === token.value)) this.fail(`keyword argument repeated: ${token.value}`);
        stream.skip(2);
        call.kwargs.push(new nodes.Keyword(token.value, this.parseExpression()).at(token));
      } else {
        allowIf(!call.dynArgs && call.kwargs.length === 0);
        call.args.push(this.parseExpression());
      }
    });
  }

  #test(subject: nodes.Expr): nodes.Expr {
    const { stream } = this;
    const keyword = stream.next();
    const negated = stream.skipIf("name:not");
    const test = new nodes.Test(subject, this.#dottedName()).at(keyword);
    const next = stream.current;
    if (next.type === "lparen") this.#argumentsOf(test);
    else if (TEST_ARGUMENT_STARTS.has(next.type) && !next.testAny("name:else", "name:or", "name:and")) {
      if (next.test("name:is")) this.fail("You cannot chain multiple tests with is");
      test.args.push(this.#postfix(this.parsePrimary()));
    }
    return negated ? new nodes.Not(test).at(keyword) : test;
  }

  #dottedName(): string {
    let name = this.stream.expect("name").value;
    while (this.stream.skipIf("dot")) name += `.${this.stream.expect("name").value}`;
    return name;
  }

  #pair(): nodes.Pair {
    const key = this.parseExpression();
    this.stream.expect("colon");
    return new nodes.Pair(key, this.parseExpression()).at(key);
  }

  /** The items from the current opening bracket to its `closing` one; a last comma is allowed. */
  #bracketed<T>(closing: string, parseItem: () => T): T[] {
    const items: T[] = [];
    this.stream.next();
    while (!this.stream.skipIf(closing)) {
      if (items.length > 0) this.stream.expect("comma");
      if (this.stream.current.type !== closing) items.push(parseItem());
    }
    return items;
  }
}
