import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { BuildState } from "../../pipeline/builder.js";
import { CACHE_NAME } from "../../pipeline/cache/cache-folder.js";
import type { Diagnostic } from "../../sources/diagnostic.js";
import { ignoreMatcher } from "../../sources/ignore.js";
import { realPathOf, withAncestors } from "../../sources/real-paths.js";
import { MKDOCS_FILES } from "../../sources/settings.js";
import { SOURCE_FOLDERS, isJunk } from "../../sources/walk.js";

const SETTINGS_FILE = /^(?:site|theme)\.(?:ya?ml|toml|json)$/i;
/** These change when a missing theme, plugin or optional package gets installed. */
const PACKAGE_FILES = ["package.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock"];
const WATCHED_FOLDERS = [...SOURCE_FOLDERS, "assets"];
const NEVER_WATCHED = new Set(["node_modules", CACHE_NAME]);

/** What can affect a site. All else, the output folder included, goes unwatched. */
export interface Scope {
  readonly root: string;
  /** The folders of the theme and its parents. */
  readonly themes: readonly string[];
  /** Single files, which need not exist. */
  readonly files: readonly string[];
  /** Files, and folders with all that is in them, where another generator keeps its sources. */
  readonly others?: readonly string[];
  /** What else builds have looked at, such as the packages in a bundle. A folder stands for the names in it. */
  readonly reads: readonly string[];
  /** The site's `ignore` patterns. */
  readonly ignore: readonly string[];
}

/** The scope that a build has shown. For what a failed one did not get to know, the `last` scope stands. */
export function scopeOf(root: string, state: BuildState, errors: readonly Diagnostic[], last?: Scope): Scope {
  const { settings, plugins } = state;
  const fromRoot = (path: string): string => resolve(root, path);
  const files = [...PACKAGE_FILES, ...MKDOCS_FILES, ...(settings?.config.plugins ?? [])].map(fromRoot);
  files.push(...(plugins?.files ?? last?.files ?? []));
  files.push(...(state.planned?.historyFiles ?? []));
  // The watcher loses a link along with its target, so it waits for that by name.
  const brokenLinks = state.planned?.scan.links.filter(({ file }) => !existsSync(file)) ?? [];
  files.push(...brokenLinks.map(({ file }) => realPathOf(file)));
  // The broken file may be the theme.yaml of a theme that no build has yet got to know.
  if (settings === undefined) files.push(...errors.flatMap(({ path }) => path ?? []).map(fromRoot));
  const themes = settings?.themes.map(({ dir }) => dir) ?? last?.themes ?? [];
  const isCovered = (path: string): boolean => [root, ...themes].some((dir) => isSource(namesBelow(dir, path) ?? []));
  // None is ever dropped, as each change of scope starts the watcher again.
  const reads = new Set([...(last?.reads ?? []), ...(state.planned?.disk.watchable() ?? [])]);
  return {
    root,
    themes,
    others: settings === undefined ? last?.others : settings.otherSources,
    reads: [...reads].filter((path) => !isCovered(path)).sort(),
    files: [...new Set(files)].sort(),
    ignore: settings?.config.ignore ?? last?.ignore ?? [],
  };
}

/** The fewest paths that have the whole scope within them. */
export function outermostPaths({ root, themes, files, others = [], reads }: Scope): string[] {
  const paths = new Set([root, ...themes, ...files, ...others, ...reads]);
  return [...paths].filter((path) => !withAncestors(path).some((other) => other !== path && paths.has(other)));
}

/** A test of whether a path is in the scope, or is a folder on the way to something that is. */
export function scopeMatcher(scope: Scope): (path: string) => boolean {
  const { root, themes, files, others = [] } = scope;
  const reads = new Set(scope.reads);
  const waypoints = new Set(
    [root, join(root, "themes"), ...themes, ...files, ...others, ...reads].flatMap(withAncestors),
  );
  const isIgnored = ignoreMatcher(scope);
  return (path) => {
    if (waypoints.has(path) || reads.has(dirname(path))) return true;
    if (others.some((folder) => namesBelow(folder, path)?.some(isNeverRead) === false)) return true;
    const names = namesBelow(root, path);
    if (names !== undefined && isSource(names)) return !isIgnored(names.join("/").normalize("NFC"));
    // A theme that is not in use counts too: it may be the missing one, or come before a package of its name.
    if (names?.[0] === "themes" && (names.length === 2 || isSource(names.slice(2)))) return !isJunk(names[1] ?? "");
    return themes.some((dir) => isSource(namesBelow(dir, path) ?? []));
  };
}

/** @param names The steps of a path from the folder of a site or a theme. */
function isSource([first = "", ...rest]: readonly string[]): boolean {
  if (rest.length === 0 && SETTINGS_FILE.test(first)) return true;
  const folder = WATCHED_FOLDERS.find((name) => name === first.toLowerCase());
  const isSkipped = (name: string): boolean => isNeverRead(name) || (name.startsWith(".") && folder !== "static");
  return folder !== undefined && !rest.some(isSkipped);
}

function isNeverRead(name: string): boolean {
  return isJunk(name) || NEVER_WATCHED.has(name);
}

function namesBelow(folder: string, path: string): string[] | undefined {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return path !== folder && path.startsWith(prefix) ? path.slice(prefix.length).split(sep) : undefined;
}
