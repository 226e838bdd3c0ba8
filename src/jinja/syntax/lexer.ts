import { TemplateSyntaxError } from "../errors.js";
import { compileDelimiters, type Delimiters, SPACE, type SyntaxOptions, type TagKind } from "./delimiters.js";
import { decodeString } from "./literals.js";
import { OPERATOR_TYPES, Token } from "./token-stream.js";

const DIGITS = String.raw`\d+(?:_\d+)*`;
const EXPRESSION_TOKENS: readonly [type: string, pattern: RegExp][] = [
  ["whitespace", new RegExp(`${SPACE}+`, "y")],
  ["float", new RegExp(`(?<!\\.)${DIGITS}(?:(?:\\.${DIGITS})?e[-+]?${DIGITS}|\\.${DIGITS})`, "iy")],
  ["integer", /0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9](?:_?\d)*|0(?:_?0)*/iy],
  // Unicode classes are slow to compile, so plain names have a pattern of their own.
  ["name", /\w+(?![\w\x80-\uffff])/y],
  ["operator", /\/\/|\*\*|[=!<>]=|[-+/*%~[\](){}<>=.:|,;]/y],
  ["string", /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy],
  ["name", /[\p{L}\p{N}\p{XID_Continue}]+/uy],
];
const PLAIN_NAME = /^[A-Za-z_]\w*$/;
const UNICODE_NAME = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
const ONE_SPACE = new RegExp(SPACE);
const CLOSING_BRACKETS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const IGNORED = /^(?:whitespace|(?:line)?comment.*|raw_.*)$/;

/** Cuts a template into tokens, lazily, so that the first fault in the text is the one reported. */
export class Lexer {
  readonly #options: SyntaxOptions;
  readonly #delimiters: Delimiters;
  readonly #source: string;
  #offset = 0;
  #lineno = 1;
  #lineStart = 0;
  #lineEnd: number;

  constructor(
    options: SyntaxOptions,
    source: string,
    readonly name?: string,
    readonly filename?: string,
  ) {
    const text = source.replace(/\r\n?/g, "\n");
    this.#source = options.keepTrailingNewline || !text.endsWith("\n") ? text : text.slice(0, -1);
    this.#options = options;
    this.#delimiters = compileDelimiters(options);
    this.#lineEnd = this.#source.indexOf("\n");
  }

  /** Every token as it is written, with whitespace and comments. */
  *rawTokens(): Generator<Token> {
    const { opening, kinds } = this.#delimiters;
    for (let match = this.#match(opening); match; match = this.#match(opening)) {
      const group = match.findIndex((sign, index) => index > 0 && sign !== undefined);
      const kind = kinds[group - 1]!;
      yield* this.#textBefore(match.index, match[group], kind !== "variable");
      yield this.#take(`${kind}_begin`, match[0].length);
      if (kind === "raw" || kind === "comment" || kind === "linecomment") yield* this.#verbatim(kind);
      else yield* this.#expression(kind);
    }
    yield* this.#textBefore(this.#source.length, "", false);
  }

  /** The tokens that the parser reads. */
  *tokens(): Generator<Token> {
    for (const token of this.rawTokens()) if (!IGNORED.test(token.type)) yield this.#refine(token);
  }

  /** The tokens of a text that is one expression, with no delimiters around it. */
  *expressionTokens(): Generator<Token> {
    for (const token of this.#expression("variable")) if (!IGNORED.test(token.type)) yield this.#refine(token);
  }

  #refine(token: Token): Token {
    const { lineno, type, value, column } = token;
    const newlines = (): string => value.replaceAll("\n", this.#options.newlineSequence);
    switch (type) {
      case "linestatement_begin":
      case "linestatement_end":
        return new Token(lineno, type.replace("linestatement", "block"), value, column);
      case "data":
        return new Token(lineno, type, newlines(), column);
      case "operator":
        return new Token(lineno, OPERATOR_TYPES.get(value)!, value, column);
      case "string": {
        const text = decodeString(newlines().slice(1, -1), (message) => this.#fail(message, token));
        return new Token(lineno, type, text, column);
      }
      case "name":
        if (!PLAIN_NAME.test(value) && !UNICODE_NAME.test(value)) this.#fail("Invalid character in identifier", token);
        return token;
      default:
        return token;
    }
  }

  /** The text up to a tag, less the whitespace that the tag's sign or `lstripBlocks` removes. */
  *#textBefore(tagStart: number, sign: string | undefined, isBlockLike: boolean): Generator<Token> {
    const source = this.#source;
    let end = tagStart;
    if (sign === "-") {
      while (end > this.#offset && ONE_SPACE.test(source[end - 1]!)) end--;
    } else if (sign !== "+" && isBlockLike && this.#options.lstripBlocks) {
      while (end > this.#offset && source[end - 1] !== "\n" && ONE_SPACE.test(source[end - 1]!)) end--;
      if (end > 0 && source[end - 1] !== "\n") end = tagStart;
    }
    if (end > this.#offset) yield this.#take("data", end - this.#offset);
    this.#moveTo(tagStart);
  }

  *#verbatim(kind: "raw" | "comment" | "linecomment"): Generator<Token> {
    const end = this.#match(this.#delimiters.closing[kind]);
    if (!end) {
      if (this.#offset === this.#source.length) return;
      this.#fail(kind === "raw" ? "Missing end of raw directive" : "Missing end of comment tag");
    }
    if (kind === "raw") yield* this.#textBefore(end.index, end[1], true);
    else if (end.index > this.#offset) yield this.#take(kind, end.index - this.#offset);
    yield this.#take(`${kind}_end`, end[0].length);
  }

  *#expression(kind: TagKind): Generator<Token> {
    const awaited: string[] = [];
    for (;;) {
      const end = awaited.length === 0 && this.#match(this.#delimiters.closing[kind]);
      if (end) return yield this.#take(`${kind}_end`, end[0].length);
      if (this.#offset === this.#source.length) return;
      const token = this.#expressionToken();
      if (token.type === "operator") this.#balance(token, awaited);
      yield token;
    }
  }

  #expressionToken(): Token {
    for (const [type, pattern] of EXPRESSION_TOKENS) {
      const match = this.#match(pattern);
      if (match) return this.#take(type, match[0].length);
    }
    const character = String.fromCodePoint(this.#source.codePointAt(this.#offset)!);
    const quoted = character === "'" ? `"'"` : `'${character.replace("\\", "\\\\")}'`;
    return this.#fail(`unexpected char ${quoted} at ${this.#offset}`);
  }

  #balance(token: Token, awaited: string[]): void {
    const closing = CLOSING_BRACKETS[token.value];
    if (closing) awaited.push(closing);
    else if (")]}".includes(token.value)) {
      const expected = awaited.pop();
      if (expected === token.value) return;
      this.#fail(`unexpected '${token.value}'${expected ? `, expected '${expected}'` : ""}`, token);
    }
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    return pattern.exec(this.#source);
  }

  #take(type: string, length: number): Token {
    const start = this.#offset;
    const token = new Token(this.#lineno, type, this.#source.slice(start, start + length), start - this.#lineStart + 1);
    this.#moveTo(start + length);
    return token;
  }

  #moveTo(offset: number): void {
    while (this.#lineEnd !== -1 && this.#lineEnd < offset) {
      this.#lineno++;
      this.#lineStart = this.#lineEnd + 1;
      this.#lineEnd = this.#source.indexOf("\n", this.#lineStart);
    }
    this.#offset = offset;
  }

  #fail(message: string, at: Token = this.#take("", 0)): never {
    throw new TemplateSyntaxError(message, at.lineno, this.name, this.filename, at.column);
  }
}
