import * as modules from "node:module";
import { pathToFileURL } from "node:url";
import { hexOf } from "../../sources/digest.js";
import type { PluginFiles } from "./plugin-files.js";

type Importer = { readonly parentURL?: string };
type Found = { readonly url: string };
type Hook = (specifier: string, importer: Importer, next: (specifier: string, importer: Importer) => Found) => Found;

// Node keeps a module for as long as the process lives, so each round imports plugins under new URLs. The hook
// hands a URL's mark on to the local modules that the plugin imports.
function withMark(specifier: string, { parentURL = "" }: Importer, found: Found): Found {
  const mark = /[?]ssg=[0-9a-f]+$/.exec(parentURL)?.[0];
  const isLocal = found.url.startsWith("file:") && !found.url.includes("/node_modules/") && !found.url.includes("?");
  const isRelative = specifier.startsWith(".") || specifier.startsWith("#");
  return mark !== undefined && isLocal && isRelative ? { ...found, url: found.url + mark } : found;
}

function installHook(): void {
  // From Node 22.15 a hook can run in this thread, and the older way is deprecated.
  const { registerHooks } = modules as { registerHooks?: (hooks: { resolve: Hook }) => void };
  if (registerHooks !== undefined) {
    registerHooks({ resolve: (specifier, importer, next) => withMark(specifier, importer, next(specifier, importer)) });
    return;
  }
  const hook = `async (specifier, importer, next) => (${String(withMark)})(specifier, importer, await next(specifier, importer))`;
  modules.register(`data:text/javascript,${encodeURIComponent(`export const resolve = ${hook};`)}`);
}

/** Mirrors Node's own module cache, which belongs to the process: how many rounds of plugins it holds. */
const moduleCache = { rounds: 0 };

/** Imports a plugin as it now is on the disk, with the local modules that it imports. */
export async function importPlugin(file: string, { digest }: PluginFiles): Promise<unknown> {
  const { default: plugin } = (await import(
    `${pathToFileURL(file).href}?ssg=${hexOf(digest)}${moduleCache.rounds}`
  )) as {
    default?: unknown;
  };
  return plugin;
}

/** Called before each round of imports. The hook slows every import, so a process that loads plugins once does without. */
export function forgetImported({ files }: PluginFiles): void {
  const { cache } = modules.createRequire(import.meta.url);
  for (const file of files) delete cache[file];
  if (++moduleCache.rounds === 2) installHook();
}
