import {
  type Stats,
  closeSync,
  copyFileSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { TEMPORARY_PREFIX, parentOf } from "../../outputs/paths.js";
import { codeOf } from "../../sources/diagnostic.js";
import { digestBytes, digestFile } from "../../sources/digest.js";
import { renamePatiently } from "../../sources/rename.js";
import { describeSystemError, isAllowed } from "../../sources/system-errors.js";
import { stampOf } from "../cache/stamp.js";

export type WriteRequest = {
  readonly path: string;
  /** Given if a file at that path would be someone else's: where to keep a copy before replacing it. */
  readonly refuge?: string;
} & ({ readonly contents: string | Uint8Array } | { readonly copyOf: string; readonly hash: number });

/** What became of someone else's file. */
export type Replaced = "kept" | "lost";

interface Put {
  readonly stamp: number;
  readonly isWritten: boolean;
  readonly replaced?: Replaced | undefined;
}

export type WriteResult = (Put & { readonly hash: number }) | { readonly fault: string };

/** Puts files into the output folder: never through a link, and each in one step. */
export class FileWriter {
  /** The folders known to be real ones, and whether this writer made them. */
  private readonly folders = new Map([["", false]]);
  private readonly temporary: string;
  private wasMissing = false;
  private buffer = Buffer.alloc(0);

  constructor(
    private readonly root: string,
    thread: number,
    private readonly isPrivate = false,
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
        return { hash, ...this.put(file, old, request.refuge, (descriptor) => writeFileSync(descriptor, bytes)) };
      }
      let { hash } = request;
      if (old?.isFile() === true && ifReadable(() => digestFile(file)) === hash)
        return { hash, stamp: stampOf(old), isWritten: false };
      const put = this.put(file, old, request.refuge, (descriptor) => {
        hash = digestFile(request.copyOf, (chunk) => writeFileSync(descriptor, chunk));
      });
      return { hash, ...put };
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

  /** A file gets its name only once it is whole, so that a kill leaves none half written. */
  private put(
    file: string,
    old: Stats | undefined,
    refuge: string | undefined,
    fill: (descriptor: number) => void,
  ): Put {
    const replaced = refuge !== undefined && old?.isFile() === true ? keepCopy(file, refuge) : undefined;
    try {
      create(this.temporary, fill);
      if (old?.isDirectory() === true) removeEmptyFolder(file);
      // Some file systems write a file out at once if it replaces another, which a preview need not wait for.
      else if (old !== undefined && this.isPrivate) unlinkSync(file);
      renamePatiently(this.temporary, file);
    } catch (error) {
      rmSync(this.temporary, { force: true });
      throw error;
    }
    return { stamp: stampOf(lstatSync(file)), isWritten: true, replaced };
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

function create(file: string, fill: (descriptor: number) => void): void {
  // "x" refuses to follow a link.
  const descriptor = openSync(file, "wx");
  try {
    fill(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function keepCopy(file: string, refuge: string): Replaced {
  const isKept = isAllowed(() => {
    mkdirSync(dirname(refuge), { recursive: true });
    copyFileSync(file, refuge);
  });
  return isKept ? "kept" : "lost";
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
