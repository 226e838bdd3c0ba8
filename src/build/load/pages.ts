import { statSync } from "node:fs";
import { type Format, formatOf } from "../../site/content-name.js";
import type { PageSource } from "../../site/page.js";
import { digestBytes } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import type { PageRecord } from "../cache/source-records.js";
import { NO_STAMP, stampOf } from "../cache/stamp.js";
import type { Run } from "../run.js";
import type { PageResult, PageTask } from "./page-loader.js";

const PAGES_IN_A_JOB = 48;

/** Stands in for a file that could not be read, so that its fault is not followed by others in the pages near it. */
const PLACEHOLDER: PageRecord = {
  stamp: NO_STAMP,
  hash: 0,
  head: 0,
  frontMatter: { date: [0, 0] },
  heading: undefined,
};

/** The pages' files, as they are now. */
export class LoadedPages {
  /** The names of those that could not be read. */
  readonly broken = new Set<string>();
  /** The names of those whose contents are not as they were recorded. */
  readonly changed = new Set<string>();
  /** The digest of all the files' contents as they were recorded. */
  readonly textsBefore: number;

  constructor(
    private readonly run: Run,
    readonly files: ReadonlyMap<string, SourceFile>,
  ) {
    this.textsBefore = this.digestOf("hash");
  }

  /** Brings the records up to date. `mayHaveChanged` lets a watcher spare the other files a look. */
  async refresh(mayHaveChanged: (file: string) => boolean): Promise<void> {
    const { run, files } = this;
    const records = run.sources.pages;
    const tasks: PageTask[] = [];
    for (const source of files.values()) {
      const record = records.get(source.name);
      if (record === undefined) tasks.push(source);
      else if (mayHaveChanged(source.file) && !hasStamp(source, record.stamp))
        tasks.push({ knownHash: record.hash, ...source });
    }
    run.pool.prepareFor(tasks.length);
    for (let start = 0; start < tasks.length; start += PAGES_IN_A_JOB) {
      const batch = tasks.slice(start, start + PAGES_IN_A_JOB);
      run.pool.submit("load", batch, (results) => results.forEach((result, index) => this.take(batch[index], result)));
      run.progress("reading", start, tasks.length);
    }
    await run.pool.drain();
    records.retain((name) => files.has(name));
    for (const { warnings } of records.values()) warnings?.forEach(run.diagnostics.warn);
  }

  recordOf(name: string): PageRecord {
    return this.run.sources.pages.get(name) ?? PLACEHOLDER;
  }

  /** One digest of all the files: of what the model takes from them, or of their whole contents. */
  digestOf(part: "head" | "hash"): number {
    const digests = new Float64Array(this.files.size);
    let index = 0;
    for (const name of this.files.keys()) digests[index++] = this.recordOf(name)[part];
    return digestBytes(new Uint8Array(digests.buffer));
  }

  sources(): PageSource[] {
    return Array.from(this.files.keys(), (name) => {
      const { frontMatter, heading, hasParent } = this.recordOf(name);
      return { name, format: formatOf(name) as Format, frontMatter, heading, hasParent };
    });
  }

  private take(task: PageTask | undefined, result: PageResult): void {
    if (task === undefined) return;
    const records = this.run.sources.pages;
    if (!("sameAt" in result)) this.changed.add(task.name);
    if ("fault" in result) {
      this.run.diagnostics.fail(result.fault);
      this.broken.add(task.name);
      records.delete(task.name);
    } else {
      records.set(task.name, "sameAt" in result ? { ...this.recordOf(task.name), stamp: result.sameAt } : result);
    }
  }
}

function hasStamp({ file }: SourceFile, stamp: number): boolean {
  try {
    return stampOf(statSync(file)) === stamp;
  } catch {
    return false;
  }
}
