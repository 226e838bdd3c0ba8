import { folderOf } from "../../../site/routes.js";
import type { Site } from "../../../site/site.js";
import type { Diagnostics } from "../../../sources/diagnostic-list.js";
import { type Diagnostic, SiteError } from "../../../sources/diagnostic.js";
import { Schema, parseSchema } from "../../../sources/schemas/schema.js";
import type { SourceFile } from "../../../sources/walk.js";
import { digestValue } from "../../../tracking/fingerprint.js";
import type { Scan } from "../../stage-values.js";
import type { SiteData } from "../data.js";
import type { LoadedPages } from "../pages.js";
import { ParsedFiles } from "../parsed-files.js";
import { breachesInData } from "./data-breaches.js";
import { breachesInPages } from "./page-breaches.js";

/** A new rule can be broken by every page of a site. */
const MOST_BREACHES = 50;

/** What schemas may be about. */
export interface Described {
  readonly scan: Scan;
  readonly pages: LoadedPages;
  readonly data: SiteData;
}

export interface Schemas {
  /** Without the files that are schemas. */
  readonly assets: ReadonlyMap<string, SourceFile>;
  readonly digest: number;
  /** Reports the front matter and data that breach them. */
  readonly enforce: (site: Site, diagnostics: Diagnostics) => void;
}

/** Each breach is placed only when asked, as that takes reading its file again. */
type Rule = readonly [Schema, find: (site: Site) => (() => Diagnostic)[]];

/** Compiles schemas, and keeps them for as long as a server runs and their files stay the same. */
export class SchemaLoader {
  private readonly parsed = new ParsedFiles(parseSchema);

  load(
    files: Readonly<Record<"ofPages" | "ofData", readonly SourceFile[]>>,
    { scan, pages, data }: Described,
    diagnostics: Diagnostics,
  ): Schemas {
    const assets = new Map(scan.assets);
    const rules: Rule[] = [];
    const hashes: number[] = [];
    for (const file of files.ofPages) {
      const { hash, value: schema } = this.parsed.read(file, diagnostics);
      hashes.push(hash);
      if (schema === undefined) diagnostics.warn(noSchema(file, "is published as it is"));
      else assets.delete(file.name);
      if (schema instanceof Schema) {
        rules.push([schema, (site) => breachesInPages(schema, folderOf(file.name), site, pages)]);
      }
    }
    for (const file of files.ofData) {
      const key = file.name.replace(/\.schema\.\w+$/, "");
      const described = data.files.get(key);
      // Alone, it is data like any other: a theme may have a schema for a file that its sites need not have.
      if (described === undefined) continue;
      const { value: schema } = this.parsed.read(file, diagnostics);
      if (schema === undefined) diagnostics.warn(noSchema(file, `says nothing about ${described.file.path}`));
      if (schema instanceof Schema) rules.push([schema, () => breachesInData(schema, key, described)]);
    }
    const enforce: Schemas["enforce"] = (site, found) => rules.forEach((rule) => report(rule, site, found));
    return { assets, digest: digestValue(hashes), enforce };
  }
}

function noSchema({ path }: SourceFile, outcome: string): Diagnostic {
  const notes = ['A schema has keys such as "required" and "properties". If this is not meant as one, rename it.'];
  return { path, message: `this file is named like a JSON Schema but holds none, so it ${outcome}`, notes };
}

function report([{ path }, find]: Rule, site: Site, diagnostics: Diagnostics): void {
  try {
    const breaches = find(site);
    for (const place of breaches.slice(0, MOST_BREACHES)) diagnostics.fail({ ...place(), notes: [`${path} says so`] });
    if (breaches.length <= MOST_BREACHES) return;
    diagnostics.fail({ path, message: `only ${MOST_BREACHES} of this schema's ${breaches.length} breaches are shown` });
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    diagnostics.fail(error.diagnostic);
  }
}
