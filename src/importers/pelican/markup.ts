import type { Warn } from "../../sources/diagnostic.js";
import type { Source } from "../../sources/source.js";
import { codeBlock, convertTags, isInCodeSpan, Unconvertible } from "../tags.js";

/** The URL for a link such as `{filename}a.md`, given `filename` and `a.md`. */
type UrlOf = (kind: string, target: string) => string | Unconvertible;

const KINDS = "filename|static|attach|tag|category|author|index";
const PELICAN_SYNTAX = new RegExp(
  [
    String.raw`(?<fenced>^(?<fence>\x60{3,}|~{3,})[^\x60\n]*\n[^]*?^\k<fence>[ \t]*$)`,
    String.raw`(?<=^\n)(?: {4}|\t)(?<mark>:::+|#!)(?<language>[\w+#-]+)(?<options> .*)?\n(?<code>(?:\n*(?: {4}|\t).*(?:\n|$))*)`,
    String.raw`(?<=\]\(<?|\]:[ \t]*|=["']?)[{|](?<kind>${KINDS})[}|](?<target>(?:[^\s"')>#?]| (?=[^"'\s>]+[)"']))*)`,
    String.raw`(?<contents>^\[TOC\]$)`,
    // The tags of the liquid_tags plugin
    String.raw`^\{%.*?%\}`,
  ].join("|"),
  "gm",
);

/** Converts links to files and terms, and CodeHilite's indented blocks that name their language. */
export function convertMarkup(body: Source, urlOf: UrlOf, warn: Warn): string {
  return convertTags(body, PELICAN_SYNTAX, warn, ({ parts, lead }) => {
    const { fenced, mark, language, options = "", code, kind, target = "", contents } = parts;
    if (fenced !== undefined) return fenced;
    if (kind !== undefined) return isInCodeSpan(lead) ? `{${kind}}${target}` : urlOf(kind, target);
    if (contents !== undefined) return "";
    if (code === undefined) return new Unconvertible();
    const shape = {
      language,
      markedLines: /hl_lines="([^"]*)"/.exec(options)?.[1],
      firstNumber: mark === "#!" ? "1" : undefined,
    };
    return `${codeBlock(code.replace(/^(?: {4}|\t)/gm, ""), shape, "")}\n`;
  });
}
