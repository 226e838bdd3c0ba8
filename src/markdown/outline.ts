import type { Token } from "markdown-it";
import type { FirstHeading, TocEntry } from "./converted.js";
import { HtmlScanner } from "./html/scanner.js";
import { OpenElements } from "./html/whole-html.js";
import { plainText } from "./plain-text.js";

const INVISIBLE = /\s+|<!--.*?-->|<(script|style)\b.*?<\/\1>|<\/?(?:a|p|div|span|link|meta|ssg-hooked)\b[^>]*>/isy;

/** The headings as a tree: each one goes under the nearest earlier heading of a higher rank. */
export function tableOfContents(tokens: readonly Token[]): TocEntry[] {
  const toc: TocEntry[] = [];
  const ancestors: TocEntry[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.type !== "heading_open") continue;
    const title = plainText(tokens[index + 1]!);
    if (title === "") continue;
    const entry = { id: String(token.attrGet("id") ?? ""), title, level: Number(token.tag.slice(1)), children: [] };
    while ((ancestors.at(-1)?.level ?? 0) >= entry.level) ancestors.pop();
    (ancestors.at(-1)?.children ?? toc).push(entry);
    ancestors.push(entry);
  }
  return toc;
}

/** The first heading of the running text. One in a quote, an admonition or the like is not the page's title. */
export function firstHeading(tokens: readonly Token[], html: string): FirstHeading | undefined {
  let depth = 0;
  const rawHtml = new OpenElements();
  for (let index = 0; index < tokens.length; index++) {
    const { type, tag, nesting, content } = tokens[index]!;
    const text = type === "heading_open" && depth === 0 && !rawHtml.isInAside ? plainText(tokens[index + 1]!) : "";
    if (text !== "") return { text, level: Number(tag.slice(1)), leading: startsWithHeading(html, tag) };
    depth += nesting;
    if (type !== "html_block" || depth > 0) continue;
    const scanner = new HtmlScanner(content);
    for (let found = scanner.next(); found; found = scanner.next()) rawHtml.pass(content, found);
  }
  return undefined;
}

function startsWithHeading(html: string, tag: string): boolean {
  let visibleFrom = 0;
  INVISIBLE.lastIndex = 0;
  while (INVISIBLE.test(html)) visibleFrom = INVISIBLE.lastIndex;
  return html.startsWith(`<${tag} id="`, visibleFrom);
}
