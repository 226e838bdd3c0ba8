import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { digestText } from "../../sources/digest.js";
import type { BodyFacts } from "../../templating/snapshot.js";
import type { BodyRecord, PageRecord } from "../cache/page-record.js";
import type { SourceRecords } from "../cache/source-records.js";
import { NO_STAMP } from "../cache/stamp.js";
import type { ConversionResult, ConversionTask } from "../threads/body-converter.js";
import type { Pool } from "../threads/pool.js";
import type { ParsedFile } from "./page-files.js";

/** Texts wait in memory for a worker. Past this many characters, the workers read the files for themselves. */
const MOST_TEXT_TO_SEND = 64 << 20;

interface Conversion {
  readonly record: PageRecord;
  /** Returns once the body, or the fault, is there. */
  complete: () => void;
  fault: Diagnostic | undefined;
}

/**
 * The Markdown bodies that one build converts. Workers do that while the main thread goes on to the other files and
 * the model. A page's record is stored only once it has its body.
 */
export class Conversions {
  private readonly unfinished = new Map<string, Conversion>();
  private count = 0;
  private textSent = 0;

  constructor(
    private readonly records: SourceRecords["pages"],
    private readonly pool: Pool,
  ) {}

  begin(files: readonly ParsedFile[]): void {
    if (files.length === 0) return;
    const { pool } = this;
    pool.prepareFor((this.count += files.length));
    const tasks = files.map(({ source, record, markdown }) => ({
      source,
      hash: record.hash,
      hooks: record.inputs?.hooks,
      text: markdown,
    }));
    // A worker could not fill in the snippets of a file that it read.
    const spare = tasks.map((task): ConversionTask => (task.text?.origins ? task : { ...task, text: undefined }));
    const conversions = files.map(({ source, record }) => {
      const conversion: Conversion = { record, complete: () => {}, fault: undefined };
      this.unfinished.set(source.name, conversion);
      return conversion;
    });
    if (pool.hasWorkers) for (const { text } of tasks) this.textSent += text?.text.length ?? 0;
    const complete = pool.queue("convert", this.textSent < MOST_TEXT_TO_SEND ? tasks : spare, spare, (results) =>
      spare.forEach(({ source }, index) => this.take(source.name, results[index] as ConversionResult)),
    );
    for (const conversion of conversions) conversion.complete = complete;
  }

  /** The record of a page that has no body yet, or never will. */
  recordOf(name: string): PageRecord | undefined {
    return this.unfinished.get(name)?.record;
  }

  /** Returns once the page's body is converted, or has proved faulty. */
  complete(name: string): void {
    this.unfinished.get(name)?.complete();
  }

  /** The model takes the title of a page that has none from its first heading. */
  completeUntitled(): void {
    for (const { record, complete } of this.unfinished.values()) if (record.frontMatter.title === undefined) complete();
  }

  /** Waits for every body. Only now are faults reported, so that their order does not depend on the threads. */
  async finish(diagnostics: Diagnostics): Promise<void> {
    await this.pool.drain();
    for (const [name, { fault }] of this.unfinished) {
      if (fault !== undefined) diagnostics.fail(fault);
      this.records.delete(name);
    }
  }

  private take(name: string, result: ConversionResult): void {
    const conversion = this.unfinished.get(name) as Conversion;
    if ("fault" in result) {
      conversion.fault = result.fault;
      return;
    }
    const record = withBody(conversion.record, result.body);
    this.unfinished.delete(name);
    // No file has this stamp and hash, so the next build reads the page again.
    this.records.set(name, result.wasSavedSince ? { ...record, stamp: NO_STAMP, hash: 0 } : record);
  }
}

function withBody(record: PageRecord, body: BodyRecord): PageRecord {
  const { stamp, hash, frontMatterHash, frontMatter, hasParent, demo, warnings, inputs } = record;
  const isUntitled = frontMatter.title === undefined;
  const heading = isUntitled ? (JSON.parse(body.facts) as BodyFacts).heading?.text : undefined;
  const head = isUntitled ? digestText(`${record.head} ${heading ?? ""}`) : record.head;
  return { stamp, hash, frontMatterHash, head, frontMatter, heading, hasParent, demo, body, warnings, inputs };
}
