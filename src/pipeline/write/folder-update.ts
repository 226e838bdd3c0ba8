import type { OutputRecord } from "../cache/output-records.js";
import { type WriteRequest, parentOf } from "../threads/file-writer.js";
import type { OutputFolder } from "./output-folder.js";
import type { Plan } from "../plan/plan.js";
import type { Run } from "../run.js";

const MOST_FILES_IN_A_JOB = 32;

/** How an output was made: its record, but for what writing it adds. */
export type Making = Omit<OutputRecord, "hash" | "stamp">;

/** Brings the output folder, its manifest and the records of its files into line with what a build made. */
export class Publisher {
  readonly written: string[] = [];
  /** The record of every output that is now as it should be. */
  readonly current = new Map<string, OutputRecord>();
  private batch: [WriteRequest, Making][] = [];
  /** Whether the manifest lists exactly the recorded outputs, which spares reading it. */
  private isListed = false;

  /** @param isPrivate Nobody else writes to the folder, so its files need no checking. */
  constructor(
    private readonly run: Run,
    readonly folder: OutputFolder,
    private readonly isPrivate: boolean,
  ) {}

  /** Lists the planned files as ours, and removes the stale ones that are in their way. */
  begin(plan: Plan): void {
    const { folder } = this;
    const { outputs, site } = this.run.records;
    folder.prepare();
    const stamp = folder.manifestStamp;
    this.isListed = stamp !== undefined && stamp === site.manifestStamp;
    if (stamp === undefined) {
      folder.claim([...outputs.keys()].filter((path) => this.isAsRecorded(path)));
    }
    if (!this.claim([...plan.keys()])) return;
    const stale = folder.findStale((path) => plan.has(path), outputs.keys());
    if (stale.length > 0) folder.remove(inTheWay(stale, plan));
  }

  /** Must come before writing them. False if the manifest had them all already. */
  claim(paths: readonly string[]): boolean {
    const { outputs } = this.run.records;
    if (this.isListed && paths.every((path) => outputs.get(path) !== undefined)) return false;
    this.isListed = false;
    this.folder.claim(paths);
    return true;
  }

  /** Leaves an output as it is, unless its file is missing or altered. */
  keep(path: string, record: OutputRecord): boolean {
    const stamp = this.isPrivate ? record.stamp : this.folder.verify(path, record);
    if (stamp === undefined) return false;
    this.current.set(path, stamp === record.stamp ? record : { ...record, stamp });
    return true;
  }

  write(request: WriteRequest, making: Making): void {
    if (this.batch.push([request, making]) >= MOST_FILES_IN_A_JOB) this.submit();
  }

  async flush(): Promise<void> {
    this.submit();
    await this.run.pool.drain();
  }

  /** After a failed build nothing is removed, but what is not current can no longer be taken for it. */
  finish(isComplete: boolean): void {
    const { current, folder } = this;
    const { records } = this.run;
    const { outputs } = records;
    const isWanted = (path: string): boolean => current.has(path);
    for (const [path, record] of current) if (outputs.get(path) !== record) outputs.set(path, record);
    if (!isComplete) {
      for (const path of outputs.keys()) {
        const record = outputs.get(path);
        if (record?.reads !== undefined && !isWanted(path))
          outputs.set(path, { hash: record.hash, stamp: record.stamp });
      }
      folder.withdrawClaims((path) => isWanted(path) || this.isAsRecorded(path));
      if (!this.isListed) records.site.manifestStamp = undefined;
    } else if (!this.isListed || outputs.size > current.size) {
      folder.claim(current.keys());
      folder.remove(folder.findStale(isWanted, outputs.keys()));
      folder.forgetAllBut(isWanted);
      outputs.retain(isWanted);
      records.site.manifestStamp = folder.manifestStamp;
    }
  }

  /** Whether the file is the very one that an earlier build wrote. */
  private isAsRecorded(path: string): boolean {
    const record = this.run.records.outputs.get(path);
    return record !== undefined && record.stamp === this.folder.stampAt(path);
  }

  private submit(): void {
    const { batch } = this;
    if (batch.length === 0) return;
    this.batch = [];
    const requests = batch.map(([request]) => request);
    this.run.pool.submit("write", requests, (results) => {
      batch.forEach(([request, making], index) => {
        const { path } = request;
        const result = results[index] ?? { fault: "no result" };
        if ("fault" in result) {
          this.run.diagnostics.fail({ path: this.folder.label, message: `cannot write: ${result.fault}` }, path);
          return;
        }
        const { hash, stamp } = result;
        // A source that was saved while it was being copied is not what the recipe describes.
        const isAsPlanned = !("hash" in request) || request.hash === hash;
        this.current.set(path, isAsPlanned ? { hash, stamp, ...making } : { hash, stamp });
        if (result.isWritten) this.written.push(path);
      });
    });
  }
}

/** The stale files that are where a planned folder must go, within a planned file's place, or its twin but for case. */
function inTheWay(stale: readonly string[], plan: Plan): string[] {
  const files = new Set(Array.from(plan.keys(), (path) => path.toLowerCase()));
  const folders = new Set([...files].flatMap(foldersAbove));
  return stale.filter((path) => {
    const folded = path.toLowerCase();
    return files.has(folded) || folders.has(folded) || foldersAbove(folded).some((folder) => files.has(folder));
  });
}

function foldersAbove(path: string): string[] {
  const parent = parentOf(path);
  return parent === "" ? [] : [parent, ...foldersAbove(parent)];
}
