import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { matchLine, pushElement, pushInline, readBody } from "../blocks.js";
import { startingWith } from "../rules.js";

const MARKER = /^:[ \t]+(?=\S)/;

/** A line that starts with `: ` defines the terms above it, which are one to a line. */
export function definitionLists(md: MarkdownIt): void {
  md.block.ruler.before("table", "definition", startingWith(":", definition), { alt: ["paragraph"] });
}

/** The terms have been read as a paragraph by now, so text without definitions is never searched for them. */
function definition(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const marker = matchLine(state, line, MARKER)?.[0];
  if (marker === undefined || state.sCount[line]! < state.blkIndent) return false;
  if (silent) return true;
  const { tokens } = state;
  const justEnded = (type: string): boolean => tokens.at(-1)?.type === type && tokens.at(-1)!.level === state.level;
  const terms = justEnded("paragraph_close") && tokens.at(-2)!.map![1] >= line - 1 ? tokens.splice(-3)[1] : undefined;
  if (justEnded("dl_close")) {
    tokens.pop();
    state.level++;
  } else if (terms) {
    state.push("dl_open", "dl", 1);
  } else {
    return false;
  }
  terms?.content.split("\n").forEach((term, index) => {
    pushElement(state, "dt", "dt", {}, () => pushInline(state, term.trim(), terms.map![0] + index));
  });
  const first = tokens.length + 1;
  pushElement(state, "dd", "dd", {}, () => readDefinition(state, line, endLine, marker));
  if (!state.isEmpty(line - 1) && tokens.length === first + 4) hideParagraph(tokens.slice(first, -1));
  state.push("dl_close", "dl", -1);
  return true;
}

/** Reads the text after the marker, and the lines that go on from it, as those of a list item are read. */
function readDefinition(state: StateBlock, line: number, endLine: number, marker: string): void {
  const [shift, column] = [state.tShift[line]!, state.sCount[line]!];
  const indent = column + (marker.includes("\t") ? 4 : Math.min(marker.length, 4));
  const end = endOfDefinition(state, line, endLine, indent);
  state.tShift[line] = shift + marker.length;
  state.sCount[line] = indent;
  readBody(state, { start: line, end, indent });
  state.tShift[line] = shift;
  state.sCount[line] = column;
}

/** A line that is not indented may go on with the paragraph above it, unless it is a new term or definition. */
function endOfDefinition(state: StateBlock, line: number, endLine: number, indent: number): number {
  const isMarked = (next: number): boolean => state.sCount[next]! < indent && matchLine(state, next, MARKER) !== null;
  let end = line + 1;
  for (let next = end; next < endLine; next++) {
    if (state.isEmpty(next)) continue;
    if (state.sCount[next]! < indent && (next > end || isMarked(next) || isMarked(next + 1))) break;
    end = next + 1;
  }
  return end;
}

function hideParagraph([open, , close]: readonly Token[]): void {
  if (open?.type === "paragraph_open") open.hidden = close!.hidden = true;
}
