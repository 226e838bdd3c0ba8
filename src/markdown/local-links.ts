import type { Token } from "markdown-it";
import { countLineEnds } from "../sources/source.js";
import type { LocalLink } from "./converted.js";
import { rewriteLinks } from "./links.js";

/** For each URL, the 0-based lines on which it is used, in order. */
type LinesByUrl = Map<string, number[]>;

/**
 * The local links of a converted body. The HTML says which there are, since plugins may add some; the tokens say where
 * they were written.
 */
export function findLocalLinks(html: string, tokens: readonly Token[], firstLine: number): LocalLink[] {
  const hrefs = localUrls(html);
  if (hrefs.length === 0) return [];
  const lines: LinesByUrl = new Map(hrefs.map((href) => [href, []]));
  let line = 0;
  for (const token of tokens) {
    // A table cell has no position of its own, and takes its row's.
    if (token.map) line = token.map[0];
    if (token.type === "html_block") locateInHtml(token.content, line, lines);
    else if (token.children) locateInText(token.content, token.children, line, lines);
  }
  for (const uses of lines.values()) uses.reverse();
  return hrefs.map((href) => ({ href, line: firstLine + (lines.get(href)?.pop() ?? 0) }));
}

function localUrls(html: string): string[] {
  const urls: string[] = [];
  rewriteLinks(html, (url) => {
    if (url[0] !== "#") urls.push(url);
    return url;
  });
  return urls;
}

function locateInHtml(html: string, firstLine: number, lines: LinesByUrl): void {
  let line = firstLine;
  let passed = 0;
  for (const url of localUrls(html)) {
    const at = offsetOfUrl(html, url, passed);
    line += countLineEnds(html.slice(passed, at));
    passed = Math.min(at + 1, html.length);
    lines.get(url)?.push(line);
  }
}

/** Where an attribute has `url`, or `from` if it is spelt another way. */
function offsetOfUrl(html: string, url: string, from: number): number {
  const [start = url] = url.split("&", 1);
  for (let at = html.indexOf(start, from); at > from; at = html.indexOf(start, at + 1)) {
    if (/["'=,]\s*$/.test(html.slice(Math.max(0, at - 80), at))) return at;
  }
  return from;
}

function locateInText(source: string, children: readonly Token[], firstLine: number, lines: LinesByUrl): void {
  let line = firstLine;
  let passed = 0;
  for (const token of children) {
    switch (token.type) {
      case "softbreak":
      case "hardbreak":
        line++;
        break;
      case "link_open":
        lines.get(String(token.attrGet("href")))?.push(line);
        break;
      case "image":
        lines.get(String(token.attrGet("src")))?.push(line);
        line += countLineEnds(token.content);
        break;
      case "html_inline":
        locateInHtml(token.content, line, lines);
        line += countLineEnds(token.content);
        break;
      case "code_inline": {
        // The token has spaces where the span had line ends.
        const start = source.indexOf(token.markup, passed) + token.markup.length;
        passed = source.indexOf(token.markup, start + token.content.length) + token.markup.length;
        line += countLineEnds(source.slice(start, passed));
      }
    }
  }
}
