import { TemplateRuntimeError } from "../../errors.js";
import { integerArgument, isOmitted, stringArgument } from "../calls/arguments.js";
import { dictGet } from "../containers/dict.js";
import { formatString } from "../formatting/format-string.js";
import { characterAt } from "../formatting/integer-digits.js";
import { align, center } from "../formatting/padding.js";
import { toArray } from "../operations/iteration.js";
import { encodeText } from "../text/encodings.js";
import {
  capitalize,
  foldCase,
  isLowerCase,
  isTitleCase,
  isUpperCase,
  swapCase,
  titleCase,
} from "../text/letter-case.js";
import { checkSize, repeatText } from "../limits.js";
import { dictEntries, isDict } from "../containers/mapping.js";
import { type MethodDeclarations, MethodTable } from "./method-table.js";
import { stringOf, strip, textLength } from "../text/strings.js";
import { typeName } from "../operations/type-name.js";
import { codecArgument } from "./bytes.js";
import { formatMethods } from "./string-format.js";
import { limitArgument, replaceText, SEARCH_METHODS, SPLIT_METHODS } from "./string-search.js";

function fillArgument(value: unknown = " "): string {
  const fill = stringArgument(value, "the fill character");
  if (textLength(fill) !== 1) throw new TemplateRuntimeError("The fill character must be exactly one character long");
  return fill;
}

/** The characters to strip; `undefined` stands for white space. */
export function stripArgument(value: unknown): string | undefined {
  if (isOmitted(value)) return undefined;
  const chars = stringOf(value);
  if (chars === undefined) throw new TemplateRuntimeError("strip arg must be None or str");
  return chars;
}

function expandTabs(text: string, tabsize: unknown = 8): string {
  const size = integerArgument(tabsize);
  let column = 0;
  let expanded = "";
  for (const character of text) {
    const piece = character === "\t" ? repeatText(" ", size > 0 ? size - (column % size) : 0) : character;
    column = character === "\n" || character === "\r" ? 0 : column + textLength(piece);
    expanded += piece;
  }
  return expanded;
}

function translate(text: string, table: unknown): string {
  if (!isDict(table)) throw new TemplateRuntimeError(`translate() needs a dict, not ${typeName(table)}`);
  return text.replace(/./gsu, (character) => {
    const replacement = dictGet(table, character.codePointAt(0));
    if (replacement === undefined) return character;
    return replacement === null ? "" : (stringOf(replacement) ?? characterAt(integerArgument(replacement)));
  });
}

function codePoints(value: unknown): number[] {
  return Array.from(stringArgument(value, "a maketrans() argument"), (character) => character.codePointAt(0)!);
}

function makeTranslation(_text: string, from: unknown, to: unknown, removed: unknown = ""): Map<unknown, unknown> {
  if (to === undefined && isDict(from)) {
    return new Map(dictEntries(from).map(([key, value]) => [stringOf(key)?.codePointAt(0) ?? key, value]));
  }
  const [sources, targets] = [codePoints(from), codePoints(to)];
  if (sources.length !== targets.length) {
    throw new TemplateRuntimeError("the first two maketrans arguments must have equal length");
  }
  const table = new Map<unknown, unknown>(sources.map((source, index) => [source, targets[index]]));
  for (const codePoint of codePoints(removed)) table.set(codePoint, null);
  return table;
}

/** Joins texts, refusing a long separator that is repeated beyond the size limit. */
export function joinTexts(texts: readonly string[], separator: string): string {
  checkSize(texts.length * separator.length);
  return texts.join(separator);
}

function join(separator: string, items: unknown): string {
  const texts = toArray(items).map((item, index) => {
    const text = stringOf(item);
    if (text !== undefined) return text;
    throw new TemplateRuntimeError(`sequence item ${index}: expected str instance, ${typeName(item)} found`);
  });
  return joinTexts(texts, separator);
}

/** Methods that give the text changed. On markup they give markup. */
export const TRANSFORM_METHODS: MethodDeclarations<string> = {
  "capitalize()": capitalize,
  "casefold()": foldCase,
  "lower()": (text) => text.toLowerCase(),
  "swapcase()": swapCase,
  "title()": titleCase,
  "upper()": (text) => text.toUpperCase(),
  "strip(chars?, /)": (text, chars: unknown) => strip(text, stripArgument(chars)),
  "lstrip(chars?, /)": (text, chars: unknown) => strip(text, stripArgument(chars), "start"),
  "rstrip(chars?, /)": (text, chars: unknown) => strip(text, stripArgument(chars), "end"),
  "expandtabs(tabsize?)": expandTabs,
  "translate(table, /)": translate,
  "removeprefix(prefix, /)": (text, given: unknown) => {
    const prefix = stringArgument(given, "removeprefix() argument");
    return text.startsWith(prefix) ? text.slice(prefix.length) : text;
  },
  "removesuffix(suffix, /)": (text, given: unknown) => {
    const suffix = stringArgument(given, "removesuffix() argument");
    return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
  },
  "zfill(width, /)": (text, width: unknown) => {
    const sign = /^[+-]?/.exec(text)![0];
    return sign + align(text.slice(sign.length), ">", integerArgument(width) - sign.length, "0");
  },
};

/** Methods that put their second argument into the text. On markup they escape it. */
export const INSERT_METHODS: MethodDeclarations<string> = {
  "center(width, fillchar?, /)": (text, width: unknown, fill: unknown) =>
    center(text, integerArgument(width), fillArgument(fill)),
  "ljust(width, fillchar?, /)": (text, width: unknown, fill: unknown) =>
    align(text, "<", integerArgument(width), fillArgument(fill)),
  "rjust(width, fillchar?, /)": (text, width: unknown, fill: unknown) =>
    align(text, ">", integerArgument(width), fillArgument(fill)),
  "replace(old, new, count?, /)": (text, old: unknown, replacement: unknown, count: unknown) =>
    replaceText(
      text,
      stringArgument(old, "replace() argument 1"),
      stringArgument(replacement, "replace() argument 2"),
      limitArgument(count),
    ),
};

/** Methods that give the same for markup as for plain text. */
export const QUERY_METHODS: MethodDeclarations<string> = {
  ...SEARCH_METHODS,
  "encode(encoding?, errors?)": (text, encoding: unknown, errors: unknown) =>
    encodeText(text, codecArgument(encoding), errors),
  "maketrans(x, y?, z?, /)": makeTranslation,
  "isalnum()": (text) => /^[\p{L}\p{N}]+$/u.test(text),
  "isalpha()": (text) => /^\p{L}+$/u.test(text),
  "isascii()": (text) => /^\p{ASCII}*$/u.test(text),
  "isdecimal()": (text) => /^\p{Nd}+$/u.test(text),
  "isdigit()": (text) => /^[\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒]+$/u.test(text),
  "isidentifier()": (text) => /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(text),
  "islower()": isLowerCase,
  "isnumeric()": (text) => /^[\p{N}零一二三四五六七八九十百千万萬億亿兆]+$/u.test(text),
  "isprintable()": (text) => !/(?! )[\p{C}\p{Z}]/u.test(text),
  "isspace()": (text) => text !== "" && strip(text) === "",
  "istitle()": isTitleCase,
  "isupper()": isUpperCase,
};

export const STRING_METHODS = new MethodTable<string>({
  ...TRANSFORM_METHODS,
  ...INSERT_METHODS,
  ...SPLIT_METHODS,
  ...QUERY_METHODS,
  ...formatMethods(formatString),
  "join(iterable, /)": join,
});
