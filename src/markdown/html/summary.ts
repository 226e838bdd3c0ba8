import { markerLength } from "../syntax/summary-marker.js";
import { HtmlScanner, type Tag } from "./scanner.js";
import { OpenElements, wholeHtml } from "./whole-html.js";

const FOOTNOTE_REFERENCE = /<sup class="footnote-ref"><a [^<]*<\/a><\/sup>/g;
const FOOTNOTES_START = '<hr class="footnotes-sep"';
/** The usual start of a page: a paragraph that begins with text, and has no markup but simple pairs of tags. */
const PLAIN_OPENING = /^<p>[^\s<][^<]*(?:<(?:(em|strong|code|s)|(a) href="[^"<>]*")>[^<]*<\/\1\2>[^<]*){0,50}<\/p>/;
/** The text inside these is not read as prose. */
const WORDLESS = ["svg", "video", "audio", "iframe", "object", "script", "style"];
const PICTURE = /<(?:img|svg|video|audio|iframe|object|embed)\b/i;
const TITLE = /<p class="(?:markdown-alert|admonition)-title"/y;

/**
 * The summary of a converted body, and the body without its marker. Cutting the HTML, not the Markdown, means that
 * references are already resolved and that a marker in code is already text.
 */
export function splitSummary(html: string): { html: string; summary: string } {
  // A search is quick if its first character is rare.
  const marker = html.includes("!--") ? findMarker(html) : undefined;
  if (!marker) return { html, summary: firstParagraph(html) };
  const before = html.slice(0, marker.start);
  const ownLine = html[marker.end] === "\n" && (before === "" || before.endsWith("\n"));
  return { html: before + html.slice(marker.end + (ownLine ? 1 : 0)), summary: excerpt(withoutFootnotes(before)) };
}

function findMarker(html: string): Tag | undefined {
  const scanner = new HtmlScanner(html);
  const open = new OpenElements();
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    open.pass(html, tag);
    if (tag.kind === "comment" && markerLength(html, tag.start) > 0 && !open.has("code")) return tag;
  }
  return undefined;
}

/** The first paragraph of the running text; failing that, the first in an aside or a list, or else the first picture. */
export function firstParagraph(page: string): string {
  const opening = PLAIN_OPENING.exec(page)?.[0];
  if (opening !== undefined) return opening;
  const html = withoutFootnotes(page);
  const scanner = new HtmlScanner(html);
  const open = new OpenElements();
  let aside = "";
  let picture = "";
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    const isAside = open.isInAside;
    for (const { name, start, end } of open.pass(html, tag)) {
      TITLE.lastIndex = start;
      if ((name !== "p" && name !== "li") || (isAside && aside !== "") || TITLE.test(html)) continue;
      const paragraph = name === "p" ? excerpt(html.slice(start, tag.start)) : asParagraph(html.slice(end, tag.start));
      if (!hasWords(paragraph)) picture ||= PICTURE.test(paragraph) ? paragraph : "";
      else if (isAside) aside = paragraph;
      else return paragraph;
    }
  }
  const unclosed = open.tags.find(({ name }) => name === "p");
  return unclosed ? excerpt(html.slice(unclosed.start)) : aside || picture;
}

function asParagraph(item: string): string {
  return /<(?:p|pre|div|table|blockquote|h\d)\b/.test(item) ? "" : excerpt(`<p>${item}`);
}

/** Pictures, badges and anchors alone, as in `<a id="top"></a>`, say nothing of the page. */
function hasWords(paragraph: string): boolean {
  const scanner = new HtmlScanner(paragraph);
  const open = new OpenElements();
  let passed = 0;
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    const text = paragraph.slice(passed, tag.start).replaceAll("&nbsp;", "");
    if (text.trim() !== "" && !WORDLESS.some((name) => open.has(name))) return true;
    open.pass(paragraph, tag);
    passed = tag.end;
  }
  return false;
}

function withoutFootnotes(html: string): string {
  const start = html.indexOf(FOOTNOTES_START);
  return start === -1 ? html : html.slice(0, start);
}

function excerpt(piece: string): string {
  return wholeHtml(piece.replace(FOOTNOTE_REFERENCE, ""));
}
