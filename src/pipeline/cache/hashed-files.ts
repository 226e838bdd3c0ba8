import { statSync } from "node:fs";
import { unreadable } from "../../sources/decode.js";
import { digestFile } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import type { SiteFiles } from "../../templating/snapshot.js";
import type { SourceRecords } from "./source-records.js";
import { NO_STAMP, settledStampOf } from "./stamp.js";

export interface PlannedOutputs {
  has(path: string): boolean;
  hashOf(path: string): number;
}

/** The static files and assets of one build. Each is hashed at most once, and only if its stats have changed. */
export class HashedFiles implements SiteFiles {
  /** Undefined while the site is still being modelled. */
  outputs: PlannedOutputs | undefined;
  private readonly hashes = new Map<string, number>();

  constructor(
    private readonly scan: Readonly<Record<"statics" | "assets", ReadonlyMap<string, SourceFile>>>,
    private readonly records: SourceRecords["files"],
    private readonly mayHaveChanged: (file: string) => boolean,
  ) {}

  find(name: string): SourceFile | undefined {
    if (name.startsWith("static/")) return this.scan.statics.get(name.slice("static/".length));
    return name.startsWith("content/") ? this.scan.assets.get(name.slice("content/".length)) : undefined;
  }

  hashOfFile(source: SourceFile): number {
    let hash = this.hashes.get(source.path);
    if (hash === undefined) this.hashes.set(source.path, (hash = this.presentHash(source)));
    return hash;
  }

  hasOutput(path: string): boolean {
    return this.outputs?.has(path) ?? false;
  }

  hashOfOutput(path: string): number {
    return this.outputs?.hashOf(path) ?? 0;
  }

  /** Drops the records of the files that this build had no use for. */
  forgetUnused(): void {
    this.records.retain((path) => this.hashes.has(path));
  }

  private presentHash(source: SourceFile): number {
    const record = this.records.get(source.path);
    if (record !== undefined && !this.mayHaveChanged(source.file)) return record.hash;
    try {
      const stamp = settledStampOf(statSync(source.file), Date.now());
      if (stamp === record?.stamp && stamp !== NO_STAMP) return record.hash;
      const hash = digestFile(source.file);
      this.records.set(source.path, { stamp, hash });
      return hash;
    } catch (error) {
      throw unreadable(error, source.path);
    }
  }
}
