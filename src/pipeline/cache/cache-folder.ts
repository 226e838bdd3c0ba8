import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isAllowed, isSystemError } from "../../sources/system-errors.js";
import { isRunning, lockFolder } from "./lock.js";

export const CACHE_NAME = ".ssg-cache";
const SCRATCH_NAME = /^ssg-scratch-(\d+)-/;

/** A folder that one builder has to itself until it lets go. */
export interface CacheFolder {
  readonly path: string;
  /** Whether a later process will find what is left in it. */
  readonly isKept: boolean;
  /** A folder that can be written to, and goes on release, to stand in for a part that cannot. */
  spareFolder(): string;
  release(): void;
}

/** The site's own cache, once no other build is using it. A site that cannot be written to goes without. */
export async function openSiteCache(root: string, onWait: () => void): Promise<CacheFolder> {
  const path = join(root, CACHE_NAME);
  try {
    for (const folder of [path, join(path, "lock")]) ensureFolder(folder);
    if (!existsSync(join(path, ".gitignore"))) writeFileSync(join(path, ".gitignore"), "*\n");
    const unlock = await lockFolder(path, onWait);
    let spare: CacheFolder | undefined;
    const release = (): void => {
      spare?.release();
      unlock();
    };
    return { path, isKept: true, spareFolder: () => (spare ??= openScratch()).path, release };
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
  return { path, isKept: false, spareFolder: () => path, release: () => removeIfAllowed(path) };
}

/** Makes a folder of the cache, in place of any file of that name. */
function ensureFolder(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) rmSync(path);
  mkdirSync(path, { recursive: true });
  return path;
}

/** The folder, unless it or a file in it cannot be written to. */
export function usableFolder(path: string): string | undefined {
  const isUsable = isAllowed(() => {
    const entries = readdirSync(ensureFolder(path)).map((name) => join(path, name));
    for (const each of [path, ...entries]) accessSync(each, constants.R_OK | constants.W_OK);
  });
  return isUsable ? path : undefined;
}

/** A subfolder for what is valid under one key, if one can be had. Those of other keys are removed. */
export function folderForKey(parent: string, key: string, startEmpty: boolean): string | undefined {
  const folder = join(parent, key);
  const isUsable = isAllowed(() => {
    for (const name of readdirSync(ensureFolder(parent))) if (name !== key) removeIfAllowed(join(parent, name));
    if (startEmpty) rmSync(folder, { recursive: true, force: true });
    ensureFolder(folder);
  });
  return isUsable ? folder : undefined;
}

/** It may be another user's. */
function removeIfAllowed(path: string): void {
  isAllowed(() => rmSync(path, { recursive: true, force: true }));
}
