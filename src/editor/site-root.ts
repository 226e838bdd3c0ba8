import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { withAncestors } from "../sources/real-paths.js";
import { SOURCE_FOLDERS } from "../sources/walk.js";

const SITE_FILE = /^(?:site\.(?:ya?ml|toml|json)|mkdocs\.ya?ml)$/i;
const THEME_FILE = /^theme\.(?:ya?ml|toml|json)$/i;
const PARTS: readonly string[] = [...SOURCE_FOLDERS, "themes"];

/** The folder of the site that a file belongs to. For a theme on its own, that is the sample site within it. */
export function siteRootOf(file: string): string | undefined {
  const paths = withAncestors(file);
  const folders = paths.slice(1);
  // The outermost, as a section or a folder of templates may be called `content` too.
  const part = paths.findLast((path) => PARTS.includes(basename(path)) && namesIn(dirname(path)).includes("content"));
  const theme = folders.find((folder) => namesIn(folder).some((name) => THEME_FILE.test(name)));
  const samples = theme === undefined ? [] : namesIn(theme).map((name) => join(theme, name));
  return folders.find(hasSettings) ?? (part && dirname(part)) ?? samples.find(hasSettings);
}

function hasSettings(folder: string): boolean {
  return basename(folder) !== "data" && namesIn(folder).some((name) => SITE_FILE.test(name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // It is a file, or the folder of one that has yet to be saved.
    return [];
  }
}
