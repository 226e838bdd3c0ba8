import type * as Csv from "csv-parse/sync";
import { codeOf, type Diagnostic, diagnosticAt, SiteError, type Warn } from "../diagnostic.js";
import { lazyLibrary } from "../lazy.js";
import { Source } from "../source.js";
import { listValue, mapValue, type Value } from "../value.js";
import { commonWidth, continuesHeader, findHeader, isBlank, type Row, SAMPLE_ROWS } from "./table-header.js";

const csv = lazyLibrary<typeof Csv>("csv-parse/sync");

/** A comma comes after a semicolon because it is also a decimal mark. */
const SEPARATORS = ["\t", ";", ",", "|"];
/** Decoded text holds no NUL. */
const NO_SEPARATOR = "\0";
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i;
/** How spreadsheets are told to keep leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const UNCLOSED = "a quote in this row is never closed";
const GUESSES = {
  title: "a title, but could be the header of one column",
  header: "the header, but could be a title, as it names fewer columns than some rows have",
};

/** A CSV or TSV file as a list of mappings from the header's names to text. */
export function parseTable(source: Source, usualSeparator: string, warn: Warn): Value {
  return tableOf(source, usualSeparator).records(warn);
}

/** A message at the row that gives the mapping at `position` in that list. */
export function locateRecord(source: Source, usualSeparator: string, position: number, message: string): Diagnostic {
  return tableOf(source, usualSeparator).locate(position, message);
}

function tableOf(source: Source, usualSeparator: string): Table {
  const [separatorLine = "", declared] = SEPARATOR_LINE.exec(source.text) ?? [];
  const rest = new Source(source.path, source.text.slice(separatorLine.length), declared === undefined ? 1 : 2);
  return new Table(rest, declared ?? detectSeparator(rest.text, usualSeparator));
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
    this.refuseRunaway();
  }

  records(warn: Warn): Value {
    const { index, guess } = findHeader(this.rows);
    if (guess) this.warnOfGuess(guess, warn);
    else if (continuesHeader(this.rows.slice(index, index + SAMPLE_ROWS))) {
      const message = "this row looks like a part of the header, but was read as data";
      warn({ ...this.diagnosticAt(index + 1, message), notes: ["Give the table one row of names."] });
    }
    const isOneColumn = guess === "header" && this.rows[index]?.length === 1;
    return isOneColumn ? new Table(this.source, NO_SEPARATOR).recordsBelow(index) : this.recordsBelow(index);
  }

  locate(position: number, message: string): Diagnostic {
    const header = findHeader(this.rows).index;
    const filled = this.rows.flatMap((row, index) => (index > header && !isBlank(row) ? [index] : []));
    return this.diagnosticAt(filled[position] ?? header, message);
  }

  private recordsBelow(headerIndex: number): Value {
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
      const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? UNCLOSED : error.message;
      throw new SiteError(this.diagnosticAfter(rows, `invalid table: ${cause}`));
    }
  }

  /** The parser is lenient with quotes, so one that is never closed takes in all up to the next that opens a cell. */
  private refuseRunaway(): void {
    let offset = 0;
    for (const [index, row] of this.rows.entries()) {
      for (const cell of row) {
        if (!cell.startsWith('"') || !(cell.includes("\n") || cell.slice(1, -1).includes(`${this.separator}"`)))
          continue;
        offset = this.source.text.indexOf(`"${cell.replaceAll('"', '""')}"`, offset);
        if (offset < 0) throw new SiteError(this.diagnosticAt(index, `invalid table: ${UNCLOSED}`));
      }
    }
  }

  private warnOfGuess(guess: keyof typeof GUESSES, warn: Warn): void {
    const first = this.rows.findIndex((row) => !isBlank(row));
    const notes = ["Put an empty line after a title. In a table of one column, put the cells in double quotes."];
    warn({ ...this.diagnosticAt(first, `this line was taken for ${GUESSES[guess]}`), notes });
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
