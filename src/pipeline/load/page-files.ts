import { formatOf, isDatedByName } from "../../site/content-name.js";
import { demoKindOf } from "../../site/demos.js";
import type { BodyText } from "../../sources/body-text.js";
import type { Config } from "../../sources/config.js";
import { decodeText, readWithStats } from "../../sources/decode.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestBytes, digestText } from "../../sources/digest.js";
import { readBareKeys } from "../../sources/docs-folder.js";
import { parsePage } from "../../sources/front-matter.js";
import type { FrontMatter } from "../../sources/page-fields.js";
import type { SourceFile } from "../../sources/walk.js";
import type { PageRecord } from "../cache/page-record.js";
import { type FileRecord, settledStampOf } from "../cache/stamp.js";

const EXTENDS_TAG = /\{%[-+]?\s*extends\b/;

/** The settings that pages are read with. */
export type ReadingRules = Pick<Config, "timezone" | "taxonomies" | "docs">;

export interface PageFile extends FileRecord {
  readonly source: SourceFile;
  readonly bytes: Buffer;
}

export interface ParsedFile {
  readonly source: SourceFile;
  /** It has no body yet. */
  readonly record: PageRecord;
  /** Undefined unless the page is Markdown. */
  readonly markdown: BodyText | undefined;
}

export function readPageFile(source: SourceFile): PageFile {
  const readAt = Date.now();
  const { bytes, stats } = readWithStats(source.file, source.path);
  return { source, bytes, stamp: settledStampOf(stats, readAt), hash: digestBytes(bytes) };
}

/** @param known The record of the file's last version. */
export function parsePageFile(file: PageFile, rules: ReadingRules, known: PageRecord | undefined): ParsedFile {
  const { source, bytes, stamp, hash } = file;
  const { name, path } = source;
  const warnings: Diagnostic[] = [];
  const warn = (warning: Diagnostic): void => void warnings.push(warning);
  const { timezone, taxonomies, docs } = rules;
  const options = { timezone, taxonomies, datedByName: isDatedByName(name), isDocument: docs !== undefined };
  let frontMatterHash = 0;
  const recall = (aboveBody: string): FrontMatter | undefined => {
    frontMatterHash = digestText(aboveBody);
    // Only parsing gives the warnings again.
    return known?.frontMatterHash === frontMatterHash && known.warnings === undefined ? known.frontMatter : undefined;
  };
  const { body, bodyLine, ...parsed } = parsePage(decodeText(bytes, path, warn), path, options, warn, recall);
  const frontMatter = docs !== undefined && bodyLine === 1 ? readBareKeys(body) : parsed.frontMatter;
  const format = formatOf(name);
  const hasParent = format === "html" && EXTENDS_TAG.test(body);
  const demo = format === "html" && frontMatterHash === 0 && !hasParent ? demoKindOf(body) : undefined;
  const json = JSON.stringify(frontMatter);
  const record: PageRecord = {
    stamp,
    hash,
    frontMatterHash,
    head: digestText(demo ?? json) + Number(hasParent),
    // Just as a later build will have it from the cache.
    frontMatter: JSON.parse(json) as FrontMatter,
    heading: undefined,
    hasParent: hasParent || undefined,
    demo,
    body: undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
  };
  return { source, record, markdown: format === "markdown" ? { text: body, firstLine: bodyLine } : undefined };
}
