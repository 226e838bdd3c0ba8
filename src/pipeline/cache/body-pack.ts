import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";

/** Where a converted body is kept. The checksum turns a damaged or replaced pack into a miss. */
export type PackEntry = readonly [pack: number, offset: number, length: number, checksum: number];

const BUFFER_BYTES = 512 * 1024;

/** Appends bodies to one pack file. Each thread has its own, so that none waits for another. */
export class PackWriter {
  private descriptor: number | undefined;
  private buffer = Buffer.alloc(0);
  private buffered = 0;
  private written = 0;

  constructor(
    private readonly folder: string,
    private readonly pack: number,
  ) {}

  /** The entry can be read once `flush` has been called. */
  append(...texts: readonly string[]): PackEntry {
    if (this.descriptor === undefined) {
      mkdirSync(this.folder, { recursive: true });
      const file = join(this.folder, String(this.pack));
      if (lstatSync(file, { throwIfNoEntry: false })?.isFile() === false) rmSync(file, { recursive: true });
      this.descriptor = openSync(file, "a");
      this.written = fstatSync(this.descriptor).size;
    }
    const mostBytes = texts.reduce((sum, text) => sum + text.length * 3, 0);
    if (this.buffered + mostBytes > this.buffer.length) this.flush();
    if (mostBytes > this.buffer.length) this.buffer = Buffer.allocUnsafe(Math.max(mostBytes, BUFFER_BYTES));
    const start = this.buffered;
    for (const text of texts) this.buffered += this.buffer.write(text, this.buffered);
    return [this.pack, this.written + start, this.buffered - start, crc32(this.buffer.subarray(start, this.buffered))];
  }

  flush(): void {
    if (this.descriptor === undefined || this.buffered === 0) return;
    const bytes = this.buffer.subarray(0, this.buffered);
    this.buffered = 0;
    writeFileSync(this.descriptor, bytes);
    this.written += bytes.length;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export class PackReader {
  private readonly descriptors = new Map<number, number>();
  private last: { readonly entry: PackEntry; readonly bytes: Buffer | undefined } | undefined;
  private buffer = Buffer.alloc(0);

  constructor(private readonly folder: string) {}

  /** Undefined if the entry is gone or damaged. The bytes are valid until the next read. */
  read(entry: PackEntry): Buffer | undefined {
    // A page asks for its summary, contents and text one after another.
    if (this.last?.entry !== entry) this.last = { entry, bytes: this.fetch(entry) };
    return this.last.bytes;
  }

  private fetch([pack, offset, length, checksum]: PackEntry): Buffer | undefined {
    if (length > this.buffer.length) this.buffer = Buffer.allocUnsafe(length * 2);
    try {
      let descriptor = this.descriptors.get(pack);
      if (descriptor === undefined) {
        this.descriptors.set(pack, (descriptor = openSync(join(this.folder, String(pack)), "r")));
      }
      const bytes = this.buffer.subarray(0, readSync(descriptor, this.buffer, 0, length, offset));
      return bytes.length === length && crc32(bytes) === checksum ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  close(): void {
    for (const descriptor of this.descriptors.values()) closeSync(descriptor);
    this.descriptors.clear();
  }
}

/** The size of each pack in the folder, by its number. */
export function packSizes(folder: string): Map<number, number> {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() !== true) return new Map();
  const names = readdirSync(folder).filter((name) => /^\d+$/.test(name));
  return new Map(names.map((name) => [Number(name), statSync(join(folder, name)).size]));
}

export function removePacks(folder: string, packs: Iterable<number>): void {
  for (const pack of packs) rmSync(join(folder, String(pack)), { recursive: true, force: true });
}
