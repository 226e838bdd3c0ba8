import type { Token } from "markdown-it";
import { countLineEnds } from "../sources/source.js";
import type { LocalLink } from "./converted.js";
import { isExternal, listLinks } from "./html/links.js";

/** Takes a URL and its 0-based line. */
type Found = (href: string, line: number) => void;

/**
 * The local links of a converted body. The tokens say where they were written.
 * @param html Says which there are, if plugins or raw HTML may have added some that no token shows.
 */
export function findLocalLinks(html: string | undefined, tokens: readonly Token[], firstLine: number): LocalLink[] {
  const written: LocalLink[] = [];
  const found: Found = (href, line) => void written.push({ href, line: firstLine + line });
  let line = 0;
  for (const token of tokens) {
    // A table cell has no position of its own, and takes its row's.
    if (token.map) line = token.map[0];
    if (token.type === "html_block") locateInHtml(token.content, line, found);
    else if (token.children && token.children.length > 0) locateInText(token.content, token.children, line, found);
  }
  if (html === undefined) return written.filter(({ href }) => href !== "" && href[0] !== "#" && !isExternal(href));
  const lines = new Map<string, number[]>();
  for (const { href } of written) lines.set(href, []);
  for (const link of written.reverse()) lines.get(link.href)?.push(link.line);
  return localUrls(html).map((href) => ({ href, line: lines.get(href)?.pop() ?? firstLine }));
}

function localUrls(html: string): string[] {
  return listLinks(html).filter((url) => url[0] !== "#");
}

function locateInHtml(html: string, firstLine: number, found: Found): void {
  let line = firstLine;
  let passed = 0;
  for (const url of localUrls(html)) {
    const at = offsetOfUrl(html, url, passed);
    line += countLineEnds(html.slice(passed, at));
    passed = Math.min(at + 1, html.length);
    found(url, line);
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

function locateInText(source: string, children: readonly Token[], firstLine: number, found: Found): void {
  let line = firstLine;
  let passed = 0;
  for (const token of children) {
    switch (token.type) {
      case "softbreak":
      case "hardbreak":
        line++;
        break;
      case "link_open":
        found(String(token.attrGet("href")), line);
        break;
      case "image":
        found(String(token.attrGet("src")), line);
        line += countLineEnds(token.content);
        break;
      case "math_inline":
        line += countLineEnds(token.content);
        break;
      case "html_inline":
        locateInHtml(token.content, line, found);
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
