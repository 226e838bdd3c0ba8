import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SiteError } from "./diagnostic.js";
import { withAncestors } from "./real-paths.js";

const require = createRequire(import.meta.url);
const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** The folders that Node looks in for the packages that a module in `folder` imports. */
export function packageFoldersOf(folder: string): string[] {
  return withAncestors(folder).flatMap((each) => (basename(each) === "node_modules" ? [] : join(each, "node_modules")));
}

/** Where an import of `specifier` from a folder leads, as a URL; undefined if nowhere. */
export function resolveFrom(folder: string, specifier: string): string | undefined {
  const { resolve } = require("import-meta-resolve") as typeof import("import-meta-resolve");
  try {
    return resolve(specifier, pathToFileURL(join(folder, "/")).href);
  } catch {
    return undefined;
  }
}

/**
 * The file of an optional package, installed either in the site or beside this program.
 * If it is missing, the message names `purpose` and is placed at `path`.
 */
export function locateOptionalPackage(name: string, purpose: string, root: string, path: string | undefined): string {
  const url = resolveFrom(root, name) ?? resolveFrom(OWN_FOLDER, name);
  if (url !== undefined) return fileURLToPath(url);
  throw new SiteError({
    path,
    message: `${purpose} needs the package "${name}", which is not installed`,
    notes: [`run this in the site's folder: npm install ${name}`],
  });
}

/** The version of the package that `locateOptionalPackage` would find, without the cost of loading a resolver. */
export function versionOfOptionalPackage(name: string, root: string): string | undefined {
  for (const folder of [root, OWN_FOLDER].flatMap(packageFoldersOf)) {
    try {
      return (JSON.parse(readFileSync(join(folder, name, "package.json"), "utf8")) as { version?: string }).version;
    } catch {
      // It is not installed here.
    }
  }
  return undefined;
}
