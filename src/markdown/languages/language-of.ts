import type { Conversion } from "../conversion.js";

/** The entry for the page's language: `pt_BR` takes that of `pt-br`, or else that of `pt`. */
export function inLanguageOf<Entry>({ origin }: Conversion, entries: ReadonlyMap<string, Entry>): Entry | undefined {
  const parts = origin?.language?.toLowerCase().split(/[-_]/) ?? [];
  for (; parts.length > 0; parts.pop()) {
    const entry = entries.get(parts.join("-"));
    if (entry !== undefined) return entry;
  }
  return undefined;
}

/** A table whose keys are each several language codes, by single code. */
export function byLanguage(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([codes, entry]) => codes.split(" ").map((code) => [code, entry])));
}
