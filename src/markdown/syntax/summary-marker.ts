import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { INTERRUPTS } from "../blocks.js";
import { ruleNamed, startingWith } from "../rules.js";

const MARKER = /<!--\s*more\s*-->/iy;

/** The length of the `<!-- more -->` marker at `position`, or 0 if there is none. */
export function markerLength(text: string, position: number): number {
  if (text[position] !== "<") return 0;
  MARKER.lastIndex = position;
  return MARKER.test(text) ? MARKER.lastIndex - position : 0;
}

/** Lets the marker through as a comment even when raw HTML is off, and keeps the rest of its line Markdown. */
export function summaryMarker(md: MarkdownIt): void {
  const paragraph = ruleNamed(md.block.ruler, "paragraph");

  function markerLine(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
    const start = state.bMarks[line]! + state.tShift[line]!;
    const end = start + markerLength(state.src, start);
    if (end === start || end > state.eMarks[line]! || state.sCount[line]! - state.blkIndent >= 4) return false;
    const rest = state.src.slice(end, state.eMarks[line]).trim();
    if (rest.startsWith("<")) return false;
    if (silent) return true;
    if (rest !== "") return paragraph(state, line, endLine, false);
    const token = state.push("html_block", "", 0);
    token.content = `${state.src.slice(start, end)}\n`;
    token.map = [line, line + 1];
    state.line = line + 1;
    return true;
  }

  md.block.ruler.before("html_block", "summary_marker", startingWith("<", markerLine), INTERRUPTS);
  if (!md.options.html) md.inline.ruler.before("html_inline", "summary_marker", startingWith("<", inlineMarker));
}

function inlineMarker(state: StateInline, silent: boolean): boolean {
  const end = state.pos + markerLength(state.src, state.pos);
  if (end === state.pos || end > state.posMax) return false;
  if (!silent) state.push("html_inline", "", 0).content = state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}
