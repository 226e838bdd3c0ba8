import type { MarkdownIt, StateBlock, StateCore } from "markdown-it";
import { BARE_KEYS } from "../../sources/docs-folder.js";
import type { PythonMarkdown } from "../../sources/python-markdown.js";
import { INTERRUPTS, pushElement, pushInline, textOfLine } from "../blocks.js";
import type { Conversion } from "../conversion.js";
import { ruleNamed, startingWith } from "../rules.js";

const TIGHT_HEADING = /^(#{1,6})([^#\s].*)/;
const UNDERLINE = /^[=-]+\s*$/;
const SPACED_URL = /(?<=\()[^\s()<>"']+(?: +[^\s()<>"']+)+(?= *\)| +["'])/y;

/** The everyday ways in which Python-Markdown reads plain Markdown otherwise than CommonMark does. */
export function differences(md: MarkdownIt, python: PythonMarkdown): void {
  md.set({ breaks: python.hasLineBreaks });
  if (!python.hasStrikethrough) md.disable("strikethrough");
  // Such a site leaves TeX to its own scripts, and has no `markdown.math` to set.
  md.block.ruler.disable("math_while_off", true);
  md.core.ruler.before("block", "bare_keys", blankBareKeys);
  if (python.hasTightHeadings)
    md.block.ruler.after("heading", "tight_heading", startingWith("#", tightHeading), INTERRUPTS);
  if (!python.hasSaneLists) md.core.ruler.after("block", "lists_from_one", numberListsFromOne);
  underlineOneLine(md);
  allowSpacesInUrls(md);
}

/** They were read as front matter. */
function blankBareKeys(state: StateCore): void {
  const { origin }: Conversion = state.env;
  if (origin?.path === undefined || origin.firstLine > 1) return;
  state.src = state.src.replace(BARE_KEYS, (keys) => keys.replace(/.+/g, ""));
}

/** `#Title`. */
function tightHeading(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, marks, text = ""] =
    (state.sCount[line] === state.blkIndent && TIGHT_HEADING.exec(textOfLine(state, line))) || [];
  if (marks === undefined) return false;
  if (silent) return true;
  const title = text
    .trimEnd()
    .replace(/(?<![\\#])#+$/, "")
    .trimEnd();
  pushElement(state, "heading", `h${marks.length}`, {}, () => pushInline(state, title, line)).map = [line, line + 1];
  state.line = line + 1;
  return true;
}

function numberListsFromOne({ tokens }: StateCore): void {
  for (const token of tokens)
    if (token.type === "ordered_list_open") token.attrs &&= token.attrs.filter(([name]) => name !== "start");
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

/** `[a](my notes.md)`. */
function allowSpacesInUrls(md: MarkdownIt): void {
  const { parseLinkDestination } = md.helpers;
  const parse: typeof parseLinkDestination = (text, start, end) => {
    SPACED_URL.lastIndex = start;
    const url = SPACED_URL.exec(text)?.[0];
    if (url === undefined || start + url.length > end) return parseLinkDestination(text, start, end);
    return { ok: true, pos: start + url.length, str: md.utils.unescapeAll(url) };
  };
  md.helpers = { ...md.helpers, parseLinkDestination: parse };
}
