import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Environment } from "../environment.js";
import { TemplateError, TemplateNotFound } from "../errors.js";
import { optionsOf } from "../python-arguments.js";
import { BaseLoader, splitTemplatePath, type TemplateSource } from "./base-loader.js";

export type Paths = string | URL | readonly (string | URL)[];

export interface FileSystemLoaderOptions {
  /** `utf-8` by default; any label that `TextDecoder` knows, or `utf-8-sig` to drop a byte-order mark. */
  encoding?: string;
  /** Whether `listTemplates` goes into linked folders. Loading always follows links. */
  followlinks?: boolean;
}

export function pathList(paths: Paths): string[] {
  return [paths].flat().map((path) => (typeof path === "string" ? path : fileURLToPath(path)));
}

/** @internal */
export function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function decodeTemplate(bytes: Uint8Array, encoding: string, filename: string): string {
  const label = encoding.toLowerCase();
  // TextDecoder takes these labels to mean Windows-1252.
  if (/^(?:latin-?1|iso-8859-1)$/.test(label)) return Buffer.from(bytes).toString("latin1");
  const decoder = new TextDecoder(label.replace(/-sig$/, ""), { fatal: true, ignoreBOM: /^utf-?8$/.test(label) });
  try {
    // Node 20 decodes Windows-1252 correctly only when streaming.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    const error = new TemplateError(`${filename} is not ${encoding} text; set the loader's encoding option`, { cause });
    throw Object.assign(error, { filename });
  }
}

/** Loads templates from one folder or several; the first that has a name wins. */
export class FileSystemLoader extends BaseLoader {
  readonly searchpath: string[];
  readonly encoding: string;
  readonly followlinks: boolean;

  constructor(searchpath: Paths, ...options: [FileSystemLoaderOptions?]) {
    super();
    const { encoding = "utf-8", followlinks = false } = optionsOf(options, "encoding", "followlinks");
    this.searchpath = pathList(searchpath);
    this.encoding = encoding;
    this.followlinks = followlinks;
  }

  override getSource(_environment: Environment, name: string): TemplateSource {
    const segments = splitTemplatePath(name);
    const candidates = this.searchpath.map((folder) => join(folder, ...segments));
    const found = firstFile(candidates);
    if (!found) {
      const folders = this.searchpath.map((folder) => `'${folder}'`);
      const where = `search path${folders.length === 1 ? "" : "s"}: ${folders.join(", ")}`;
      throw new TemplateNotFound(name, `'${name}' not found in ${where}`);
    }
    const source = decodeTemplate(readFileSync(found.path), this.encoding, found.path);
    const uptodate = (): boolean => {
      const now = firstFile(candidates);
      return (
        now?.path === found.path && now.stats.mtimeMs === found.stats.mtimeMs && now.stats.size === found.stats.size
      );
    };
    return [source, found.path, uptodate];
  }

  override listTemplates(): string[] {
    return [...new Set(this.searchpath.flatMap((folder) => this.#namesIn(folder, [])))].sort();
  }

  #namesIn(folder: string, ancestors: readonly string[]): string[] {
    if (!statOrNothing(folder)?.isDirectory()) return [];
    const real = realpathSync(folder);
    if (ancestors.includes(real)) return [];
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (statOrNothing(path)?.isFile()) return [entry.name];
      if (entry.isSymbolicLink() && !this.followlinks) return [];
      return this.#namesIn(path, [...ancestors, real]).map((name) => `${entry.name}/${name}`);
    });
  }
}

function firstFile(paths: readonly string[]): { path: string; stats: Stats } | undefined {
  for (const path of paths) {
    const stats = statOrNothing(path);
    if (stats?.isFile()) return { path, stats };
  }
  return undefined;
}
