import { urlOfRoute } from "../site/routes.js";
import type { Warn } from "../sources/diagnostic.js";
import { countLineEnds, Source } from "../sources/source.js";
import type { OldPage } from "./generator.js";

/** Why a tag has no Markdown of the same meaning. */
export class Unconvertible {
  constructor(readonly cause = "is not converted") {}
}

export interface Tag {
  /** The named groups of the pattern that found it. */
  readonly parts: Partial<Record<string, string>>;
  /** What comes before it on its line. */
  readonly lead: string;
  /** Converts the tags in a part of this one. */
  convert(part: string): string;
}

const SHOWN_LENGTH = 60;

/** Replaces each match of `pattern`. One that cannot be converted stays as text, and is noted at its line. */
export function convertTags(
  source: Source,
  pattern: RegExp,
  warn: Warn,
  convert: (tag: Tag) => string | Unconvertible,
): string {
  const { path, text } = source;
  let [result, end, line] = ["", 0, source.firstLine];
  for (const { 0: written, index, groups: parts = {} } of text.matchAll(pattern)) {
    const between = text.slice(end, index);
    line += countLineEnds(between);
    const converted = convert({
      parts,
      lead: text.slice(text.lastIndexOf("\n", index - 1) + 1, index),
      convert: (part) => {
        const firstLine = line + countLineEnds(written, written.indexOf(part));
        return convertTags(new Source(path, part, firstLine), pattern, warn, convert);
      },
    });
    if (converted instanceof Unconvertible) warn({ path, line, message: `${shown(written)} ${converted.cause}` });
    result += between + (converted instanceof Unconvertible ? written : converted);
    line += countLineEnds(written);
    end = index + written.length;
  }
  return result + text.slice(end);
}

function shown(tag: string): string {
  const words = tag.trim().replace(/\s+/g, " ");
  return words.length > SHOWN_LENGTH ? `${words.slice(0, SHOWN_LENGTH)}…` : words;
}

export function isInCodeSpan(lead: string): boolean {
  return (lead.match(/`+/g) ?? []).length % 2 === 1;
}

export function linkTo(page: OldPage | undefined, basePath: string, fragment = ""): string | Unconvertible {
  if (page === undefined) return new Unconvertible("names no page that was imported");
  return urlOfRoute(basePath, page.route) + fragment;
}

/** The path of a site's URL, with a slash at each end. */
export function basePathOf(url: string | undefined): string {
  return `/${(url ?? "").replace(/^(?:\w+:)?\/\/[^/]*/, "")}/`.replace(/\/+/g, "/");
}

export interface CodeOptions {
  readonly language?: string | undefined;
  readonly title?: string | undefined;
  readonly markedLines?: string | undefined;
  readonly firstNumber?: string | undefined;
}

/** What follows the opening backticks of a fence. */
export function fenceInfo({ language, title, markedLines, firstNumber }: CodeOptions): string {
  const options = Object.entries({ title, hl_lines: markedLines, linenums: firstNumber });
  const written = options.flatMap(([name, value]) => (value ? [`${name}="${value}"`] : []));
  return [language || (written.length > 0 ? "text" : ""), ...written].join(" ");
}

/** A block of code in place of a tag. In a list it keeps the tag's indentation. */
export function codeBlock(code: string, options: CodeOptions, lead: string, isHtml = false): string {
  const lines = code.replace(/^[ \t]*\n/, "").trimEnd();
  if (isHtml) return `<pre><code>${escapeHtml(lines)}</code></pre>`;
  const longest = (lines.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  const indent = /^[ \t]*/.exec(lead)?.[0] ?? "";
  const isIndented = lines.split("\n").every((line) => line.startsWith(indent) || line === "");
  const body = isIndented ? lines : lines.replace(/^/gm, indent);
  return `${lead === indent ? "" : `\n${indent}`}${fence}${fenceInfo(options)}\n${body}\n${indent}${fence}`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
