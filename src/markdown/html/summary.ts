import { HtmlScanner, type Tag } from "../html-scanner.js";
import { markerLength } from "../syntax/summary-marker.js";
import { OpenElements, wholeHtml } from "./whole-html.js";

const FOOTNOTE_REFERENCE = /<sup class="footnote-ref"><a [^<]*<\/a><\/sup>/g;
const FOOTNOTES_START = '<hr class="footnotes-sep"';
/** The usual start of a page: a paragraph that begins with text, and has no markup but simple pairs of tags. */
const PLAIN_OPENING = /^<p>[^\s<][^<]*(?:<(?:(em|strong|code|s)|(a) href="[^"<>]*")>[^<]*<\/\1\2>[^<]*){0,50}<\/p>/;
/** A paragraph inside one of these is an aside to the text, not its opening. */
const ASIDES = ["blockquote", "li", "table", "aside", "figure", "details", "nav"];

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
  const open = new OpenElements(html);
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    open.pass(tag);
    if (tag.kind === "comment" && markerLength(html, tag.start) > 0 && !open.has("code")) return tag;
  }
  return undefined;
}

/** The first paragraph of the running text; failing that, the first one in an aside, or the first list item. */
function firstParagraph(page: string): string {
  const opening = PLAIN_OPENING.exec(page)?.[0];
  if (opening !== undefined) return opening;
  const html = withoutFootnotes(page);
  const scanner = new HtmlScanner(html);
  const open = new OpenElements(html);
  let fallback = "";
  let alert: Tag | undefined;
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    if (html.startsWith('<div class="markdown-alert ', tag.start)) alert ??= tag;
    for (const element of open.pass(tag)) {
      if (element === alert) alert = undefined;
      if (element.name === "li") fallback ||= asParagraph(html.slice(element.end, tag.start));
      if (element.name !== "p" || html.startsWith('<p class="markdown-alert-title"', element.start)) continue;
      const isAside = alert !== undefined || ASIDES.some((name) => open.has(name));
      if (isAside && fallback !== "") continue;
      const paragraph = excerpt(html.slice(element.start, tag.start));
      if (isAside) fallback = paragraph;
      else if (hasContent(paragraph)) return paragraph;
    }
  }
  const unclosed = open.tags.find(({ name }) => name === "p");
  return unclosed ? excerpt(html.slice(unclosed.start)) : fallback;
}

function asParagraph(item: string): string {
  return /<(?:p|pre|div|table|blockquote|h\d)\b/.test(item) ? "" : excerpt(`<p>${item}`);
}

/** Anchors alone, as in `<a id="top"></a>`, make a paragraph that shows nothing. */
function hasContent(paragraph: string): boolean {
  return paragraph !== "" && !/^(?:<\/?(?:p|a|span|br)\b[^>]*>|\s)*$/i.test(paragraph);
}

function withoutFootnotes(html: string): string {
  const start = html.indexOf(FOOTNOTES_START);
  return start === -1 ? html : html.slice(0, start);
}

function excerpt(piece: string): string {
  return wholeHtml(piece.replace(FOOTNOTE_REFERENCE, ""));
}
