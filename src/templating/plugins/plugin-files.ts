import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { SiteError } from "../../sources/diagnostic.js";
import { digestBytes, digestText } from "../../sources/digest.js";
import { resolveFrom } from "../../sources/packages.js";

export interface PluginFile {
  /** As the configuration lists it. */
  readonly name: string;
  readonly file: string;
}

/** The plugins of a site, found but not yet run. */
export interface PluginFiles {
  readonly entries: readonly PluginFile[];
  /** The entries and every local module that they import. */
  readonly files: readonly string[];
  /** Changes when any of them does, or the version of a package that they import. */
  readonly digest: number;
}

const OWN_CODE = fileURLToPath(new URL("..", import.meta.url));
const REQUIRE_CALL = /\brequire\(\s*["'`]([^"'`$]+)["'`]\s*\)/g;

export async function findPlugins(root: string, names: readonly string[], configPath?: string): Promise<PluginFiles> {
  const entries = names.map((name) => ({ name, file: locatePlugin(root, name, configPath) }));
  const files = new Set(entries.map(({ file }) => file));
  const digests: unknown[] = [...names];
  // The loop also visits the files that it adds.
  for (const file of files) {
    const text = readIfThere(file);
    digests.push(digestBytes(text), isInPackage(file) ? packageDigestOf(file) : "");
    if (isInPackage(file) || !/\.[cm]?[jt]s$/.test(file)) continue;
    for (const specifier of await specifiersIn(text)) {
      const imported = locateImport(file, specifier);
      // A linked install of this program is no part of a plugin, and must not be loaded anew with it.
      if (imported !== undefined && !imported.startsWith(OWN_CODE)) files.add(imported);
    }
  }
  return { entries, files: [...files].filter((file) => !isInPackage(file)), digest: digestText(digests.join()) };
}

function isInPackage(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

function locatePlugin(root: string, name: string, configPath: string | undefined): string {
  const path = resolve(root, name);
  if (isFile(path)) return realpathSync(path);
  const file = name.startsWith(".") || isAbsolute(name) ? undefined : fileOf(resolveFrom(root, name));
  if (file !== undefined) return file;
  const message = `the plugin "${name}" is neither a file in the site nor an installed package`;
  throw new SiteError({ path: configPath, message });
}

function locateImport(importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith(".")) return fileOf(resolveFrom(dirname(importer), specifier));
  const path = resolve(dirname(importer), specifier);
  // A missing file is kept, so that a server notices when it appears. `require` lets a name go without its ending.
  const found = [path, `${path}.js`, `${path}.json`, `${path}/index.js`].find(isFile);
  return found === undefined ? path : realpathSync(found);
}

async function specifiersIn(text: string): Promise<string[]> {
  const { init, parse } = await import("es-module-lexer");
  await init();
  const required = Array.from(text.matchAll(REQUIRE_CALL), (match) => match[1] ?? "");
  try {
    return [...parse(text)[0].flatMap(({ specifier }) => specifier ?? []), ...required];
  } catch {
    // Importing it reports the syntax error.
    return required;
  }
}

function packageDigestOf(file: string): number {
  const folder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? dirname(file);
  return digestBytes(readIfThere(resolve(folder, "package.json")));
}

function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") === true ? fileURLToPath(url) : undefined;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function readIfThere(file: string): string {
  return isFile(file) ? readFileSync(file, "utf8") : "";
}
