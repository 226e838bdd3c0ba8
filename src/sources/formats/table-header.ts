export type Row = readonly string[];

export interface Header {
  readonly index: number;
  /** Set if the first line could be a title as well as the header of one column: what it was taken for. */
  readonly guess?: "title" | "header";
}

/** How many rows decide the separator and the header. */
export const SAMPLE_ROWS = 50;
const MAX_TITLE_ROWS = 10;

/** The header is the first row, unless a title or notes stand above it. */
export function findHeader(rows: readonly Row[]): Header {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const first = rows.findIndex((row) => !isBlank(row));
  const { width, count } = commonWidth(sample.map(filledCells));
  if (count === 0) return { index: first };
  const isTitle = (row: Row, index: number): boolean => {
    const filled = filledCells(row);
    // A table saved with its row labels starts with an empty cell, which no title does.
    if (filled <= 1) return filled === 0 || row[0] !== "" || width > 2 || row.length > 2;
    const next = sample[index + 1];
    const isSetApart = next !== undefined && isBlank(next) && !sample.slice(index + 2, index + 4).some(isBlank);
    return filled < width && row[0] !== "" && isSetApart;
  };
  const index = sample.findIndex((row, at) => !isTitle(row, at));
  if (index <= first || index > first + MAX_TITLE_ROWS) return { index: first };

  const [header = [], ...body] = sample.slice(index).filter((row) => !isBlank(row));
  if (sample.slice(first, index).some(isBlank) || namesNumbers(header, body)) return { index };
  // One column of "Smith, Jo" under a header looks just like two columns under a title.
  const likeFirst = body.filter((row) => filledCells(row) === 1 && row.length <= (sample[first]?.length ?? 0));
  const isData =
    body.length === 0 || likeFirst.length * 2 >= body.length || header.every((cell) => /^-?\d+$/.test(cell));
  return isData ? { index: first, guess: "header" } : { index, guess: "title" };
}

/** Whether the row below a header looks like more of it: the names under merged cells, or units. */
export function continuesHeader([header = [], next = [], ...body]: readonly Row[]): boolean {
  const hasMergedCells = header.some((cell, column) => column > 0 && cell === "" && next[column]);
  return (hasMergedCells || next[0] === "") && body.length > 1 && namesNumbers(next, body);
}

/** A word above a column of numbers or dates shows that its row is a header. */
function namesNumbers(header: Row, body: readonly Row[]): boolean {
  return header.some((name, column) => {
    const cells = body.map((row) => row[column]?.trim() ?? "").filter((cell) => cell !== "");
    return /^\D+$/.test(name) && cells.length > 0 && cells.every((cell) => /^\P{L}*\d/u.test(cell));
  });
}

export function isBlank(row: Row): boolean {
  return row.every((cell) => cell.trim() === "");
}

function filledCells(row: Row): number {
  return row.filter((cell) => cell.trim() !== "").length;
}

/** The most common of the widths above one, and how many rows have it. */
export function commonWidth(widths: readonly number[]): { width: number; count: number } {
  let best = { width: 1, count: 0 };
  for (const width of new Set(widths.filter((each) => each > 1))) {
    const count = widths.filter((each) => each === width).length;
    if (count > best.count || (count === best.count && width > best.width)) best = { width, count };
  }
  return best;
}
