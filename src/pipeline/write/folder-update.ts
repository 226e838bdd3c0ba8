import type { Destination, Output, Plan } from "../../outputs/output.js";
import { parentOf } from "../../outputs/paths.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import type { FileRequest } from "../../tracking/read-log.js";
import type { OutputRecord, OutputRecords } from "../cache/output-records.js";
import type { Making, Rendered } from "../stage-values.js";
import type { Replaced, WriteRequest } from "../threads/file-writer.js";
import type { Pool } from "../threads/pool.js";
import { type OutputFolder, REPLACED_FOLDER } from "./output-folder.js";

const MOST_FILES_IN_A_JOB = 32;
const MOST_NAMED = 10;

/** Brings the output folder, its manifest and the records of its files into line with what a build made. */
export class FolderUpdate implements Destination {
  readonly written: string[] = [];
  /** The planned outputs that are out of date. The others are kept with their records, and listed nowhere. */
  private due: ReadonlySet<string> = new Set();
  /** The record of each file that this build has written, or that a follower has kept. */
  private readonly current = new Map<string, OutputRecord>();
  private readonly keptRequests: FileRequest[] = [];
  /** The files that no build wrote and this one replaced. */
  private readonly replaced = new Map<string, Replaced>();
  private batch: [WriteRequest, Making][] = [];
  /** Whether the manifest listed exactly the recorded outputs, so that only those that come or go need their entries. */
  private isListed = false;
  private hasClaimed = false;

  constructor(
    private readonly folder: OutputFolder,
    private readonly plan: Plan,
    private readonly records: OutputRecords,
    private readonly pool: Pool,
    private readonly diagnostics: Diagnostics,
  ) {}

  get root(): string {
    return this.folder.root;
  }

  get count(): number {
    return this.plan.size - this.due.size + this.current.size;
  }

  /**
   * Lists the planned files as ours, removes the stale ones that are in their way, and gives those to be made.
   * @param isPlanKept Whether the last build wrote all of the same plan.
   */
  begin(rendered: Rendered, isPlanKept: boolean): Output[] {
    const { folder } = this;
    const { site } = this.records;
    folder.prepare();
    const stamp = folder.manifestStamp;
    this.isListed = stamp !== undefined && stamp === site.manifestStamp;
    if (!this.isListed) this.restoreManifest();
    if (!(isPlanKept && this.isListed)) this.clearWay();
    const due = rendered.outdated((path, record) => this.holds(path, record));
    this.due = new Set(due.map(({ path }) => path));
    return due;
  }

  /** Whether the file is now as it should be. */
  has(path: string): boolean {
    return (this.plan.has(path) && !this.due.has(path)) || this.current.has(path);
  }

  /** Must come before writing them. Gives how many the manifest may have lacked. */
  claim(paths: readonly string[]): number {
    const { outputs } = this.records;
    const unlisted = this.isListed ? paths.filter((path) => outputs.get(path) === undefined) : paths;
    if (this.isListed && unlisted.length === 0) return 0;
    this.hasClaimed = true;
    this.folder.claim(unlisted);
    return unlisted.length;
  }

  requests(): Map<string, FileRequest> {
    const requests = this.keptRequests.concat([...this.current.values()].flatMap((record) => record.requests ?? []));
    return new Map(requests.map((request) => [request.path, request]));
  }

  hashOf(path: string): number | undefined {
    return this.has(path) ? (this.current.get(path) ?? this.records.outputs.get(path))?.hash : undefined;
  }

  recordedPaths(): Iterable<string> {
    return this.records.outputs.keys();
  }

  recordedRecipe(path: string): number | undefined {
    return this.records.outputs.get(path)?.recipe;
  }

  drop(path: string): void {
    this.current.delete(path);
  }

  distrust(path: string): void {
    const record = this.current.get(path);
    if (record !== undefined) this.current.set(path, { hash: record.hash, stamp: record.stamp });
  }

  keep(path: string): boolean {
    const { outputs } = this.records;
    const record = outputs.get(path);
    if (record === undefined || !this.holds(path, record)) return false;
    this.current.set(path, outputs.get(path) as OutputRecord);
    return true;
  }

  write(request: WriteRequest, making: Making): void {
    const refuge = this.folder.refugeFor(request.path);
    const guarded = refuge === undefined ? request : { ...request, refuge };
    if (this.batch.push([guarded, making]) >= MOST_FILES_IN_A_JOB) this.submit();
  }

  async flush(): Promise<void> {
    this.submit();
    await this.pool.drain();
  }

  /** After a failed build nothing is removed, but what is not current can no longer be taken for it. */
  finish(isComplete: boolean): void {
    const { current, folder, records } = this;
    const { outputs } = records;
    const isWanted = (path: string): boolean => this.has(path);
    if (this.replaced.size > 0) this.diagnostics.warn(replacementWarning(folder.label, this.replaced));
    for (const [path, record] of current) if (outputs.get(path) !== record) outputs.set(path, record);
    if (!isComplete) {
      for (const path of outputs.keys()) {
        const record = outputs.get(path);
        if (record?.reads !== undefined && !isWanted(path))
          outputs.set(path, { hash: record.hash, stamp: record.stamp });
      }
      folder.withdrawClaims((path) => isWanted(path) || this.isAsRecorded(path));
      if (this.hasClaimed) records.site.manifestStamp = undefined;
    } else if (this.hasClaimed || outputs.size > this.count) {
      if (!this.isListed) folder.claim(current.keys());
      const areAllWanted = this.isListed && outputs.size === this.count;
      const stale = areAllWanted ? [] : this.findStale(isWanted);
      folder.remove(stale);
      if (this.isListed) folder.disown(stale);
      else folder.forgetAllBut(isWanted);
      if (!areAllWanted) outputs.retain(isWanted);
      Object.assign(records.site, { manifestStamp: folder.manifestStamp, folder: folder.identity });
    }
  }

  private clearWay(): void {
    const { plan } = this;
    const added = this.claim([...plan.keys()]);
    if (this.isListed && (added === 0 || this.records.outputs.size + added === plan.size)) return;
    const stale = this.findStale((path) => plan.has(path));
    if (stale.length > 0) this.folder.remove(inTheWay(stale, plan));
  }

  /** Whether a file is as it was recorded. */
  private holds(path: string, record: OutputRecord): boolean {
    const stamp = this.folder.isUntouched(path) ? record.stamp : this.folder.verify(path, record);
    if (stamp === undefined) return false;
    if (stamp !== record.stamp) this.records.outputs.set(path, { ...record, stamp });
    if (record.requests !== undefined) this.keptRequests.push(...record.requests);
    return true;
  }

  private findStale(isWanted: (path: string) => boolean): string[] {
    const recorded = this.records.outputs.keys();
    return this.isListed ? [...recorded].filter((path) => !isWanted(path)) : this.folder.findStale(isWanted, recorded);
  }

  /** The manifest may be gone, emptied or cut short. What the records prove to be ours goes back in. */
  private restoreManifest(): void {
    const { folder } = this;
    if (folder.wasEmpty) return;
    const last = this.records.ofLastBuild();
    folder.adopt([...last.outputs.keys()].filter((path) => !folder.isListed(path) && this.isAsRecorded(path, last)));
  }

  /** Whether an earlier build wrote the file. In another folder than that build's, equal contents prove nothing. */
  private isAsRecorded(path: string, records: Pick<OutputRecords, "outputs" | "site"> = this.records): boolean {
    const { folder } = this;
    const record = records.outputs.get(path);
    if (record === undefined) return false;
    return records.site.folder === folder.identity
      ? folder.verify(path, record) !== undefined
      : record.stamp === folder.stampAt(path);
  }

  private submit(): void {
    const { batch } = this;
    if (batch.length === 0) return;
    this.batch = [];
    const requests = batch.map(([request]) => request);
    this.pool.submit("write", requests, (results) => {
      batch.forEach(([request, making], index) => {
        const { path } = request;
        const result = results[index] ?? { fault: "no result" };
        if ("fault" in result) {
          this.diagnostics.fail({ path: this.folder.label, message: `cannot write: ${result.fault}` }, path);
          return;
        }
        const { hash, stamp } = result;
        // A source that was saved while it was being copied is not what the recipe describes.
        const isAsPlanned = !("hash" in request) || request.hash === hash;
        this.current.set(path, isAsPlanned ? { hash, stamp, ...making } : { hash, stamp });
        if (result.isWritten) this.written.push(path);
        if (result.replaced !== undefined) this.replaced.set(path, result.replaced);
      });
    });
  }
}

function replacementWarning(label: string, replaced: ReadonlyMap<string, Replaced>): Diagnostic {
  const paths = [...replaced.keys()].sort();
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "";
  const areKept = [...replaced.values()].every((each) => each === "kept");
  return {
    path: label,
    message: `this build replaced what no build had written: ${paths.slice(0, MOST_NAMED).join(", ")}${more}`,
    notes: [
      areKept ? `what was there is in ${REPLACED_FOLDER}/` : `not all of it could be kept in ${REPLACED_FOLDER}/`,
    ],
  };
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
