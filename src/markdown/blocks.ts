import type { StateBlock, Token } from "markdown-it";
import type { Conversion } from "./conversion.js";

/** The rules that a block tells to stop, so that it needs no blank line above it. */
export const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote"] };

/** Lines from `start` up to `end`, whose text begins at column `indent`. */
export interface Body {
  readonly start: number;
  readonly end: number;
  readonly indent: number;
}

/** A line's text, without the marks of the blocks around it or its own indentation. */
export function textOfLine(state: StateBlock, line: number): string {
  return state.src.slice(state.bMarks[line]! + state.tShift[line]!, state.eMarks[line]);
}

/** Matches a line that may start a block, which one that is indented as code may not. */
export function matchLine(state: StateBlock, line: number, pattern: RegExp): RegExpExecArray | null {
  return state.sCount[line]! - state.blkIndent >= 4 ? null : pattern.exec(textOfLine(state, line).trimEnd());
}

/** The lines below `line` that are indented from it: by four columns or, if the first has no more, by two or three. */
export function bodyBelow(state: StateBlock, line: number, endLine: number): Body {
  const column = state.sCount[line]!;
  const first = state.sCount[state.skipEmptyLines(line + 1)]!;
  const indent = Math.max(column + 2, Math.min(column + 4, first));
  let end = line + 1;
  for (let next = end; next < endLine; next++) {
    if (state.isEmpty(next)) continue;
    if (state.sCount[next]! < indent) break;
    end = next + 1;
  }
  return { start: line + 1, end, indent };
}

/** Reads the blocks of a body, and leaves `state.line` after them. */
export function readBody(state: StateBlock, { start, end, indent }: Body): void {
  const { blkIndent, lineMax } = state;
  state.blkIndent = indent;
  state.lineMax = end;
  state.line = start;
  state.md.block.tokenize(state, start, end);
  state.blkIndent = blkIndent;
  state.lineMax = lineMax;
}

/** Reads the blocks of a text that is not made of whole lines of `state`, and that starts on its line `line`. */
export function readText(state: StateBlock, text: string, line: number): void {
  const { md, tokens } = state;
  const env: Conversion = state.env;
  const inner = new md.block.State(text, md, env, tokens);
  inner.level = state.level + 1;
  const first = tokens.length;
  env.linesAbove = (env.linesAbove ?? 0) + line;
  md.block.tokenize(inner, 0, inner.lineMax);
  env.linesAbove -= line;
  for (const token of tokens.slice(first)) token.map &&= [token.map[0] + line, token.map[1] + line];
}

/** Adds inline text that starts on `line`. */
export function pushInline(state: StateBlock, text: string, line: number, endLine: number = line + 1): void {
  const token = state.push("inline", "", 0);
  token.content = text;
  token.map = [line, endLine];
  token.children = [];
}

/** Adds the tokens `TYPE_open` and `TYPE_close` around those that `fill` adds, and returns the first. */
export function pushElement(
  state: StateBlock,
  type: string,
  tag: string,
  attributes: Readonly<Record<string, string>>,
  fill: () => void,
): Token {
  const open = state.push(`${type}_open`, tag, 1);
  for (const [name, value] of Object.entries(attributes)) open.attrSet(name, value);
  fill();
  state.push(`${type}_close`, tag, -1);
  return open;
}
