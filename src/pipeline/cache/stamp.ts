import { type Stats, lstatSync } from "node:fs";

/** The stamp of a file whose stats prove nothing. It matches no file. */
export const NO_STAMP = -1;

export interface FileRecord {
  readonly stamp: number;
  readonly hash: number;
}

const PRIME = 549_755_813_881;

/** A number that changes whenever the file does. An equal stamp saves hashing; an unequal one decides nothing. */
export function stampOf(stats: Stats): number {
  return mix(mix(mix(stats.size % PRIME, stats.ino), stats.mtimeMs * 1000), stats.ctimeMs * 1000);
}

/** Undefined unless a regular file is there. */
export function stampOfFileAt(file: string): number | undefined {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    return stats?.isFile() === true ? stampOf(stats) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The stamp of a source that is read from `readAt` on. A file written within the last tick of the file system's clock
 * could be written again without its stats changing, so it gets none.
 */
export function settledStampOf(stats: Stats, readAt: number): number {
  const tick = stats.mtimeMs % 1000 === 0 && stats.ctimeMs % 10 === 0 ? 2000 : 30;
  return Math.abs(readAt - stats.ctimeMs) < tick ? NO_STAMP : stampOf(stats);
}

function mix(stamp: number, value: number): number {
  return (stamp * 8191 + (Math.round(Math.abs(value)) % PRIME)) % PRIME;
}
