import { writePieces } from "./platform/node.js";
import { optionsOf } from "./python-arguments.js";
import { codecNamed, encodeText } from "./values/text/encodings.js";

/** A file's path, or anything with a `write` method, such as a Node stream. */
export type DumpTarget = string | URL | { write(chunk: never): unknown };

export interface DumpOptions {
  /** UTF-8, UTF-16LE, UTF-16BE, Latin-1 or ASCII. */
  encoding?: string;
  /** What becomes of a character that the encoding lacks; by default an error. */
  errors?: "strict" | "ignore" | "replace" | "xmlcharrefreplace" | "backslashreplace";
}

/** A template's output piece by piece. Nothing is rendered until it is asked for. */
export class TemplateStream implements IterableIterator<string> {
  readonly #pieces: Iterator<string, void>;
  #size = 1;

  constructor(pieces: Iterable<string, void>) {
    this.#pieces = pieces[Symbol.iterator]();
  }

  get buffered(): boolean {
    return this.#size > 1;
  }

  /** From now on, joins `size` pieces into one. Empty pieces do not count. */
  enableBuffering(size = 5): void {
    if (!(size > 1)) throw new RangeError("buffer size too small");
    this.#size = size;
  }

  disableBuffering(): void {
    this.#size = 1;
  }

  next(): IteratorResult<string, void> {
    if (!this.buffered) return this.#pieces.next();
    let value = "";
    for (let count = 0; count < this.#size;) {
      const piece = this.#pieces.next();
      if (piece.done) return value === "" ? piece : { done: false, value };
      value += piece.value;
      if (piece.value !== "") count++;
    }
    return { done: false, value };
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Writes the rest of the output. A file gets UTF-8 by default; a stream gets bytes only if an encoding is given. */
  dump(target: DumpTarget, options?: DumpOptions): void;
  dump(
    target: DumpTarget,
    encoding?: string | null,
    errors?: DumpOptions["errors"] | Pick<DumpOptions, "errors">,
  ): void;
  dump(target: DumpTarget, ...given: unknown[]): void {
    const options = optionsOf(given as [DumpOptions?], "encoding", "errors");
    const { encoding, errors } = { ...options, ...optionsOf(given.slice(1) as [DumpOptions?]) };
    const codec = codecNamed(encoding ?? "utf-8");
    const encode = (piece: string): Uint8Array => encodeText(piece, codec, errors);
    if (typeof target === "string" || target instanceof URL) return writePieces(target, this, encode);
    for (const piece of this) target.write((encoding ? encode(piece) : piece) as never);
  }
}
