/** Chooses among a message's plural forms by a count. */
export type PluralRule = (count: number) => number;

type Operator = (left: number, right: number) => number | boolean;

/** C's binary operators, from the loosest to the tightest. */
const PRECEDENCE: readonly ReadonlyMap<string, Operator>[] = [
  new Map<string, Operator>([["||", (a, b) => a !== 0 || b !== 0]]),
  new Map<string, Operator>([["&&", (a, b) => a !== 0 && b !== 0]]),
  new Map<string, Operator>([
    ["==", (a, b) => a === b],
    ["!=", (a, b) => a !== b],
  ]),
  new Map<string, Operator>([
    ["<", (a, b) => a < b],
    ["<=", (a, b) => a <= b],
    [">", (a, b) => a > b],
    [">=", (a, b) => a >= b],
  ]),
  new Map<string, Operator>([
    ["+", (a, b) => a + b],
    ["-", (a, b) => a - b],
  ]),
  new Map<string, Operator>([
    ["*", (a, b) => a * b],
    ["/", (a, b) => Math.trunc(a / b)],
    ["%", (a, b) => a % b],
  ]),
];

/** Not C, but written by people who think in Python. */
const OPERATOR_WORDS = new Map([
  ["and", "&&"],
  ["or", "||"],
]);

/** Several times the longest rule of any language. It also bounds the parser's recursion. */
const MAX_TOKENS = 500;

/** Parses the C expression of a Plural-Forms header, such as `n != 1`. `refuse` makes the error from its cause. */
export function parsePluralRule(expression: string, refuse: (cause: string) => Error): PluralRule {
  const written = expression.toLowerCase().match(/\w+|[=!<>]=|&&|\|\||\S/g) ?? [];
  const tokens = written.map((token) => OPERATOR_WORDS.get(token) ?? token);
  if (tokens.length > MAX_TOKENS) throw refuse("it is too long");
  let position = 0;

  const unexpected = (): Error =>
    refuse(position < tokens.length ? `unexpected "${tokens[position]}"` : "it ends early");

  function accept(token: string): boolean {
    if (tokens[position] !== token) return false;
    position++;
    return true;
  }

  function conditional(): PluralRule {
    const test = binary(0);
    if (!accept("?")) return test;
    const whenTrue = conditional();
    if (!accept(":")) throw unexpected();
    const whenFalse = conditional();
    return (count) => (test(count) ? whenTrue(count) : whenFalse(count));
  }

  function binary(level: number): PluralRule {
    const operators = PRECEDENCE[level];
    if (!operators) return operand();
    let rule = binary(level + 1);
    for (;;) {
      const operator = operators.get(tokens[position] ?? "");
      if (!operator) return rule;
      position++;
      const [left, right] = [rule, binary(level + 1)];
      rule = (count) => Number(operator(left(count), right(count)));
    }
  }

  function operand(): PluralRule {
    if (accept("n")) return (count) => count;
    if (accept("!")) {
      const negated = operand();
      return (count) => Number(!negated(count));
    }
    if (accept("(")) {
      const inner = conditional();
      if (!accept(")")) throw unexpected();
      return inner;
    }
    if (!/^\d+$/.test(tokens[position] ?? "")) throw unexpected();
    const constant = Number(tokens[position++]);
    return () => constant;
  }

  const rule = conditional();
  if (position < tokens.length) throw unexpected();
  return rule;
}
