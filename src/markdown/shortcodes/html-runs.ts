import { HtmlScanner } from "../html/scanner.js";
import { OpenElements } from "../html/whole-html.js";
import { matchFrom } from "../match-from.js";

/** A stretch of a macro's result that is HTML. What lies between two is Markdown. */
export interface HtmlRun {
  readonly start: number;
  readonly end: number;
  /** Whether it leaves an element for a later one to close. */
  readonly isOpen: boolean;
}

/** The tags that start a block of HTML in CommonMark. */
const BLOCK_NAMES = `address article aside base basefont blockquote body caption center col colgroup dd details dialog
  dir div dl dt fieldset figcaption figure footer form frame frameset h[1-6] head header hr html iframe legend li link
  main menu menuitem nav noframes ol optgroup option p param pre script search section style summary table tbody td
  textarea tfoot th thead title tr track ul`.replace(/\s+/g, "|");

export const BLOCK_TAG = RegExp(`^<(?:!--|/?(?:${BLOCK_NAMES})[\\s/>])`, "i");
const TAG = /^<(?:!--|\/?[a-z][a-z\d\uFDD5-]*[\s/>])/i;
/** A fence, a code span, or what may be a tag, with its indentation if it starts a line. */
const LANDMARK = /^[ \t]*(?<fence>```+|~~~+)|`[^`\n]+`|(?:^(?<indent>[ \t]*)|)(?<tag><)/gm;
const ASKS_FOR_MARKDOWN = /<[a-z][^<>]*\smarkdown[\s=>]/i;
/** A blank line means nothing in these. */
const TEXT_ELEMENTS = "p h1 h2 h3 h4 h5 h6 pre code script style textarea svg math".split(" ");
const TEXT_AT_MARGIN = /\n[ \t]*\n(?=\S)/;
const TEXT_OF_BODY = /\n[ \t]*\n(?= {0,3}\S)/;

/**
 * Tells the HTML in a macro's result from its Markdown. HTML goes from a tag to the end of that element, unless text
 * follows a blank line at the margin, which is how Markdown is put inside an element.
 * @param hasBody Whether the page's own Markdown is in it, whose tags are the writer's and not the macro's.
 */
export function htmlRunsOf(value: string, hasBody: boolean): HtmlRun[] {
  if (ASKS_FOR_MARKDOWN.test(value)) return [];
  const open = new OpenElements();
  const runs: HtmlRun[] = [];
  const first = value.search(/\S/);
  const startsWithTag = TAG.test(value.slice(first));
  let from = 0;
  for (let found = matchFrom(LANDMARK, value, from); found; found = matchFrom(LANDMARK, value, from)) {
    const { fence, indent, tag } = found.groups!;
    from = found.index + found[0].length;
    if (fence) from = endOfFence(value, fence, from);
    const start = from - 1;
    if (!tag || !TAG.test(value.slice(start))) continue;
    const isInside = open.tags.length > 0;
    const mayBeIndented = isInside && (!hasBody || value[from] === "/");
    const startsBlock =
      indent !== undefined && (indent.length < 4 || mayBeIndented) && BLOCK_TAG.test(value.slice(start));
    if (start !== first && !startsBlock && !(startsWithTag && !hasBody && !isInside)) continue;
    const length = lengthOfHtml(value.slice(start), open, hasBody);
    if (length === 0) break;
    runs.push({ start, end: (from = start + length), isOpen: open.tags.length > 0 });
  }
  return runs;
}

function endOfFence(value: string, fence: string, from: number): number {
  const closing = RegExp(`^[ \\t]*${fence}+[ \\t]*$`, "gm");
  return matchFrom(closing, value, from) ? closing.lastIndex : value.length;
}

function lengthOfHtml(html: string, open: OpenElements, hasBody: boolean): number {
  const scanner = new HtmlScanner(html);
  let end = 0;
  for (let tag = scanner.next(); tag !== undefined || end > 0; tag = scanner.next()) {
    const text = html.slice(end, tag?.start);
    if (open.tags.length === 0) {
      if (text.trim() !== "" || tag === undefined) break;
    } else {
      const next = hasBody && tag && !BLOCK_TAG.test(html.slice(tag.start)) ? "<" : "";
      const blank = (text + next).search(hasBody ? TEXT_OF_BODY : TEXT_AT_MARGIN);
      if (blank >= 0 && !TEXT_ELEMENTS.some((name) => open.has(name)))
        return end + text.slice(0, blank).trimEnd().length;
      if (tag === undefined) return end + text.trimEnd().length;
    }
    open.pass(html, tag);
    end = tag.end;
  }
  return end;
}
