import { Markup, escapeHtml } from "../../../jinja/values/index.js";
import { HtmlScanner } from "../../../markdown/html/scanner.js";
import { wholeHtml } from "../../../markdown/html/whole-html.js";
import { withPygmentsClasses } from "../../../markdown/python/pygments-classes.js";

const CODE_BLOCK = /(<div class="highlight[ "][^]*?)?<pre[ >][^]*?<\/pre>/g;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|&#?\w+;|[\p{L}\p{N}_][\p{L}\p{N}\p{M}_'-]*/gu;

/** Text for a theme that escapes nothing. Most comes back as it is, and the rest is not escaped again by `|e`. */
export function inHtml(text: string): string | Markup {
  const html = text.replace(/[<>"]|&(?=#|\w{2})/g, escapeHtml);
  return html === text ? text : new Markup(html);
}

/** Pelican's themes colour code by Pygments' class names, within `div.highlight`. */
export function withPygmentsCode(html: string): string {
  return html.replace(CODE_BLOCK, (block, frame: string | undefined) => {
    if (frame === undefined && !block.startsWith("<pre><code")) return block;
    const coloured = block.replace(/<span class="hljs-[^"]*">/g, withPygmentsClasses);
    return frame === undefined ? `<div class="highlight">${coloured}</div>` : coloured;
  });
}

export function withoutFirstHeading(html: string): string {
  return html.replace(/<(h[1-6])\b[^]*?<\/\1>\n?/, "");
}

/** The first `count` words, with the elements that they leave open closed. */
export function firstWords(html: string, count: number, suffix: string): string {
  if (count === 0) return "";
  const scanner = new HtmlScanner(html);
  let [words, end, start] = [0, 0, 0];
  for (let tag = scanner.next(); ; tag = scanner.next()) {
    const isCode = tag?.kind === "close" && (tag.name === "script" || tag.name === "style");
    for (const word of isCode ? [] : html.slice(start, tag?.start).matchAll(WORD)) {
      if (word[0].startsWith("&")) continue;
      if (++words > count) return wholeHtml(html.slice(0, end) + (suffix && ` ${suffix}`));
      end = start + word.index + word[0].length;
    }
    if (tag === undefined) return html;
    start = tag.end;
  }
}
