import { isAscii } from "node:buffer";

// A large site's records are mostly numbers, which JSON is slow to parse, and texts that few builds look into. So
// they are packed in three streams: binary numbers, one string to take slices of, and JSON for all else.

const HEADER_BYTES = 8;

/** How one kind of record is packed. `unpack` must take the parts in the order in which `pack` gave them. */
export interface Codec<T> {
  pack(record: T, packer: Packer): void;
  unpack(unpacker: Unpacker): T;
}

export class Packer {
  private numbers = new DataView(new ArrayBuffer(1024));
  private size = HEADER_BYTES;
  private readonly texts: string[] = [];
  private readonly values: unknown[] = [];

  number(value: number): void {
    const offset = this.reserve(8);
    this.numbers.setFloat64(offset, value, true);
  }

  /** It must fit in 32 bits. */
  integer(value: number): void {
    const offset = this.reserve(4);
    this.numbers.setInt32(offset, value, true);
  }

  /** In the machine's own byte order, as a cache is. */
  integers(values: readonly number[] | Int32Array): void {
    this.integer(values.length);
    const offset = this.reserve(4 * values.length);
    new Int32Array(this.numbers.buffer, offset, values.length).set(values);
  }

  /** Says whether an optional part follows. */
  flag(isSet: boolean): boolean {
    this.integer(Number(isSet));
    return isSet;
  }

  /** For JSON that is parsed on demand. Any other text could have a lone surrogate, which UTF-8 cannot hold. */
  jsonText(json: string): void {
    this.integer(json.length);
    this.texts.push(json);
  }

  /** Anything that survives JSON. */
  value(value: unknown): void {
    this.values.push(value);
  }

  /** The bytes for an `Unpacker`, in parts. */
  finish(): Uint8Array[] {
    const text = Buffer.from(this.texts.join(""));
    this.numbers.setUint32(0, this.size, true);
    this.numbers.setUint32(4, this.size + text.length, true);
    return [new Uint8Array(this.numbers.buffer, 0, this.size), text, Buffer.from(JSON.stringify(this.values))];
  }

  private reserve(bytes: number): number {
    if (this.size + bytes > this.numbers.byteLength) {
      const larger = new Uint8Array((this.size + bytes) * 2);
      larger.set(new Uint8Array(this.numbers.buffer));
      this.numbers = new DataView(larger.buffer);
    }
    return (this.size += bytes) - bytes;
  }
}

export class Unpacker {
  private readonly numbers: DataView;
  private readonly texts: string;
  private readonly values: readonly unknown[];
  private offset = HEADER_BYTES;
  private textOffset = 0;
  private valueIndex = 0;

  constructor(bytes: Buffer) {
    const [textStart, valuesStart] = [bytes.readUInt32LE(0), bytes.readUInt32LE(4)];
    this.numbers = new DataView(bytes.buffer, bytes.byteOffset, textStart);
    this.texts = textOf(bytes.subarray(textStart, valuesStart));
    this.values = JSON.parse(textOf(bytes.subarray(valuesStart))) as unknown[];
  }

  number(): number {
    return this.numbers.getFloat64((this.offset += 8) - 8, true);
  }

  integer(): number {
    return this.numbers.getInt32((this.offset += 4) - 4, true);
  }

  integers(): Int32Array {
    const length = 4 * this.integer();
    const start = this.numbers.byteOffset + (this.offset += length) - length;
    return new Int32Array(this.numbers.buffer.slice(start, start + length));
  }

  flag(): boolean {
    return this.integer() !== 0;
  }

  jsonText(): string {
    return this.texts.slice(this.textOffset, (this.textOffset += this.integer()));
  }

  value<T>(): T {
    return this.values[this.valueIndex++] as T;
  }
}

/** Latin-1 is decoded by a plain copy, several times as quickly as UTF-8. */
function textOf(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}
