import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Warn } from "./diagnostic.js";
import type { Field } from "./field.js";
import { pythonThemePlaces } from "./python-packages.js";
import { readSettingsFile } from "./settings-file.js";
import { didYouMean } from "./suggest.js";
import { checkDefaults, warnOfStrayKey } from "./theme-keys.js";
import type { ValueMap } from "./value.js";

/** The generators whose themes run here. */
export type DialectName = "mkdocs" | "pelican";

export interface Theme {
  readonly name: string;
  /** Absolute. */
  readonly dir: string;
  /** The folder as messages show it. */
  readonly label: string;
  /** Undefined for a theme that was written for this generator. */
  readonly dialect?: DialectName;
}

export interface ThemeChain {
  /** The theme, then its parents. */
  readonly themes: Theme[];
  /** The `defaults` of those that have any, in the same order. */
  readonly defaults: ValueMap[];
}

export const MKDOCS_THEME_FILE = "mkdocs_theme.yml";
const DEFAULT_THEME = "default";
export const BUNDLED_DIR = fileURLToPath(new URL("../../themes/default", import.meta.url));
const THEME_PART = /^(?:templates|static|data|locales|theme\.\w+|mkdocs_theme\.yml)$/i;
const THEME_FILE = /^theme\.(?:ya?ml|toml|json)$/i;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?:\/\w[\w.-]*)*$/;

/** Finds the theme that `setting` (the site's `theme` key, if it has one) names, and its parents. */
export function loadThemes(siteDir: string, setting: Field | undefined, warn: Warn): ThemeChain {
  const chain: ThemeChain = { themes: [], defaults: [] };
  let next = setting && !setting.isEmpty ? themeNamedBy(setting, siteDir, []) : defaultTheme(siteDir, []);
  while (next) {
    const index = chain.themes.push(next) - 1;
    const fields = readSettingsFile(next.dir, "theme", `${next.label}/`, warn)?.fields() ?? [];
    next = undefined;
    for (const field of fields) {
      const key = field.name.toLowerCase();
      if (key === "defaults") chain.defaults.push(checkDefaults(field));
      else if (key === "dialect")
        chain.themes[index] = { ...(chain.themes[index] as Theme), dialect: dialectIn(field) };
      else if (key !== "extends") warnOfStrayKey(field);
      else if (!field.isEmpty) next = themeNamedBy(field, siteDir, chain.themes);
    }
  }
  return chain;
}

/** `children` are the themes found so far, the last of which holds `field`. */
function themeNamedBy(field: Field, siteDir: string, children: readonly Theme[]): Theme | undefined {
  if (field.optionalFlag() === false) return undefined;
  const name = field.text().trim();
  if (name === "" || field.optionalFlag()) throw field.expected("a theme's name, a path, an npm package, or false");
  if (name === DEFAULT_THEME) return defaultTheme(siteDir, children);

  const found = findTheme(name, siteDir, holdsTheme, children.at(-1));
  if (found === undefined) throw missingTheme(field, siteDir, placesFor(name, siteDir, children.at(-1)).find(isFolder));
  if (isAmong(found.dir, children)) {
    const loop = [...children.map((theme) => theme.name), name].join(" → ");
    throw field.error(`themes extend each other in a loop: ${loop}`, 'Remove one "extends".');
  }
  return found;
}

/** In the site or in npm, and then among Python's packages. `child` is the theme that extends it. */
export function findTheme(
  name: string,
  siteDir: string,
  isTheme: (dir: string) => boolean,
  child?: Theme,
): Theme | undefined {
  const themeAt = (dir: string, known: string): Theme => ({
    name: known,
    dir,
    label: labelOf(dir, siteDir),
    dialect: dialectOf(dir),
  });
  const own = placesFor(name, siteDir, child).find((dir) => isFolder(dir) && isTheme(dir));
  if (own !== undefined) return themeAt(own, name.startsWith("@") ? name : basename(own));
  for (const dir of pythonThemePlaces(name, siteDir)) {
    if (isFolder(dir) && isTheme(dir)) return themeAt(dir, name);
  }
  return undefined;
}

function dialectOf(dir: string): DialectName | undefined {
  const has = (name: string): boolean => existsSync(join(dir, name));
  if (has(MKDOCS_THEME_FILE)) return "mkdocs";
  if (has("templates/section.html") || readdirSync(dir).some((name) => THEME_FILE.test(name))) return undefined;
  if (has("templates/article.html")) return "pelican";
  // Some bring little more than a frame, and leave the rest to the templates that Pelican falls back on.
  const base = join(dir, "templates/base.html");
  return statSync(base, { throwIfNoEntry: false })?.isFile() && /\{\{\s*SITEURL\b/.test(readFileSync(base, "utf8"))
    ? "pelican"
    : undefined;
}

function dialectIn(field: Field): DialectName {
  if (field.text().trim().toLowerCase() === "pelican") return "pelican";
  throw field.expected('"pelican"');
}

/** The site's own themes/default comes first, and may itself extend the bundled one. */
function defaultTheme(siteDir: string, children: readonly Theme[]): Theme {
  const label = `themes/${DEFAULT_THEME}`;
  const own = join(siteDir, label);
  if (!isFolder(own) || !holdsTheme(own)) return { name: DEFAULT_THEME, dir: BUNDLED_DIR, label };
  if (!isAmong(own, children)) return { name: DEFAULT_THEME, dir: own, label };
  return { name: DEFAULT_THEME, dir: BUNDLED_DIR, label: `jinja-ssg/${label}` };
}

/** Where a theme may be, best first. A parent is also looked for from the theme that extends it. */
function placesFor(written: string, siteDir: string, child: Theme | undefined): string[] {
  const name = written.replaceAll("\\", "/");
  const asPaths = child ? [resolve(child.dir, name), resolve(siteDir, name)] : [resolve(siteDir, name)];
  if (name.startsWith(".") || isAbsolute(name)) return asPaths;
  const packageRoots = child ? [realpathSync(child.dir), siteDir] : [siteDir];
  return [
    join(siteDir, "themes", name),
    ...(child ? [join(dirname(child.dir), name)] : []),
    ...(name.includes("/") ? asPaths : []),
    ...(PACKAGE_NAME.test(name) ? packageRoots.flatMap((root) => packageFolders(root, name)) : []),
    resolve(siteDir, name),
  ];
}

/** Node's search, by folder alone: a theme has no entry point, and its `exports` may hide package.json. */
function packageFolders(from: string, name: string): string[] {
  const parent = dirname(from);
  return [join(from, "node_modules", name), ...(parent === from ? [] : packageFolders(parent, name))];
}

function missingTheme(field: Field, siteDir: string, emptyFolder: string | undefined): Error {
  const name = field.text().trim();
  if (emptyFolder !== undefined) {
    const message = `${labelOf(emptyFolder, siteDir)} is not a theme: it has no templates/, static/ or theme.yaml`;
    return field.error(message, 'If it is a git submodule, run "git submodule update --init".');
  }
  const folder = join(siteDir, "themes");
  const local = isFolder(folder) ? readdirSync(folder).filter((each) => isFolder(join(folder, each))) : [];
  const known = [...new Set([...local.sort(), DEFAULT_THEME])];
  const advice = PACKAGE_NAME.test(name) ? `Put it in themes/${name}, run "npm install ${name}"` : "Correct the path";
  const message = `cannot find the theme "${name}"${didYouMean(name, known)}`;
  return field.error(message, `${advice}, or use one of: ${known.join(", ")}.`);
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function holdsTheme(dir: string): boolean {
  return readdirSync(dir).some((name) => THEME_PART.test(name));
}

function isAmong(dir: string, themes: readonly Theme[]): boolean {
  return themes.some((theme) => realpathSync(theme.dir) === realpathSync(dir));
}

/** A path as messages show it. */
export function labelOf(dir: string, siteDir: string): string {
  return relative(siteDir, dir).replaceAll(sep, "/") || ".";
}
