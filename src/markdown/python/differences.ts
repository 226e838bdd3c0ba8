import type { MarkdownIt, StateBlock, StateCore, StateInline } from "markdown-it";
import { BARE_KEYS } from "../../sources/docs-folder.js";
import type { PythonMarkdown } from "../../sources/python-markdown.js";
import { INTERRUPTS, pushElement, pushInline, textOfLine } from "../blocks.js";
import type { Conversion } from "../conversion.js";
import { ruleNamed, startingWith } from "../rules.js";
import { TAB } from "./lists.js";

const TIGHT_HEADING = /^(#{1,6})([^# \t].*)/;
const UNDERLINE = /^[=-]+\s*$/;

/** Headings, emphasis, line breaks and the top of a file, as Python-Markdown reads them. */
export function differences(md: MarkdownIt, python: PythonMarkdown): void {
  md.set({ breaks: python.hasLineBreaks });
  if (!python.hasStrikethrough) md.disable("strikethrough");
  // Such a site leaves TeX to its own scripts, and has no `markdown.math` to set.
  md.block.ruler.disable("math_while_off", true);
  md.core.ruler.before("block", "bare_keys", blankBareKeys);
  if (python.hasTightHeadings)
    md.block.ruler.after("heading", "tight_heading", startingWith("#", tightHeading), INTERRUPTS);
  underlineOneLine(md);
  pairAnyDoubleStars(md);
}

/** They were read as front matter. */
function blankBareKeys(state: StateCore): void {
  const { origin }: Conversion = state.env;
  if (origin?.path === undefined || origin.firstLine > 1 || origin.startsInSnippet === true) return;
  state.src = state.src.replace(BARE_KEYS, (keys) => keys.replace(/.+/g, ""));
}

/** `#Title`. */
function tightHeading(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, marks, text = ""] =
    (state.sCount[line] === state.blkIndent &&
      state.blkIndent % TAB === 0 &&
      TIGHT_HEADING.exec(textOfLine(state, line))) ||
    [];
  if (marks === undefined) return false;
  if (silent) return true;
  const title = text
    .trim()
    .replace(/(?<![\\#])#+$/, "")
    .trimEnd();
  pushElement(state, "heading", `h${marks.length}`, {}, () => pushInline(state, title, line)).map = [line, line + 1];
  state.line = line + 1;
  return true;
}

/** `---` below a paragraph of several lines is a rule, and makes no heading of it. */
function underlineOneLine(md: MarkdownIt): void {
  const underlined = ruleNamed(md.block.ruler, "lheading");
  md.block.ruler.at(
    "lheading",
    (state, line, endLine, silent) =>
      line + 1 < endLine && UNDERLINE.test(textOfLine(state, line + 1)) && underlined(state, line, line + 2, silent),
  );
}

/** `**Note: **text` and `**Note:**text`. Only stars with space on both sides are no marks. */
function pairAnyDoubleStars(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline["scanDelims"]> {
      const scanned = super.scanDelims(start, canSplitWord);
      const isMark = this.src[start] === "*" && scanned.length === 2 && (scanned.can_open || scanned.can_close);
      return isMark ? { length: 2, can_open: true, can_close: true } : scanned;
    }
  };
}
