import { TemplateRuntimeError } from "../../errors.js";
import { boundArgument, integerArgument, isOmitted, stringArgument } from "../calls/arguments.js";
import { checkSize } from "../limits.js";
import type { MethodDeclarations } from "./method-table.js";
import { sliceText, splitLines, splitWords, stringOf, strip, textLength } from "../text/strings.js";
import { Tuple } from "../containers/tuple.js";
import { typeName } from "../operations/type-name.js";

/** The part of the text between two optional bounds, and where it starts; `undefined` if they cross. */
function windowOf(text: string, start: unknown, end: unknown): { part: string; offset: number } | undefined {
  if (isOmitted(start) && isOmitted(end)) return { part: text, offset: 0 };
  const length = textLength(text);
  const from = boundArgument(start, length, 0);
  const to = Math.min(length, boundArgument(end, length, length));
  return from > to ? undefined : { part: sliceText(text, from, to), offset: from };
}

type Search = (text: string, sub: unknown, start: unknown, end: unknown) => number;

function finder(direction: "indexOf" | "lastIndexOf"): Search {
  return (text, sub, start, end) => {
    const sought = stringArgument(sub, "the substring");
    const window = windowOf(text, start, end);
    const index = window?.part[direction](sought) ?? -1;
    return window && index >= 0 ? window.offset + textLength(window.part.slice(0, index)) : -1;
  };
}

function insisting(search: Search): Search {
  return (...args) => {
    const index = search(...args);
    if (index < 0) throw new TemplateRuntimeError("substring not found");
    return index;
  };
}

function edgeTest(edge: "startsWith" | "endsWith"): (...args: Parameters<Search>) => boolean {
  return (text, affixes, start, end) => {
    const window = windowOf(text, start, end);
    const matches = (affix: unknown): boolean => {
      const sought = stringOf(affix);
      if (sought !== undefined) return window?.part[edge](sought) ?? false;
      const problem = `first arg must be str or a tuple of str, not ${typeName(affix)}`;
      throw new TemplateRuntimeError(`${edge.toLowerCase()} ${problem}`);
    };
    return affixes instanceof Tuple ? affixes.some(matches) : matches(affixes);
  };
}

function separatorArgument(value: unknown): string {
  const separator = stringArgument(value, "the separator");
  if (separator === "") throw new TemplateRuntimeError("empty separator");
  return separator;
}

/** A count of splits or replacements, where any negative number means no limit. */
export function limitArgument(value: unknown = -1): number {
  const limit = integerArgument(value);
  return limit < 0 ? Infinity : limit;
}

function splitAtSpaces(text: string, limit: number): string[] {
  const words = splitWords(text);
  if (words.length <= limit) return words;
  const kept = words.slice(0, limit);
  const end = kept.reduce((position, word) => text.indexOf(word, position) + word.length, 0);
  return [...kept, strip(text.slice(end), undefined, "start")];
}

function joinBeyond(parts: string[], separator: string, limit: number): string[] {
  return parts.length <= limit + 1 ? parts : [...parts.slice(0, limit), parts.slice(limit).join(separator)];
}

function split(text: string, sep: unknown, maxsplit: unknown): string[] {
  const limit = limitArgument(maxsplit);
  if (isOmitted(sep)) return splitAtSpaces(text, limit);
  const separator = separatorArgument(sep);
  return joinBeyond(text.split(separator), separator, limit);
}

/** Reverses UTF-16 units. Reversing again mends the pairs that this breaks. */
function mirror(text: string): string {
  return text.split("").reverse().join("");
}

function splitFromEnd(text: string, sep: unknown, maxsplit: unknown): string[] {
  const separator = isOmitted(sep) ? sep : mirror(separatorArgument(sep));
  return split(mirror(text), separator, maxsplit).map(mirror).reverse();
}

function partition(text: string, separator: string, index: number): Tuple {
  return new Tuple([text.slice(0, index), separator, text.slice(index + separator.length)]);
}

/** Replaces the first `limit` occurrences. An empty `old` is found before and after each character. */
export function replaceText(text: string, old: string, replacement: string, limit: number): string {
  const parts = joinBeyond(old === "" ? ["", ...Array.from(text), ""] : text.split(old), old, limit);
  if (replacement.length > old.length) checkSize((parts.length - 1) * replacement.length);
  return parts.join(replacement);
}

/** Methods that give a number or a truth value. */
export const SEARCH_METHODS: MethodDeclarations<string> = {
  "find(sub, start?, end?, /)": finder("indexOf"),
  "rfind(sub, start?, end?, /)": finder("lastIndexOf"),
  "index(sub, start?, end?, /)": insisting(finder("indexOf")),
  "rindex(sub, start?, end?, /)": insisting(finder("lastIndexOf")),
  "startswith(prefix, start?, end?, /)": edgeTest("startsWith"),
  "endswith(suffix, start?, end?, /)": edgeTest("endsWith"),
  "count(sub, start?, end?, /)": (text, sub: unknown, start: unknown, end: unknown) => {
    const sought = stringArgument(sub, "the substring");
    const part = windowOf(text, start, end)?.part;
    if (part === undefined) return 0;
    return sought === "" ? textLength(part) + 1 : part.split(sought).length - 1;
  },
};

/** Methods that give a list or tuple of strings. */
export const SPLIT_METHODS: MethodDeclarations<string> = {
  "split(sep?, maxsplit?)": split,
  "rsplit(sep?, maxsplit?)": splitFromEnd,
  "splitlines(keepends?)": (text, keepends: unknown = false) => splitLines(text, integerArgument(keepends) !== 0),
  "partition(sep, /)": (text, sep: unknown) => {
    const separator = separatorArgument(sep);
    const index = text.indexOf(separator);
    return index < 0 ? new Tuple([text, "", ""]) : partition(text, separator, index);
  },
  "rpartition(sep, /)": (text, sep: unknown) => {
    const separator = separatorArgument(sep);
    const index = text.lastIndexOf(separator);
    return index < 0 ? new Tuple(["", "", text]) : partition(text, separator, index);
  },
};
