import { appendFileSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { renamePatiently } from "../../sources/rename.js";
import { isAllowed } from "../../sources/system-errors.js";
import { programIdentity } from "../version.js";
import { Packer, Unpacker } from "./packing.js";

const HEADER_BYTES = 8;
/** Patches are folded into a new snapshot once they add this share to its size. */
const MOST_GROWTH = 0.25;
const SMALLEST_WORTH_FOLDING = 64 * 1024;

/**
 * A file that holds a snapshot and the patches made to it since, so that a small change costs a small write.
 * Each frame is a length, a CRC-32 and packed records; the first frame is the key under which the rest is valid.
 */
export class Journal {
  /** Whether the file was there, but under another key. */
  hadOtherKey = false;
  private snapshotBytes = 0;
  private patchBytes = 0;

  constructor(
    private readonly file: string,
    private readonly key: string,
    private readonly accepts = (stored: string): boolean => stored === key,
  ) {}

  /** The same file, as this program wrote it under whatever key. It is only for reading. */
  underAnyKey(): Journal {
    return new Journal(this.file, this.key, (key) => key.includes(programIdentity()));
  }

  /** The snapshot and its patches. A file that is missing, damaged or has another key gives none. */
  read(): Unpacker[] {
    const bytes = readIfPossible(this.file);
    const frames: Buffer[] = [];
    let offset = 0;
    for (let frame: Buffer | undefined; (frame = frameAt(bytes, offset)) !== undefined;) {
      frames.push(frame);
      offset += HEADER_BYTES + frame.length;
    }
    const [key, snapshot] = frames;
    this.hadOtherKey = key !== undefined && !this.accepts(key.toString());
    if (snapshot === undefined || this.hadOtherKey) return [];
    // What precedes a torn patch is an earlier, consistent state, but nothing can be appended after it.
    this.snapshotBytes = offset === bytes.length ? snapshot.length : 0;
    this.patchBytes = offset - snapshot.length;
    return frames.slice(1).map((frame) => new Unpacker(frame));
  }

  /** Appends the patch, or else starts the file again. If the disk refuses both, the file keeps an earlier state. */
  write(patch: (packer: Packer) => void, snapshot: (packer: Packer) => void): void {
    if (this.snapshotBytes > 0) {
      const frame = frameOf(packed(patch));
      this.patchBytes += frame.length;
      const isSmall = this.patchBytes < Math.max(SMALLEST_WORTH_FOLDING, this.snapshotBytes * MOST_GROWTH);
      if (isSmall && isAllowed(() => appendFileSync(this.file, frame))) return;
    }
    isAllowed(() => this.startFrom(snapshot));
  }

  private startFrom(snapshot: (packer: Packer) => void): void {
    const temporary = `${this.file}.new`;
    rmSync(temporary, { recursive: true, force: true });
    writeFileSync(temporary, frameOf([Buffer.from(this.key)]));
    appendFileSync(temporary, frameOf(packed(snapshot)));
    if (statSync(this.file, { throwIfNoEntry: false })?.isDirectory() === true) rmSync(this.file, { recursive: true });
    renamePatiently(temporary, this.file);
  }
}

function readIfPossible(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}

function packed(pack: (packer: Packer) => void): Uint8Array[] {
  const packer = new Packer();
  pack(packer);
  return packer.finish();
}

function frameOf(parts: readonly Uint8Array[]): Buffer {
  const frame = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...parts]);
  frame.writeUInt32LE(frame.length - HEADER_BYTES, 0);
  frame.writeUInt32LE(crc32(frame.subarray(HEADER_BYTES)), 4);
  return frame;
}

function frameAt(bytes: Buffer, offset: number): Buffer | undefined {
  const start = offset + HEADER_BYTES;
  if (start > bytes.length) return undefined;
  const length = bytes.readUInt32LE(offset);
  const frame = bytes.subarray(start, start + length);
  return length > 0 && frame.length === length && crc32(frame) === bytes.readUInt32LE(offset + 4) ? frame : undefined;
}
