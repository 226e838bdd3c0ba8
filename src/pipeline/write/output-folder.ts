import { lstatSync, mkdirSync, readdirSync, rmSync, rmdirSync, unlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { TEMPORARY_PREFIX, parentOf } from "../../outputs/paths.js";
import { digestFile } from "../../sources/digest.js";
import { CACHE_NAME } from "../cache/cache-folder.js";
import { type FileRecord, stampOfFileAt } from "../cache/stamp.js";
import { ifReadable } from "../threads/file-writer.js";
import type { StampCheck } from "../threads/scout.js";
import { type Manifest, manifestEntryOf } from "./manifest.js";

/** Where a file that no build wrote is kept when one replaces it, from the site's folder. */
export const REPLACED_FOLDER = `${CACHE_NAME}/replaced`;
const MAY_BE_MISSING = { throwIfNoEntry: false } as const;

/** The output folder during one build: which of its files are ours, and the removal of those no longer wanted. */
export class OutputFolder {
  readonly removed: string[] = [];
  wasEmpty = false;
  /** What a scout saw of the recorded files before this build touched any. */
  hasStamp: StampCheck | undefined;
  /** The entries that this build added for files that it is to write. */
  private readonly claimed = new Set<string>();
  /** The path behind each manifest entry that this build has met. */
  private readonly paths = new Map<string, string>();
  private readonly knownEntries = new Map<string, string>();

  /**
   * @param label The folder as messages name it.
   * @param site The site's folder, unless this one is private.
   */
  constructor(
    readonly root: string,
    readonly label: string,
    private readonly site: string | undefined,
    private readonly manifest: Manifest,
  ) {}

  /** Nobody else writes to it, so its files need no checking. */
  get isPrivate(): boolean {
    return this.site === undefined;
  }

  /** Stays the same when the site is moved together with it. */
  get identity(): string {
    return relative(this.site ?? "", this.root);
  }

  /** Makes the folder, and clears away what a killed build left half written. */
  prepare(): void {
    mkdirSync(this.root, { recursive: true });
    const names = readdirSync(this.root);
    this.wasEmpty = names.length === 0;
    for (const name of names) {
      if (name.startsWith(TEMPORARY_PREFIX)) rmSync(`${this.root}/${name}`, { force: true });
    }
  }

  get manifestStamp(): number | undefined {
    return this.manifest.stamp;
  }

  /** Whether a recorded file is known to be as it was, without a look. */
  isUntouched(path: string): boolean {
    return this.isPrivate || (this.removed.length === 0 && this.hasStamp?.(path) === true);
  }

  /** The file's present stamp if it still holds what was recorded; undefined if it is missing or altered. */
  verify(path: string, record: FileRecord): number | undefined {
    const stamp = this.stampAt(path);
    if (stamp === undefined || stamp === record.stamp) return stamp;
    return ifReadable(() => digestFile(`${this.root}/${path}`)) === record.hash ? stamp : undefined;
  }

  /** Lists files as ours before they are written, so that no kill can leave one that a later build would not remove. */
  claim(paths: Iterable<string>): void {
    const { entries } = this.manifest;
    const before = entries.size;
    for (const path of paths) {
      const entry = this.entryOf(path);
      if (!entries.has(entry)) this.claimed.add(entry);
      entries.add(entry);
    }
    if (entries.size > before) this.manifest.save();
  }

  /** Lists files that are ours already. */
  adopt(paths: readonly string[]): void {
    for (const path of paths) this.manifest.entries.add(this.entryOf(path));
    if (paths.length > 0) this.manifest.save();
  }

  isListed(path: string): boolean {
    return this.manifest.entries.has(manifestEntryOf(path));
  }

  /** Where to keep the file that is at a path, if that may be someone else's. */
  refugeFor(path: string): string | undefined {
    if (this.site === undefined || this.wasEmpty || this.claimed.size === 0) return undefined;
    return this.claimed.has(manifestEntryOf(path)) ? join(this.site, REPLACED_FOLDER, path) : undefined;
  }

  /** Takes back this build's claims on files that it did not get to write, as what is there is someone else's. */
  withdrawClaims(isOurs: (path: string) => boolean): void {
    this.forget([...this.claimed].filter((entry) => !isOurs(this.paths.get(entry) as string)));
  }

  /** Our files that are not wanted any more. `hints` are paths that they may have, which can save a search. */
  findStale(isWanted: (path: string) => boolean, hints: Iterable<string>): string[] {
    for (const path of hints) if (!isWanted(path)) this.entryOf(path);
    const entries = [...this.manifest.entries];
    if (entries.some((entry) => !this.paths.has(entry))) {
      for (const path of this.walk("")) if (!isWanted(path)) this.entryOf(path);
    }
    return entries.flatMap((entry) => this.paths.get(entry) ?? []).filter((path) => !isWanted(path));
  }

  /** Deletes our files, and the folders that this leaves empty. */
  remove(paths: readonly string[]): void {
    // On a disk that ignores case, a new file may by now answer to the name of one that was removed.
    const gone = new Set(this.removed);
    for (const path of paths) {
      if (gone.has(path) || !this.isRealFolder(parentOf(path))) continue;
      if (this.stampAt(path) !== undefined) {
        unlinkSync(`${this.root}/${path}`);
        this.removed.push(path);
      }
      this.pruneFolders(parentOf(path));
    }
  }

  /** Leaves only the wanted files in the manifest. */
  forgetAllBut(isWanted: (path: string) => boolean): void {
    const isUnwanted = (path: string | undefined): boolean => path === undefined || !isWanted(path);
    this.forget([...this.manifest.entries].filter((entry) => isUnwanted(this.paths.get(entry))));
  }

  /** Takes files out of the manifest. */
  disown(paths: readonly string[]): void {
    this.forget(paths.map(manifestEntryOf));
  }

  /** Undefined unless a regular file is there. */
  stampAt(path: string): number | undefined {
    return stampOfFileAt(`${this.root}/${path}`);
  }

  private forget(entries: readonly string[]): void {
    for (const entry of entries) this.manifest.entries.delete(entry);
    if (entries.length > 0) this.manifest.save();
  }

  private entryOf(path: string): string {
    let entry = this.knownEntries.get(path);
    if (entry === undefined) this.knownEntries.set(path, (entry = manifestEntryOf(path)));
    this.paths.set(entry, path);
    return entry;
  }

  private *walk(folder: string): Iterable<string> {
    // A folder that cannot be read, such as a volume's lost+found, is not ours.
    for (const entry of ifReadable(() => readdirSync(`${this.root}/${folder}`, { withFileTypes: true })) ?? []) {
      if (entry.isDirectory()) yield* this.walk(`${folder}${entry.name}/`);
      else if (entry.isFile()) yield folder + entry.name;
    }
  }

  /** Whether the folder can be reached without passing through a link. */
  private isRealFolder(path: string): boolean {
    if (path === "") return true;
    return (
      this.isRealFolder(parentOf(path)) && lstatSync(`${this.root}/${path}`, MAY_BE_MISSING)?.isDirectory() === true
    );
  }

  private pruneFolders(path: string): void {
    try {
      for (let folder = path; folder !== ""; folder = parentOf(folder)) rmdirSync(`${this.root}/${folder}`);
    } catch {
      // This folder still has files, and so have those above it.
    }
  }
}
