import type { MarkdownIt, StateBlock } from "markdown-it";
import { textOfLine } from "../blocks.js";
import { warn } from "../conversion.js";
import { ruleNamed } from "../rules.js";

const PIPE = /(?<!\\)\|/g;
/** A pipe, or what may hold one: a code span, a wikilink or maths. */
const PIPE_OR_SPAN =
  /\\[\\`$](?!\|)|(?<!\\)\||(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|\[\[[^[\]]*\]\]|(?<![\w$])\$(?![\s\d])[^$]*[^\s$]\$(?!\w)/g;

/**
 * Keeps the text of a row that has more cells than the header, which markdown-it drops. Most often a `|` in code is
 * the cause, and is then taken as part of that code.
 */
export function tableCells(md: MarkdownIt): void {
  const table = ruleNamed(md.block.ruler, "table");
  const rule = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean => {
    const first = state.tokens.length;
    if (!table(state, line, endLine, silent)) return false;
    if (!silent) mendRows(state, first);
    return true;
  };
  md.block.ruler.at("table", rule, { alt: ["paragraph", "reference"] });
}

function mendRows(state: StateBlock, first: number): void {
  const { tokens } = state;
  let columns = 0;
  for (let index = first; index < tokens.length; index++) {
    const { type, map } = tokens[index]!;
    if (type === "th_open") columns++;
    if (type !== "tr_open" || columns === 0) continue;
    const row = textOfLine(state, map![0]).trim();
    if (cellsOf(row, PIPE).length <= columns) continue;
    const cells = cellsOf(row, PIPE_OR_SPAN);
    while (cells.at(-1)?.trim() === "") cells.pop();
    if (cells.length > columns) {
      const counts = `this row has ${cells.length} cells and the table's header has ${columns}`;
      warn(state.env, map![0], `${counts}, so the last cell shows the rest; write a | in a cell as \\|`);
      cells.push(cells.splice(columns - 1).join("|"));
    }
    // A cell is three tokens, with its text in the middle.
    for (let column = 0; column < columns; column++) {
      tokens[index + 2 + 3 * column]!.content = cells[column]?.replaceAll("\\|", "|").trim() ?? "";
    }
  }
}

function cellsOf(row: string, landmarks: RegExp): string[] {
  const cells: string[] = [];
  let start = 0;
  landmarks.lastIndex = 0;
  for (let found = landmarks.exec(row); found; found = landmarks.exec(row)) {
    if (found[0] !== "|") continue;
    if (found.index > 0) cells.push(row.slice(start, found.index));
    start = found.index + 1;
  }
  if (start < row.length) cells.push(row.slice(start));
  return cells;
}
