/** A string in a wrapper. It lets the modules that `Markup` is built on treat markup as text. */
export abstract class BoxedString {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }

  valueOf(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

/** The characters of a string or of markup; `undefined` for anything else. */
export function stringOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return value instanceof BoxedString ? value.text : undefined;
}

/** What Python counts as white space, as the inside of a character class. It differs from JavaScript's `\s`. */
export const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

/** Python's `\w`, as the inside of a character class. */
export const WORD = "\\p{L}\\p{N}_";

const SURROGATE = /[\ud800-\udfff]/;
const ONE_SPACE = new RegExp(`[${SPACE}]`);
const NON_SPACE_RUN = new RegExp(`[^${SPACE}]+`, "g");
// oxlint-disable-next-line no-control-regex -- Python ends lines at these control characters too.
const LINE_BREAK = /\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g;

/** `text.charCodeAt(index)` for tight loops: V8 looks that method up slowly once it has met many kinds of string. */
export function codeUnitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

/** The text in a form that is indexed by code point: itself, unless it has characters beyond U+FFFF. */
export function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

export function textLength(text: string): number {
  return characters(text).length;
}

/** `text.slice`, counting code points. */
export function sliceText(text: string, start: number, end?: number): string {
  const part = characters(text).slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

/** Orders by code point, where JavaScript's `<` orders by UTF-16 unit. */
export function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (codeUnitAt(left, index) !== codeUnitAt(right, index))
      return left.codePointAt(index)! - right.codePointAt(index)!;
  }
  return left.length - right.length;
}

function isSpaceAt(text: string, index: number): boolean {
  const code = codeUnitAt(text, index);
  return code > 32 && code < 127 ? false : ONE_SPACE.test(text.charAt(index));
}

/** Removes white space, or any of the characters in `removed`, from the ends of the text. */
export function strip(text: string, removed?: string, ends: "both" | "start" | "end" = "both"): string {
  const chars = removed === undefined ? text : characters(text);
  const isRemoved = (index: number): boolean =>
    removed === undefined ? isSpaceAt(text, index) : removed.includes(chars[index]!);
  let start = 0;
  let end = chars.length;
  if (ends !== "end") while (start < end && isRemoved(start)) start++;
  if (ends !== "start") while (end > start && isRemoved(end - 1)) end--;
  return typeof chars === "string" ? chars.slice(start, end) : chars.slice(start, end).join("");
}

/** The runs of text between white space. */
export function splitWords(text: string): string[] {
  return text.match(NON_SPACE_RUN) ?? [];
}

export function splitLines(text: string, keepEnds = false): string[] {
  const lines = text.split(LINE_BREAK);
  if (lines.at(-1) === "") lines.pop();
  const endings = keepEnds ? text.match(LINE_BREAK) : null;
  return endings ? lines.map((line, index) => line + (endings[index] ?? "")) : lines;
}

const NEEDS_ESCAPE = /['"\\]|(?! )[\p{C}\p{Z}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A character as Python writes it in a string literal: `\xe9`, `\u65e5` or `\U0001f600`. */
export function escapeCharacter(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

/** Python's `repr(str)`. */
export function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(NEEDS_ESCAPE, (character) => {
    if (character === "'" || character === '"') return character === mark ? `\\${mark}` : character;
    return SHORT_ESCAPES[character] ?? escapeCharacter(character);
  });
  return mark + body + mark;
}
