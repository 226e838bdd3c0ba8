import { TemplateRuntimeError } from "../../errors.js";
import { type Dict, dictEntries, isDict } from "../../values/containers/mapping.js";
import { step, LimitError } from "../../values/meter.js";
import { compare, sortedBy } from "../../values/operations/ordering.js";
import { compareText, quote, SPACE, splitLines, textLength } from "../../values/text/strings.js";
import { repr } from "../../values/operations/printing.js";
import { NamedTuple, Tuple } from "../../values/containers/tuple.js";
import { typeName } from "../../values/operations/type-name.js";

const WIDTH = 80;
const WORD_AND_SPACE = new RegExp(`[^${SPACE}]+[${SPACE}]*|[${SPACE}]+`, "g");

/** Where a value is written. */
interface Place {
  readonly column: number;
  /** How many characters will follow on the value's last line. */
  readonly after: number;
  /** The containers around it. */
  readonly enclosing: readonly unknown[];
}

/** Python's `pprint.pformat`: a `repr` with sorted dicts, spread over lines where it is wider than 80 characters. */
export function prettyPrint(value: unknown, place: Place = { column: 0, after: 0, enclosing: [] }): string {
  const line = oneLine(value, place.enclosing);
  if (textLength(line) <= WIDTH - place.column - place.after || place.enclosing.includes(value)) return line;
  if (typeof value === "string") return spreadText(value, place);
  const isSpreadable = isContainer(value) || value instanceof Set;
  return isSpreadable ? spreadContainer(value, place) : line;
}

function isContainer(value: unknown): value is Dict | unknown[] {
  return isDict(value) || (Array.isArray(value) && !(value instanceof NamedTuple));
}

/** Values that have no order between them go by the names of their types. */
function compareAny(left: unknown, right: unknown): number {
  try {
    return compare(left, right);
  } catch (error) {
    if (!(error instanceof TemplateRuntimeError) || error instanceof LimitError) throw error;
    return compareText(typeName(left), typeName(right));
  }
}

function sortedEntries(dict: Dict): [unknown, unknown][] {
  return sortedBy(dictEntries(dict), ([key]) => key, false, compareAny);
}

function brackets(container: unknown): [open: string, close: string] {
  if (container instanceof Tuple) return ["(", container.length === 1 ? ",)" : ")"];
  return Array.isArray(container) ? ["[", "]"] : ["{", "}"];
}

function oneLine(value: unknown, enclosing: readonly unknown[]): string {
  if (!isContainer(value)) return repr(value);
  if (enclosing.includes(value)) return `<Recursion on ${typeName(value)}>`;
  step();
  const path = [...enclosing, value];
  const parts = Array.isArray(value)
    ? Array.from(value, (item) => oneLine(item, path))
    : sortedEntries(value).map(([key, item]) => `${oneLine(key, path)}: ${oneLine(item, path)}`);
  return brackets(value).join(parts.join(", "));
}

function spreadContainer(container: Dict | unknown[] | Set<unknown>, place: Place): string {
  const [open, close] = brackets(container);
  const enclosing = [...place.enclosing, container];
  const rows = rowsOf(container, enclosing);
  const parts = rows.map(([label, item], index) => {
    const after = index === rows.length - 1 ? place.after + close.length : 1;
    return label + prettyPrint(item, { column: place.column + 1 + textLength(label), after, enclosing });
  });
  return open + parts.join(`,\n${" ".repeat(place.column + 1)}`) + close;
}

/** Each item of a container, with the text that stands before it. */
function rowsOf(container: Dict | unknown[] | Set<unknown>, enclosing: readonly unknown[]): [string, unknown][] {
  if (Array.isArray(container)) return Array.from(container, (item) => ["", item]);
  if (container instanceof Set) return [...container].sort(compareAny).map((item) => ["", item]);
  return sortedEntries(container).map(([key, item]) => [`${oneLine(key, enclosing)}: `, item]);
}

/** Writes a string as adjacent literals, one a line. On its own it needs brackets around them. */
function spreadText(text: string, place: Place): string {
  const bracketWidth = place.enclosing.length === 0 ? 1 : 0;
  const column = place.column + bracketWidth;
  const lines = splitLines(text, true);
  const literals = lines.flatMap((line, index) =>
    fillLiterals(line, WIDTH - column, index === lines.length - 1 ? place.after + bracketWidth : 0),
  );
  if (literals.length <= 1) return quote(text);
  const joined = literals.join(`\n${" ".repeat(column)}`);
  return bracketWidth === 0 ? joined : `(${joined})`;
}

function fillLiterals(line: string, width: number, after: number): string[] {
  const words = line.match(WORD_AND_SPACE) ?? [];
  const texts = [""];
  for (const [index, word] of words.entries()) {
    const longer = texts.at(-1)! + word;
    const fits = textLength(quote(longer)) <= width - (index === words.length - 1 ? after : 0);
    if (fits || index === 0) texts[texts.length - 1] = longer;
    else texts.push(word);
  }
  return texts.map(quote);
}
