import type { Token } from "markdown-it";
import type { FirstHeading, TocEntry } from "./converted.js";
import { plainText } from "./plain-text.js";

const INVISIBLE = /\s+|<!--.*?-->|<(script|style)\b.*?<\/\1>|<\/?(?:a|p|div|span|link|meta)\b[^>]*>/isy;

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

export function firstHeading({ title, level }: TocEntry, html: string): FirstHeading {
  let visibleFrom = 0;
  INVISIBLE.lastIndex = 0;
  while (INVISIBLE.test(html)) visibleFrom = INVISIBLE.lastIndex;
  return { text: title, level, leading: html.startsWith(`<h${level} id="`, visibleFrom) };
}
