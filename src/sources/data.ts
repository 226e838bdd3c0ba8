import { extname } from "node:path";
import { type Diagnostic, SiteError, type Warn } from "./diagnostic.js";
import { STRUCTURED_FORMATS } from "./formats/structured.js";
import { locateRecord, parseTable } from "./formats/table.js";
import { valueOfNode } from "./formats/tree.js";
import { dataSource } from "./source.js";
import type { Value } from "./value.js";

const TABLE_SEPARATORS = new Map([
  [".csv", ","],
  [".tsv", "\t"],
]);

/** In lower case, with the dot. */
export const DATA_EXTENSIONS: readonly string[] = [...STRUCTURED_FORMATS.keys(), ...TABLE_SEPARATORS.keys()];

/** The value of a data file, in the format that its extension names. */
export function parseData(text: string, path: string, warn: Warn): Value {
  const extension = extname(path).toLowerCase();
  const separator = TABLE_SEPARATORS.get(extension);
  if (separator !== undefined) return parseTable(dataSource(path, text), separator, warn);
  const parse = STRUCTURED_FORMATS.get(extension);
  if (!parse) throw new SiteError({ message: `a data file must end in one of ${DATA_EXTENSIONS.join(", ")}`, path });
  const { root, source } = parse(dataSource(path, text), warn);
  return valueOfNode(root, source, warn);
}

/** A message at one item of the list that a CSV or TSV file gives. */
export function locateRow(text: string, path: string, position: number, message: string): Diagnostic {
  const separator = TABLE_SEPARATORS.get(extname(path).toLowerCase()) ?? ",";
  return locateRecord(dataSource(path, text), separator, position, message);
}
