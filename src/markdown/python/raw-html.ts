import type { MarkdownIt, StateBlock } from "markdown-it";
import { INTERRUPTS, matchLine, readText, textOfLine } from "../blocks.js";
import { type Place, tagsFrom, textBetween } from "../html/source-tags.js";
import { ruleNamed, startingWith } from "../rules.js";

const TAG = /^<(\/?)([a-z][a-z\d-]*)(?=[\s/>]|$)/i;
const BLOCKS = new Set(
  `address article aside blockquote canvas center details div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5
  h6 header hgroup iframe main map math menu nav noscript object ol output p progress section summary table ul
  video`.split(/\s+/),
);
const COMMENTS = /^(?:<!--(?:(?!-->).)*--> *)+(.?)/;
const FENCE = /^(?:```|~~~)/;

/**
 * A block of raw HTML runs to its closing tag, past blank lines and however it is indented, and Markdown goes on right
 * after that. A tag such as `<img>` or `<a>` starts no block, and nor does a comment with text after it.
 */
export function rawHtml(md: MarkdownIt): void {
  const htmlBlock = ruleNamed(md.block.ruler, "html_block");
  /** By state, the line that a search last failed at. Not starting again before it keeps the time linear. */
  const searched = new WeakMap<StateBlock, number>();
  const rule = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean => {
    if (startsText(state, line)) return false;
    const [, slash, written] = matchLine(state, line, TAG) ?? [];
    if (silent || written === undefined) return htmlBlock(state, line, endLine, silent);
    const name = written.toLowerCase();
    if (!BLOCKS.has(name)) return htmlBlock(state, line, endLine, true) && htmlBlock(state, line, endLine, false);
    // In a list or an admonition, Python-Markdown converts what stands between the tags, much as CommonMark does.
    if (slash !== "" || state.blkIndent > 0 || line < (searched.get(state) ?? 0))
      return htmlBlock(state, line, endLine, false);
    const start = { line, at: state.bMarks[line]! + state.tShift[line]! };
    const end = endOfElement(state, name, start, endLine);
    if (typeof end === "number") {
      searched.set(state, end);
      return htmlBlock(state, line, endLine, false);
    }
    const token = state.push("html_block", "", 0);
    token.content = `${textBetween(state, start, end)}\n`;
    token.map = [line, end.line + 1];
    readText(state, state.src.slice(end.at, state.eMarks[end.line]).trim(), end.line);
    state.line = end.line + 1;
    return true;
  };
  md.block.ruler.at("html_block", startingWith("<", rule), INTERRUPTS);
}

/** Whether the line starts with a comment that belongs to a paragraph, or to a term above its definition. */
function startsText(state: StateBlock, line: number): boolean {
  const rest = matchLine(state, line, COMMENTS)?.[1];
  return rest === ""
    ? textOfLine(state, state.skipEmptyLines(line + 1)).startsWith(": ")
    : rest !== undefined && rest !== "<";
}

/** The place after the closing tag, or the line at which the search gave up. A fence is code even in raw HTML. */
function endOfElement(state: StateBlock, name: string, start: Place, endLine: number): Place | number {
  let last = start.line;
  const goesOn = (line: number): boolean => (last = line) < endLine && !FENCE.test(textOfLine(state, line));
  let depth = 0;
  for (const tag of tagsFrom(state, start, goesOn)) {
    if (tag.name === name && (depth += tag.isClosing ? -1 : Number(!tag.text.endsWith("/>"))) === 0) return tag.end;
  }
  return last;
}
