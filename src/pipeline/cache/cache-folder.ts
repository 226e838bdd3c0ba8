import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isSystemError } from "../../sources/system-errors.js";
import { isRunning, lockFolder } from "./lock.js";

export const CACHE_NAME = ".ssg-cache";
const SCRATCH_NAME = /^ssg-scratch-(\d+)-/;

/** A folder that one builder has to itself until it lets go. */
export interface CacheFolder {
  readonly path: string;
  /** Whether a later process will find what is left in it. */
  readonly isKept: boolean;
  release(): void;
}

/** The site's own cache, once no other build is using it. A site that cannot be written to goes without. */
export async function openSiteCache(root: string, onWait: () => void): Promise<CacheFolder> {
  const path = join(root, CACHE_NAME);
  try {
    for (const folder of [path, join(path, "lock")]) ensureFolder(folder);
    if (!existsSync(join(path, ".gitignore"))) writeFileSync(join(path, ".gitignore"), "*\n");
    return { path, isKept: true, release: await lockFolder(path, onWait) };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return openScratch();
  }
}

/** A private folder, removed on release, or by a later process if this one is killed. */
export function openScratch(): CacheFolder {
  for (const name of readdirSync(tmpdir())) {
    const owner = SCRATCH_NAME.exec(name)?.[1];
    if (owner !== undefined && !isRunning(Number(owner))) removeIfAllowed(join(tmpdir(), name));
  }
  const path = mkdtempSync(join(tmpdir(), `ssg-scratch-${process.pid}-`));
  return { path, isKept: false, release: () => removeIfAllowed(path) };
}

/** Makes a folder of the cache, in place of any file of that name. */
export function ensureFolder(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) rmSync(path);
  mkdirSync(path, { recursive: true });
  return path;
}

/** A subfolder for what is valid under one key. Those of other keys are removed. */
export function folderForKey(parent: string, key: string, startEmpty: boolean): string {
  for (const name of readdirSync(ensureFolder(parent))) {
    if (startEmpty || name !== key) rmSync(join(parent, name), { recursive: true, force: true });
  }
  return ensureFolder(join(parent, key));
}

function removeIfAllowed(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // It is another user's.
  }
}
