import { randomUUID } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TemplateError } from "../errors.js";
import { type Bucket, BytecodeCache } from "./bytecode-cache.js";

/** Entries are code that will be run, so nobody else may be able to write to the default folder. */
function privateFolder(): string {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `jinja-ssg-cache-${user ?? "user"}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  if (user !== undefined && (!stats.isDirectory() || stats.uid !== user || (stats.mode & 0o077) !== 0)) {
    throw new TemplateError(`${folder} is not private to this user; remove it, or give the bytecode cache a folder`);
  }
  return folder;
}

/** Keeps compiled templates in a folder. Trouble with the folder makes a miss, never an error. */
export class FileSystemBytecodeCache extends BytecodeCache {
  readonly directory: string;
  readonly #isDefault: boolean;

  /** In `pattern`, `%s` stands for an entry's key. */
  constructor(
    directory?: string,
    readonly pattern: string = "__jinja2_%s.cache",
  ) {
    super();
    this.directory = directory ?? privateFolder();
    this.#isDefault = directory === undefined;
  }

  loadBytecode(bucket: Bucket): void {
    try {
      // A temporary folder may be swept away, and then made anew by someone else.
      if (this.#isDefault) privateFolder();
      bucket.bytecodeFromString(readFileSync(this.#path(bucket), "utf8"));
    } catch {
      bucket.reset();
    }
  }

  dumpBytecode(bucket: Bucket): void {
    const text = bucket.bytecodeToString();
    const temporary = `${this.#path(bucket)}.${randomUUID()}.tmp`;
    try {
      mkdirSync(this.directory, { recursive: true, mode: this.#isDefault ? 0o700 : undefined });
      writeFileSync(temporary, text, { flag: "wx" });
      renameSync(temporary, this.#path(bucket));
    } catch {
      if (existsSync(temporary)) rmSync(temporary, { force: true });
    }
  }

  override clear(): void {
    if (!existsSync(this.directory)) return;
    const [prefix = "", suffix = ""] = this.pattern.split("%s");
    for (const entry of readdirSync(this.directory, { withFileTypes: true })) {
      const key = entry.name.slice(prefix.length, entry.name.length - suffix.length);
      const isOurs = /^[\da-f]{40}$/.test(key) && entry.name === prefix + key + suffix;
      if (isOurs && entry.isFile()) rmSync(join(this.directory, entry.name), { force: true });
    }
  }

  #path(bucket: Bucket): string {
    return join(this.directory, this.pattern.replace("%s", bucket.key));
  }
}
