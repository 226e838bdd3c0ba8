import { posix } from "node:path";
import { locateRow } from "../../../sources/data.js";
import { readText } from "../../../sources/decode.js";
import { type Diagnostic, SiteError } from "../../../sources/diagnostic.js";
import { STRUCTURED_FORMATS } from "../../../sources/formats/structured.js";
import type { Tree } from "../../../sources/formats/tree.js";
import { diagnosticIn, jsonOf } from "../../../sources/schemas/json-value.js";
import type { Schema } from "../../../sources/schemas/schema.js";
import { dataSource } from "../../../sources/source.js";
import type { DataFile } from "../data.js";

export function breachesInData(schema: Schema, key: string, { file, value }: DataFile): (() => Diagnostic)[] {
  if (value instanceof SiteError) return [];
  const { path } = file;
  const whole = `data.${key.replaceAll("/", ".")}`;
  const read = (): string => readText(file.file, path, () => {});
  const parse = STRUCTURED_FORMATS.get(posix.extname(path).toLowerCase());
  if (parse === undefined) {
    const rows = (jsonOf(value) as object[]).map(withoutEmptyCells);
    return schema.breachesBy(rows, whole, true).map(({ steps: [row], message }) => {
      return () => (row === undefined ? { path, message } : locateRow(read(), path, Number(row), message));
    });
  }
  let tree: Tree | undefined;
  return schema.breachesBy(jsonOf(value), whole).map(({ steps, message }) => {
    return () => diagnosticIn((tree ??= parse(dataSource(path, read()), () => {})), steps, message);
  });
}

/** A table has no other way to leave a key out. */
function withoutEmptyCells(row: object): object {
  return Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== ""));
}
