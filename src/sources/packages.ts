import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SiteError } from "./diagnostic.js";

const require = createRequire(import.meta.url);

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
  const url = resolveFrom(root, name) ?? resolveFrom(fileURLToPath(new URL(".", import.meta.url)), name);
  if (url !== undefined) return fileURLToPath(url);
  throw new SiteError({
    path,
    message: `${purpose} needs the package "${name}", which is not installed`,
    notes: [`run this in the site's folder: npm install ${name}`],
  });
}
