import type { MarkdownIt, StateBlock } from "markdown-it";
import { textOfLine } from "../blocks.js";
import { warn } from "../conversion.js";
import { ruleNamed } from "../rules.js";

const PIPE = /(?<!\\)\|/g;
const DASHES = /^[|:\s-]+$/;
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
    const read = (): boolean => table(state, line, endLine, silent);
    if (!read() && !(hasPipeInHeader(state, line) && withLineBelow(state, line, read))) return false;
    if (!silent) mendRows(state, first);
    return true;
  };
  md.block.ruler.at("table", rule, { alt: ["paragraph", "reference"] });
}

/** Whether a line has as many cells as the row of dashes below it, once each `|` in code is taken as text. */
function hasPipeInHeader(state: StateBlock, line: number): boolean {
  if (!"|-:".includes(state.src[state.bMarks[line + 1]! + state.tShift[line + 1]!] ?? "\n")) return false;
  const [header, dashes] = [textOfLine(state, line).trim(), textOfLine(state, line + 1).trim()];
  if (!DASHES.test(dashes)) return false;
  const columns = cellsOf(dashes, PIPE).length;
  return cellsOf(header, PIPE).length > columns && cellsOf(header, PIPE_OR_SPAN).length === columns;
}

/** Has `read` see the next line in place of this one. The dashes make a header of the right width, to be filled in. */
function withLineBelow({ bMarks, eMarks, tShift }: StateBlock, line: number, read: () => boolean): boolean {
  const tables = [bMarks, eMarks, tShift];
  const own = tables.map((marks) => marks[line]!);
  for (const marks of tables) marks[line] = marks[line + 1]!;
  const isRead = read();
  tables.forEach((marks, index) => (marks[line] = own[index]!));
  return isRead;
}

function mendRows(state: StateBlock, first: number): void {
  const { tokens } = state;
  const columns = cellsOf(textOfLine(state, tokens[first]!.map![0] + 1).trim(), PIPE).length;
  for (let index = first; index < tokens.length; index++) {
    const { type, map } = tokens[index]!;
    if (type !== "tr_open") continue;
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
