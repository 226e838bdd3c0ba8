import type * as Csv from "csv-parse/sync";
import { codeOf, type Diagnostic, diagnosticAt, SiteError, type Warn } from "../diagnostic.js";
import { lazyLibrary } from "../lazy.js";
import { Source } from "../source.js";
import { listValue, mapValue, type Value } from "../value.js";

const csv = lazyLibrary<typeof Csv>("csv-parse/sync");

type Row = readonly string[];

/** How many rows decide the separator and the header. */
const SAMPLE_ROWS = 50;
const MAX_TITLE_ROWS = 10;
/** A comma comes after a semicolon because it is also a decimal mark. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i;
/** How spreadsheets are told to keep leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** A CSV or TSV file as a list of mappings from the header's names to text. */
export function parseTable(source: Source, usualSeparator: string, warn: Warn): Value {
  const [separatorLine = "", declared] = SEPARATOR_LINE.exec(source.text) ?? [];
  const rest = new Source(source.path, source.text.slice(separatorLine.length), declared === undefined ? 1 : 2);
  const table = new Table(rest, declared ?? detectSeparator(rest.text, usualSeparator));
  return table.records(warn);
}

/** The first `count` rows, or all of them. */
function splitRows(text: string, delimiter: string, count?: number): Row[] {
  const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, to: count };
  try {
    return csv().parse(text, { ...options, trim: true });
  } catch (error) {
    if (codeOf(error) !== "CSV_NON_TRIMABLE_CHAR_AFTER_CLOSING_QUOTE") throw error;
    // A cell such as `"Jaws" poster` only starts with a quote, which the parser can allow if it does not trim.
    return csv().parse(text, { ...options, ltrim: true });
  }
}

function isBlank(row: Row): boolean {
  return row.every((cell) => cell.trim() === "");
}

function filledCells(row: Row): number {
  return row.filter((cell) => cell.trim() !== "").length;
}

/** The most common of the widths above one, and how many rows have it. */
function commonWidth(widths: readonly number[]): { width: number; count: number } {
  let best = { width: 1, count: 0 };
  for (const width of new Set(widths.filter((each) => each > 1))) {
    const count = widths.filter((each) => each === width).length;
    if (count > best.count || (count === best.count && width > best.width)) best = { width, count };
  }
  return best;
}

/** The separator that splits the most rows alike. */
function detectSeparator(text: string, usual: string): string {
  let best = { separator: usual, width: 1, count: 0 };
  // Commas in a tab-separated file are text; but a CSV file is often saved with tabs.
  for (const separator of usual === "\t" && text.includes("\t") ? [usual] : SEPARATORS) {
    const widths = text.includes(separator) ? sampleWidths(text, separator) : [];
    const { width, count } = commonWidth(widths);
    const splitsHeader = (widths[0] ?? 0) > 1 || (usual !== "\t" && count > 1 && count * 2 >= widths.length);
    if (splitsHeader && (count > best.count || (count === best.count && width > best.width))) {
      best = { separator, width, count };
    }
  }
  return best.separator;
}

function sampleWidths(text: string, separator: string): number[] {
  try {
    const rows = splitRows(text, separator, SAMPLE_ROWS);
    return rows.filter((row) => !isBlank(row)).map((row) => row.length);
  } catch {
    // A quote is never closed. The first line still shows the separator, and with that the fault can be placed.
    return [text.split("\n", 1).join("").split(separator).length];
  }
}

class Table {
  private readonly rows: readonly Row[];

  constructor(
    private readonly source: Source,
    private readonly separator: string,
  ) {
    this.rows = this.split();
  }

  records(warn: Warn): Value {
    const headerIndex = this.findHeader(warn);
    const columns = this.columns(headerIndex);
    const width = this.rows[headerIndex]?.length ?? 0;
    const records: Value[] = [];
    for (const [index, row] of this.rows.entries()) {
      if (index <= headerIndex || isBlank(row)) continue;
      if (row.length > width && !isBlank(row.slice(width))) throw this.tooWide(index, row.length, width);
      records.push(mapValue(columns.map(([name, column]) => [name, textOfCell(row[column] ?? "")])));
    }
    return listValue(records);
  }

  private split(): Row[] {
    try {
      return splitRows(this.source.text, this.separator);
    } catch (error) {
      if (!(error instanceof csv().CsvError)) throw error;
      const rowsBefore = Number(error.records);
      const rows: Row[] = rowsBefore ? splitRows(this.source.text, this.separator, rowsBefore) : [];
      const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote in this row is never closed" : error.message;
      throw new SiteError(this.diagnosticAfter(rows, `invalid table: ${cause}`));
    }
  }

  /** The header is the first row, unless a title or notes stand above it. */
  private findHeader(warn: Warn): number {
    const sample = this.rows.slice(0, SAMPLE_ROWS);
    const first = this.rows.findIndex((row) => !isBlank(row));
    const { width, count } = commonWidth(sample.map(filledCells));
    if (count === 0) return first;
    const isTitle = (row: Row, index: number): boolean => {
      const filled = filledCells(row);
      // A table saved with its row labels starts with an empty cell, which no title does.
      if (filled <= 1) return filled === 0 || row[0] !== "" || width > 2 || row.length > 2;
      const next = sample[index + 1];
      const isSetApart = next !== undefined && isBlank(next) && !sample.slice(index + 2, index + 4).some(isBlank);
      return filled < width && row[0] !== "" && isSetApart;
    };
    const header = sample.findIndex((row, index) => !isTitle(row, index));
    if (header < 0 || header > first + MAX_TITLE_ROWS) return first;
    // One column of "Smith, Jo" under a header looks just like two columns under a title.
    if (header === first + 1 && sample[first]?.length === 1 && this.hasSpacedSeparators(header)) {
      const message = "this line was taken for a title, and the next for the header";
      warn({
        ...this.diagnosticAt(first, message),
        notes: ["If it is the header of one column, quote the cells below."],
      });
    }
    return header;
  }

  private hasSpacedSeparators(index: number): boolean {
    return this.diagnosticAt(index, "").excerpt?.includes(`${this.separator} `) ?? false;
  }

  /** Each column's name and place. One without a name is left out if it is empty, and otherwise is numbered. */
  private columns(headerIndex: number): [name: string, column: number][] {
    const columns = new Map<string, number>();
    for (const [column, cell] of (this.rows[headerIndex] ?? []).entries()) {
      const written = textOfCell(cell).normalize("NFC");
      if (written === "" && !this.rows.some((row, index) => index > headerIndex && row[column]?.trim())) continue;
      const name = written || `column_${column + 1}`;
      if (columns.has(name)) {
        const message = `two columns are named "${name}"; the first row must give each column a name of its own`;
        throw new SiteError(this.diagnosticAt(headerIndex, message));
      }
      columns.set(name, column);
    }
    return [...columns];
  }

  private tooWide(index: number, cells: number, width: number): SiteError {
    const separator = this.separator === "\t" ? "a tab" : `"${this.separator}"`;
    return new SiteError({
      ...this.diagnosticAt(index, `this row has ${cells} cells, but the header has ${width}`),
      notes: [`Put double quotes around a cell that holds ${separator}.`],
    });
  }

  private diagnosticAt(index: number, message: string): Diagnostic {
    return this.diagnosticAfter(this.rows.slice(0, index), message);
  }

  private diagnosticAfter(rows: readonly Row[], message: string): Diagnostic {
    const { path, text, firstLine } = this.source;
    const linesBefore = rows.reduce((lines, row) => lines + row.join("").split("\n").length, 0);
    return { ...diagnosticAt(path, text, linesBefore + 1, 1, message), line: firstLine + linesBefore };
  }
}

function textOfCell(cell: string): string {
  const text = cell.trim();
  return text.startsWith("=") ? text.replace(TEXT_FORMULA, "$1") : text;
}
