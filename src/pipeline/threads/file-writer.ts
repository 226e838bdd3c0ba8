import {
  type Stats,
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  rmdirSync,
  writeFileSync,
} from "node:fs";
import { TEMPORARY_PREFIX, parentOf } from "../../outputs/paths.js";
import { codeOf } from "../../sources/diagnostic.js";
import { digestBytes, digestFile } from "../../sources/digest.js";
import { describeSystemError } from "../../sources/system-errors.js";
import { stampOf } from "../cache/stamp.js";

export type WriteRequest =
  | { readonly path: string; readonly contents: string | Uint8Array }
  | { readonly path: string; readonly copyOf: string; readonly hash: number };

export type WriteResult =
  | { readonly hash: number; readonly stamp: number; readonly isWritten: boolean }
  | { readonly fault: string };

/** Puts files into the output folder: never through a link, never leaving an old one half replaced. */
export class FileWriter {
  /** The folders known to be real ones, and whether this writer made them. */
  private readonly folders = new Map([["", false]]);
  private readonly temporary: string;
  private wasMissing = false;
  private buffer = Buffer.alloc(0);

  constructor(
    private readonly root: string,
    thread: number,
  ) {
    this.temporary = `${root}/${TEMPORARY_PREFIX}${process.pid}-${thread}`;
  }

  write(request: WriteRequest): WriteResult {
    try {
      const file = `${this.root}/${request.path}`;
      const isInNewFolder = this.ensureFolder(parentOf(request.path));
      const old = isInNewFolder ? undefined : lstatSync(file, { throwIfNoEntry: false });
      if ("contents" in request) {
        const bytes = typeof request.contents === "string" ? this.encode(request.contents) : request.contents;
        const hash = digestBytes(bytes);
        if (old?.isFile() === true && old.size === bytes.length && ifReadable(() => readFileSync(file).equals(bytes))) {
          return { hash, stamp: stampOf(old), isWritten: false };
        }
        return { hash, stamp: this.put(file, old, (descriptor) => writeFileSync(descriptor, bytes)), isWritten: true };
      }
      let { hash } = request;
      if (old?.isFile() === true && ifReadable(() => digestFile(file)) === hash)
        return { hash, stamp: stampOf(old), isWritten: false };
      const stamp = this.put(file, old, (descriptor) => {
        hash = digestFile(request.copyOf, (chunk) => writeFileSync(descriptor, chunk));
      });
      return { hash, stamp, isWritten: true };
    } catch (error) {
      return { fault: describeSystemError(error) };
    }
  }

  /** The bytes are valid until the next call. */
  private encode(text: string): Buffer {
    const mostBytes = text.length * 3;
    if (mostBytes > this.buffer.length) this.buffer = Buffer.allocUnsafe(mostBytes * 2);
    return this.buffer.subarray(0, this.buffer.write(text));
  }

  /** A new file is written in place. An old one, or a link, is replaced in one step by a finished file. */
  private put(file: string, old: Stats | undefined, fill: (descriptor: number) => void): number {
    if (old === undefined) return create(file, fill);
    try {
      create(this.temporary, fill);
      if (old.isDirectory()) removeEmptyFolder(file);
      renameSync(this.temporary, file);
    } catch (error) {
      rmSync(this.temporary, { force: true });
      throw error;
    }
    return stampOf(lstatSync(file));
  }

  /** Makes the folder if need be, and says whether this writer made it. */
  private ensureFolder(path: string): boolean {
    let isNew = this.folders.get(path);
    if (isNew !== undefined) return isNew;
    const folder = `${this.root}/${path}`;
    const isInNewFolder = this.ensureFolder(parentOf(path));
    // After one missing folder the next is most likely missing too, and making it tells that as surely as looking.
    const found = isInNewFolder || this.wasMissing ? undefined : lstatSync(folder, { throwIfNoEntry: false });
    isNew = this.wasMissing = found === undefined && makeFolder(folder);
    const stats = isNew ? undefined : (found ?? lstatSync(folder));
    if (stats?.isDirectory() === false) {
      const what = stats.isSymbolicLink()
        ? "a link, and builds write nothing through links"
        : "a file that no build wrote";
      throw new Error(`"${path}" in the output folder is ${what}; remove it`);
    }
    this.folders.set(path, isNew);
    return isNew;
  }
}

/** Undefined for what may not be read. Such a file can still be replaced. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "EACCES" || codeOf(error) === "EPERM") return undefined;
    throw error;
  }
}

function create(file: string, fill: (descriptor: number) => void): number {
  // "x" refuses to follow a link.
  const descriptor = openSync(file, "wx");
  try {
    fill(descriptor);
    return stampOf(fstatSync(descriptor));
  } catch (error) {
    rmSync(file, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** False if something is there already. */
function makeFolder(folder: string): boolean {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function removeEmptyFolder(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    throw new Error("a folder of that name holds files that no build wrote; move it away");
  }
}
