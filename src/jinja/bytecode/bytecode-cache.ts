import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import type { Environment } from "../environment.js";
import { CODE_VERSION } from "../version.js";

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 40);
}

/** One entry of a bytecode cache: the JavaScript that a template compiles to, for one target. */
export class Bucket {
  /** Undefined while the cache has nothing usable. */
  code: string | undefined;

  constructor(
    readonly environment: Environment,
    readonly key: string,
    readonly checksum: string,
  ) {}

  reset(): void {
    this.code = undefined;
  }

  /** Like `bytecodeFromString`, from an open file's descriptor or from anything whose `read()` gives all that it holds. */
  loadBytecode(file: number | { read(): string | Uint8Array | null }): void {
    this.bytecodeFromString((typeof file === "number" ? readFileSync(file) : file.read()) ?? "");
  }

  /** Writes to an open file's descriptor, or to anything with a `write` method. */
  writeBytecode(file: number | { write(bytes: Uint8Array): unknown }): void {
    const bytes = Buffer.from(this.bytecodeToString());
    if (typeof file === "number") writeFileSync(file, bytes);
    else file.write(bytes);
  }

  /** Takes what `bytecodeToString` gave. Anything damaged or outdated leaves the bucket empty. */
  bytecodeFromString(stored: string | Uint8Array): void {
    const text = typeof stored === "string" ? stored : Buffer.from(stored).toString();
    const code = text.slice(text.indexOf("\n") + 1);
    this.code = text.startsWith(this.#header(code)) ? code : undefined;
  }

  bytecodeToString(): string {
    if (this.code === undefined) throw new TypeError("can't write empty bucket");
    return this.#header(this.code) + this.code;
  }

  #header(code: string): string {
    return `// jinja-ssg ${CODE_VERSION} ${this.checksum} ${digest(code)}\n`;
  }
}

/** Keeps compiled templates between processes. A subclass implements `loadBytecode` and `dumpBytecode`. */
export abstract class BytecodeCache {
  /** Fills the bucket, if there is an entry under its key. */
  abstract loadBytecode(bucket: Bucket): void;

  abstract dumpBytecode(bucket: Bucket): void;

  /** What `getTemplateAsync` calls. Override both of these for a store that answers asynchronously. */
  async loadBytecodeAsync(bucket: Bucket): Promise<void> {
    this.loadBytecode(bucket);
  }

  async dumpBytecodeAsync(bucket: Bucket): Promise<void> {
    this.dumpBytecode(bucket);
  }

  /** Removes every entry, where the store allows it. */
  clear(): void {}

  /** `variant` stands for the target and for every option that changes the code. */
  getCacheKey(name: string, filename?: string, variant?: string): string {
    return digest(JSON.stringify([name, filename, variant]));
  }

  getSourceChecksum(source: string): string {
    return digest(source);
  }

  getBucket(
    environment: Environment,
    name: string,
    filename: string | undefined,
    source: string,
    variant?: string,
  ): Bucket {
    const bucket = new Bucket(environment, this.getCacheKey(name, filename, variant), this.getSourceChecksum(source));
    this.loadBytecode(bucket);
    return bucket;
  }

  async getBucketAsync(
    ...[environment, name, filename, source, variant]: Parameters<this["getBucket"]>
  ): Promise<Bucket> {
    const bucket = new Bucket(environment, this.getCacheKey(name, filename, variant), this.getSourceChecksum(source));
    await this.loadBytecodeAsync(bucket);
    return bucket;
  }

  setBucket(bucket: Bucket): void {
    this.dumpBytecode(bucket);
  }
}
