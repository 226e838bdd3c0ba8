import { statSync } from "node:fs";
import { type Format, formatOf } from "../../site/content-name.js";
import { isFromRoot } from "../../site/links.js";
import type { PageSource } from "../../site/page.js";
import type { PageEdit } from "../../site/patch.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Moment } from "../../sources/dates.js";
import { type Diagnostic, SiteError } from "../../sources/diagnostic.js";
import { digestBytes, digestText } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import { factsOf } from "../cache/packed-body.js";
import type { PageRecord } from "../cache/page-record.js";
import type { SourceRecords } from "../cache/source-records.js";
import { NO_STAMP, stampOf } from "../cache/stamp.js";
import type { ReportProgress } from "../report.js";
import type { PageFiles } from "../stage-values.js";
import type { Pool } from "../threads/pool.js";
import type { BodyInputs } from "./body-inputs.js";
import { Conversions } from "./conversions.js";
import { type ReadingRules, parsePageFile, readPageFile } from "./page-files.js";

const PAGES_IN_A_JOB = 48;

/** Stands in for a file that could not be read, so that its fault is not followed by others in the pages near it. */
const PLACEHOLDER: PageRecord = {
  stamp: NO_STAMP,
  hash: 0,
  frontMatterHash: 0,
  head: 0,
  frontMatter: { date: [0, 0] },
  heading: undefined,
};

export class LoadedPages implements PageFiles {
  /** The names of those that could not be read. */
  readonly broken = new Set<string>();
  readonly changed = new Set<string>();
  readonly textsBefore: number;
  readonly conversions: Conversions;
  /** By name, if the site uses `updated: git`. */
  commitTimes: ReadonlyMap<string, Moment> | undefined;

  /** The records in the order of `files`, as a large site would be slow to look up again and again. */
  private readonly known: PageRecord[];
  private readonly reread: [index: number, name: string, before: PageRecord][] = [];
  private readonly countBefore: number | undefined;
  private texts: number | undefined;

  /** @param last A server's last load into the same records, if no build has failed since. */
  constructor(
    readonly files: ReadonlyMap<string, SourceFile>,
    private readonly records: SourceRecords["pages"],
    readonly inputs: BodyInputs,
    private readonly pool: Pool,
    private readonly diagnostics: Diagnostics,
    last: LoadedPages | undefined,
  ) {
    this.conversions = new Conversions(records, pool);
    this.known =
      last?.files === files
        ? [...last.allRecords()]
        : Array.from(files.keys(), (name) => records.get(name) ?? PLACEHOLDER);
    this.countBefore = last?.files.size;
    this.textsBefore = last?.texts ?? digestOfAll(this.known, digestOfText);
  }

  /**
   * Reads the front matter of the files that changed, and begins to convert their bodies.
   * @param mayHaveChanged Lets a watcher or a scout spare the other files a look.
   */
  refresh(rules: ReadingRules, mayHaveChanged: (source: SourceFile) => boolean, progress: ReportProgress): void {
    const { files, records, known } = this;
    const due: SourceFile[] = [];
    let [index, unknown] = [0, 0];
    for (const source of files.values()) {
      const record = known[index] as PageRecord;
      if (record === PLACEHOLDER) unknown++;
      const holds = record !== PLACEHOLDER && this.inputs.holdFor(record);
      if (!holds || (mayHaveChanged(source) && !hasStamp(source, record.stamp))) {
        due.push(source);
        this.reread.push([index, source.name, record]);
      }
      index++;
    }
    if (records.size > files.size - unknown) records.retain((name) => files.has(name));
    this.pool.prepareFor(unknown);
    for (let start = 0; start < due.length; start += PAGES_IN_A_JOB) {
      progress("reading", start, due.length);
      this.load(due.slice(start, start + PAGES_IN_A_JOB), rules);
    }
    this.conversions.completeUntitled();
    for (const { warnings } of this.allRecords()) warnings?.forEach(this.diagnostics.warn);
  }

  /** In the order of `files`. */
  allRecords(): readonly PageRecord[] {
    for (const [index, name] of this.reread) this.known[index] = this.recordOf(name);
    return this.known;
  }

  /** It may have no body yet. */
  recordOf(name: string): PageRecord {
    return this.conversions.recordOf(name) ?? this.records.get(name) ?? PLACEHOLDER;
  }

  /** One digest of all that the model takes from the files. */
  heads(): number {
    return digestOfAll(this.allRecords(), ({ head }) => head);
  }

  digestOfText(name: string): number {
    return digestOfText(this.recordOf(name));
  }

  textsNow(): number {
    return (this.texts ??= digestOfAll(this.allRecords(), digestOfText));
  }

  linking(): string[] {
    const records = this.allRecords();
    return [...this.files.keys()].filter((_, index) => hasLinksToResolve(records[index] as PageRecord));
  }

  isAboutChange({ path = "" }: Diagnostic): boolean {
    for (const name of this.changed) if (this.files.get(name)?.path === path) return true;
    return false;
  }

  converted(): Promise<void> {
    return this.conversions.finish(this.diagnostics);
  }

  sources(): PageSource[] {
    const records = this.allRecords();
    return Array.from(this.files.values(), (file, index) => this.sourceOf(file, records[index] as PageRecord));
  }

  onlyEdit(): PageEdit | undefined {
    const edits = this.reread.filter(
      ([, name, before]) => before === PLACEHOLDER || this.recordOf(name).head !== before.head,
    );
    const [, name = "", before] = edits[0] ?? [];
    const isNew = before === PLACEHOLDER;
    if (edits.length !== 1 || this.files.size - Number(isNew) !== this.countBefore || this.broken.size > 0)
      return undefined;
    return { source: this.sourceOf(this.files.get(name) as SourceFile, this.recordOf(name)), isNew };
  }

  private sourceOf({ name, path }: SourceFile, { frontMatter, heading, hasParent, demo }: PageRecord): PageSource {
    const format = formatOf(name) as Format;
    return { name, path, format, frontMatter, heading, hasParent, demo, committed: this.commitTimes?.get(name) };
  }

  /** Takes all the files through one step before the next, which keeps each step's code in the processor's cache. */
  private load(sources: readonly SourceFile[], rules: ReadingRules): void {
    const { records } = this;
    const read = sources.flatMap((source) => this.attempt(source, () => readPageFile(source)) ?? []);
    const changed = read.filter(({ source, stamp, hash }) => {
      const known = records.get(source.name);
      const isSame = known?.hash === hash && this.inputs.holdFor(known);
      if (isSame) records.set(source.name, { ...known, stamp });
      return !isSame;
    });
    const parsed = changed.flatMap(
      (file) =>
        this.attempt(file.source, () => this.inputs.addTo(parsePageFile(file, rules, records.get(file.source.name)))) ??
        [],
    );
    for (const { source, record, markdown } of parsed) {
      this.changed.add(source.name);
      if (markdown === undefined) records.set(source.name, record);
    }
    this.conversions.begin(parsed.filter(({ markdown }) => markdown !== undefined));
  }

  private attempt<T>({ name }: SourceFile, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      this.diagnostics.fail(error.diagnostic);
      this.changed.add(name);
      this.broken.add(name);
      this.records.delete(name);
      return undefined;
    }
  }
}

function hasLinksToResolve({ body }: PageRecord): boolean {
  if (body === undefined) return false;
  const { links, summaryLinks } = factsOf(body);
  return links !== undefined || summaryLinks?.every(isFromRoot) === false;
}

/** Of the file, and of what else its body is converted with. */
function digestOfText({ hash, inputs }: PageRecord): number {
  return inputs === undefined ? hash : digestText(JSON.stringify([hash, inputs]));
}

function digestOfAll(records: readonly PageRecord[], digestOf: (record: PageRecord) => number): number {
  return digestBytes(new Uint8Array(new Float64Array(records.map(digestOf)).buffer));
}

function hasStamp({ file }: SourceFile, stamp: number): boolean {
  try {
    return stampOf(statSync(file)) === stamp;
  } catch {
    return false;
  }
}
