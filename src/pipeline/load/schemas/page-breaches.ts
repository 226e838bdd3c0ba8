import { dateTimeOf } from "../../../site/field-values.js";
import type { Page, PageSource } from "../../../site/page.js";
import type { Site } from "../../../site/site.js";
import { readText } from "../../../sources/decode.js";
import type { Diagnostic } from "../../../sources/diagnostic.js";
import { findFrontMatter } from "../../../sources/fences.js";
import { STRUCTURED_FORMATS } from "../../../sources/formats/structured.js";
import type { FrontMatter } from "../../../sources/page-fields.js";
import { type Steps, diagnosticIn, jsonOf } from "../../../sources/schemas/json-value.js";
import type { Schema } from "../../../sources/schemas/schema.js";
import { Source } from "../../../sources/source.js";
import type { Value } from "../../../sources/value.js";
import type { SourceFile } from "../../../sources/walk.js";
import type { LoadedPages } from "../pages.js";

interface Key {
  readonly value: Value;
  /** The file that has it. Undefined for a date that comes from a file's name. */
  readonly source: PageSource | undefined;
}

/** Checks the ordinary pages below a folder of `content/`. */
export function breachesInPages(
  schema: Schema,
  folder: string,
  site: Site,
  { files, broken }: LoadedPages,
): (() => Diagnostic)[] {
  // A file that gives several pages is checked once.
  const pages = new Map(site.all.filter(({ isFallback }) => !isFallback).map((page) => [page.source, page]));
  return [...pages].flatMap(([own, page]) => {
    if (page.kind !== "page" || own?.name.startsWith(folder) !== true || broken.has(own.name)) return [];
    const keys = keysOf(page, schema, site);
    const value = Object.fromEntries(Array.from(keys, ([name, key]) => [name, jsonOf(key.value)]));
    return schema.breachesBy(value, "the front matter").flatMap(({ steps, message, isUnwanted }) => {
      const { source } = keys.get(steps[0] ?? "") ?? { source: own };
      // The page's author did not write the key, and cannot take it out.
      if (source === undefined || (source !== own && isUnwanted === true && steps.length === 1)) return [];
      const file = files.get(source.name) as SourceFile;
      return () => place(file, source === own ? steps : ["cascade", ...steps], message);
    });
  });
}

/** As templates see them: over the cascades above, and `Author` answering for `author`. */
function keysOf(page: Page, schema: Schema, site: Site): Map<string, Key> {
  const keys = new Map<string, Key>();
  const add = (source: PageSource | undefined, frontMatter: FrontMatter | undefined): void => {
    for (const [key, value] of frontMatter === undefined ? [] : site.written.of(frontMatter)) {
      const lower = String(key).toLowerCase();
      keys.set(schema.keys.has(lower) && !schema.keys.has(key) ? lower : String(key), { value, source });
    }
  };
  const date = dateTimeOf(page.date);
  if (date !== undefined && schema.keys.has("date")) keys.set("date", { value: date, source: undefined });
  for (const { source } of page.ancestors) add(source, source?.frontMatter.cascade);
  add(page.source, page.source?.frontMatter);
  return keys;
}

function place({ file, path }: SourceFile, steps: Steps, message: string): Diagnostic {
  const ignore = (): void => {};
  const block = findFrontMatter(new Source(path, readText(file, path, ignore)), ignore);
  const tree = block && STRUCTURED_FORMATS.get(`.${block.language}`)?.(block.matter, ignore);
  return tree === undefined || steps.length === 0 ? { path, line: 1, message } : diagnosticIn(tree, steps, message);
}
