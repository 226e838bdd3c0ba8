import { readText } from "../../sources/decode.js";
import { lazyLibrary } from "../../sources/lazy.js";
import type { Snapshot } from "../../templating/snapshot.js";
import type { Bounds } from "./bounds.js";

const jsonc = lazyLibrary<typeof import("jsonc-parser")>("jsonc-parser");

export type Settings = Readonly<Record<string, unknown>>;

/** A tsconfig.json or package.json, put on record. Undefined if it is missing or out of bounds. */
export function readSettings(file: string, { disk, log }: Snapshot, bounds: Bounds): Settings | undefined {
  if (disk.digestOf(file) === undefined || bounds.refusalOf(file) !== undefined) return undefined;
  const text = readText(file, bounds.sourceAt(file).path, (warning) => log.warn(warning));
  return { ...(jsonc().parse(text) as Settings) };
}
