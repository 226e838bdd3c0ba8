import { readdirSync, realpathSync, statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { digestFile, digestText } from "../../sources/digest.js";
import { isJunk } from "../../sources/walk.js";
import type { Disk } from "../../tracking/disk.js";
import type { Remembered, SourceRecords } from "./source-records.js";
import { NO_STAMP, settledStampOf } from "./stamp.js";

/** What one build looked at on the disk. Paths are kept from the site's folder, so the records hold when that moves. */
export class DiskReads implements Disk {
  private readonly digests = new Map<string, number | undefined>();
  private readonly keysInUse = new Set<string>();
  private readonly realRoot: string;
  /** The paths that the work in progress has asked about. */
  private asked: Set<string> | undefined;

  constructor(
    private readonly root: string,
    private readonly records: Pick<SourceRecords, "paths" | "results">,
  ) {
    this.realRoot = realpathSync.native(root);
  }

  digestOf(path: string): number | undefined {
    const name = relative(this.realRoot, resolve(this.realRoot, path));
    this.asked?.add(name);
    if (!this.digests.has(name)) this.digests.set(name, this.presentDigest(name));
    return this.digests.get(name);
  }

  remembered<T>(key: string, work: () => T): T {
    this.keysInUse.add(key);
    let result = this.records.results.get(key);
    if (!result?.reads.every(([path, digest]) => (this.digestOf(path) ?? null) === digest)) {
      this.records.results.set(key, (result = this.record(work)));
    }
    return result.value as T;
  }

  /** The absolute paths that were asked about, but for what is missing outside the site. */
  watchable(): string[] {
    return [...this.digests].flatMap(([name, digest]) => {
      if (!name.startsWith("..")) return resolve(this.root, name);
      return digest === undefined ? [] : resolve(this.realRoot, name);
    });
  }

  /** Drops the records that this build had no use for. */
  forgetUnused(): void {
    this.records.paths.retain((name) => this.digests.get(name) !== undefined);
    this.records.results.retain((key) => this.keysInUse.has(key));
  }

  private record(work: () => unknown): Remembered {
    const outer = this.asked;
    const asked = (this.asked = new Set());
    try {
      const value = work();
      return { value, reads: Array.from(asked, (name) => [name, this.digests.get(name) ?? null]) };
    } finally {
      this.asked = outer;
      for (const name of asked) outer?.add(name);
    }
  }

  private presentDigest(name: string): number | undefined {
    const path = resolve(this.realRoot, name);
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats === undefined || !(stats.isFile() || stats.isDirectory())) return undefined;
      const stamp = settledStampOf(stats, Date.now());
      const record = this.records.paths.get(name);
      if (stamp === record?.stamp && stamp !== NO_STAMP) return record.hash;
      const contents = stats.isFile() ? digestFile(path) : namesIn(path);
      // Where a link leads decides what lies beside the file, and whether it may be read.
      const hash = digestText(`${relative(this.realRoot, realpathSync.native(path))}\0${contents}`);
      this.records.paths.set(name, { stamp, hash });
      return hash;
    } catch {
      return undefined;
    }
  }
}

function namesIn(folder: string): string {
  const names = readdirSync(folder).filter((name) => !isJunk(name));
  return `/${names.sort().join("/")}`;
}
