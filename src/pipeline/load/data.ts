import { posix } from "node:path";
import { DATA_EXTENSIONS } from "../../sources/data.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { SiteError } from "../../sources/diagnostic.js";
import type { Value } from "../../sources/value.js";
import type { SourceFile } from "../../sources/walk.js";
import type { PluginEffects } from "../../templating/plugins/run-plugins.js";
import { digestValue } from "../../tracking/fingerprint.js";
import type { ParsedFiles } from "./parsed-files.js";

export interface DataFile {
  readonly file: SourceFile;
  readonly value: Value | SiteError;
}

export interface SiteData {
  /** Those that win, by name without the extension. */
  readonly files: ReadonlyMap<string, DataFile>;
  /** What templates see as `data`. */
  readonly tree: ReadonlyMap<unknown, unknown>;
  /** NaN if a plugin gave something that cannot be compared. */
  readonly digest: number;
}

type Folder = Map<unknown, unknown>;

export async function loadData(
  layers: readonly (readonly SourceFile[])[],
  parsed: ParsedFiles<Value>,
  providers: PluginEffects["data"],
  diagnostics: Diagnostics,
): Promise<SiteData> {
  const files = winningFiles(layers, diagnostics);
  const tree: Folder = new Map();
  const read = new Map<string, DataFile>();
  const parts: unknown[] = [];
  // By key, so that `team.yaml` comes before the files in `team/`.
  for (const [key, file] of [...files].sort(([one], [other]) => (one < other ? -1 : 1))) {
    const { hash, value } = parsed.read(file, diagnostics);
    read.set(key, { file, value });
    parts.push(file.path, hash);
    if (insert(tree, key.split("/"), value)) continue;
    const owner = [...files].findLast(([other]) => key.startsWith(`${other}/`))?.[1].path;
    diagnostics.fail({
      path: file.path,
      message: `${dottedName(key)} is already taken by ${owner}; rename one of them`,
    });
  }
  for (const [name, provide] of providers) {
    if (tree.has(name))
      diagnostics.fail({ message: `a plugin and a file in data/ both give data.${name}; rename one of them` });
    tree.set(name, await provide());
    parts.push(name, tree.get(name));
  }
  return { files: read, tree, digest: digestValue(parts) };
}

/** By name without the extension. A site's file replaces its theme's, whatever their formats. */
function winningFiles(layers: readonly (readonly SourceFile[])[], diagnostics: Diagnostics): Map<string, SourceFile> {
  const winners = new Map<string, SourceFile>();
  for (const layer of layers.toReversed()) {
    const own = new Map<string, SourceFile>();
    for (const file of layer) {
      const extension = posix.extname(file.name);
      if (!DATA_EXTENSIONS.includes(extension.toLowerCase())) continue;
      const key = file.name.slice(0, -extension.length);
      const other = own.get(key)?.path;
      if (other !== undefined) {
        diagnostics.fail({
          path: file.path,
          message: `this file and ${other} both give ${dottedName(key)}; remove or rename one`,
        });
      }
      own.set(key, file);
      winners.set(key, file);
    }
  }
  return winners;
}

/** False if the place is taken. A file's dict is copied on the way, as the parsed one is shared between builds. */
function insert(folder: Folder, [name, ...rest]: readonly string[], value: unknown): boolean {
  const present = folder.get(name);
  if (rest.length === 0) return present === undefined && Boolean(folder.set(name, value));
  if (present !== undefined && !(present instanceof Map)) return false;
  const inner: Folder = present === undefined || Object.isFrozen(present) ? new Map(present) : present;
  folder.set(name, inner);
  return insert(inner, rest, value);
}

function dottedName(key: string): string {
  return `data.${key.replaceAll("/", ".")}`;
}
