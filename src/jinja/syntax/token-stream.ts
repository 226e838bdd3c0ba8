import { TemplateSyntaxError } from "../errors.js";

export const OPERATOR_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "add",
    "-": "sub",
    "/": "div",
    "//": "floordiv",
    "*": "mul",
    "%": "mod",
    "**": "pow",
    "~": "tilde",
    "[": "lbracket",
    "]": "rbracket",
    "(": "lparen",
    ")": "rparen",
    "{": "lbrace",
    "}": "rbrace",
    "==": "eq",
    "!=": "ne",
    ">": "gt",
    ">=": "gteq",
    "<": "lt",
    "<=": "lteq",
    "=": "assign",
    ".": "dot",
    ":": "colon",
    "|": "pipe",
    ",": "comma",
    ";": "semicolon",
  }),
);

const DESCRIPTIONS: ReadonlyMap<string, string> = new Map([
  ...Array.from(OPERATOR_TYPES, ([symbol, type]) => [type, symbol] as const),
  ["block_begin", "begin of statement block"],
  ["block_end", "end of statement block"],
  ["variable_begin", "begin of print statement"],
  ["variable_end", "end of print statement"],
  ["data", "template data / text"],
  ["eof", "end of template"],
]);

/** Words a token pattern (`"comma"`, `"name:endif"`) for a message. */
export function describePattern(pattern: string): string {
  return pattern.startsWith("name:") ? pattern.slice("name:".length) : (DESCRIPTIONS.get(pattern) ?? pattern);
}

/** `value` is the token's text; for a string, the text that it stands for. */
export class Token {
  constructor(
    readonly lineno: number,
    readonly type: string,
    readonly value: string,
    readonly column: number = 1,
  ) {}

  /** Matches a pattern, which is a type (`"comma"`) or a type and a value (`"name:endif"`). */
  test(pattern: string): boolean {
    if (!pattern.startsWith(this.type)) return false;
    return pattern.length === this.type.length || pattern === `${this.type}:${this.value}`;
  }

  testAny(...patterns: readonly string[]): boolean {
    return patterns.some((pattern) => this.test(pattern));
  }

  toString(): string {
    return this.type === "name" ? this.value : describePattern(this.type);
  }
}

/** The tokens of a template, read one at a time. */
export class TokenStream implements Iterable<Token> {
  current: Token = new Token(1, "initial", "");
  readonly #source: Iterator<Token>;
  readonly #pushed: Token[] = [];

  constructor(
    tokens: Iterable<Token>,
    readonly name?: string,
    readonly filename?: string,
  ) {
    this.#source = tokens[Symbol.iterator]();
    this.next();
  }

  /** Whether the end of the stream is reached. */
  get eos(): boolean {
    return this.#pushed.length === 0 && this.current.type === "eof";
  }

  /** Moves on, and returns the token that was current. */
  next(): Token {
    const previous = this.current;
    this.current = this.#pushed.shift() ?? this.#read();
    return previous;
  }

  /** The token after the current one. */
  look(): Token {
    return (this.#pushed[0] ??= this.#read());
  }

  /** Queues a token to come after the current one. */
  push(token: Token): void {
    this.#pushed.push(token);
  }

  skip(count = 1): void {
    for (let skipped = 0; skipped < count; skipped++) this.next();
  }

  nextIf(pattern: string): Token | undefined {
    return this.current.test(pattern) ? this.next() : undefined;
  }

  skipIf(pattern: string): boolean {
    return this.nextIf(pattern) !== undefined;
  }

  expect(pattern: string): Token {
    const token = this.current;
    if (token.test(pattern)) return this.next();
    const wanted = describePattern(pattern);
    const message =
      token.type === "eof"
        ? `unexpected end of template, expected '${wanted}'.`
        : `expected token '${wanted}', got '${token.toString()}'`;
    throw new TemplateSyntaxError(message, token.lineno, this.name, this.filename, token.column);
  }

  *[Symbol.iterator](): Generator<Token> {
    while (this.current.type !== "eof") yield this.next();
  }

  #read(): Token {
    const result = this.#source.next();
    return result.done ? new Token(this.current.lineno, "eof", "", this.current.column) : result.value;
  }
}
