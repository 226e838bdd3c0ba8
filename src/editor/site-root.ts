import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { SOURCE_FOLDERS } from "../sources/walk.js";

const SETTINGS_FILE = /^(?:site\.(?:ya?ml|toml|json)|mkdocs\.ya?ml)$/i;
const PARTS: readonly string[] = [...SOURCE_FOLDERS, "themes"];

/** The folder of the site that a file belongs to. */
export function siteRootOf(file: string): string | undefined {
  const folder = dirname(file);
  if (folder === file) return undefined;
  const names = namesIn(folder);
  // `data/site.yaml` is data, and a section or a folder of templates may be called `content`.
  const hasSettings = basename(folder) !== "data" && names.some((name) => SETTINGS_FILE.test(name));
  if (hasSettings) return folder;
  return siteRootOf(folder) ?? (names.includes("content") && PARTS.includes(basename(file)) ? folder : undefined);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // The folder of a file that has yet to be saved.
    return [];
  }
}
