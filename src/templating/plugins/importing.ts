import { createRequire, register } from "node:module";
import { pathToFileURL } from "node:url";
import { hexOf } from "../../sources/digest.js";
import type { PluginFiles } from "./plugin-files.js";

// Node keeps a module for as long as the process lives, so an edited plugin is imported under a new URL. The hook
// hands that URL's mark on to the local modules that the plugin imports.
const HOOK = `export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const mark = /[?]ssg=[0-9a-f]+$/.exec(context.parentURL ?? "")?.[0];
  const isLocal = found.url.startsWith("file:") && !found.url.includes("/node_modules/") && !found.url.includes("?");
  const isRelative = specifier.startsWith(".") || specifier.startsWith("#");
  return mark && isLocal && isRelative ? { ...found, url: found.url + mark } : found;
}`;

/** Mirrors Node's own module cache, which belongs to the process: whether it may hold an older plugin, and the hook. */
const moduleCache = { hasPlugins: false, hasHook: false };

/** Imports a plugin as it now is on the disk, with the local modules that it imports. */
export async function importPlugin(file: string, { digest }: PluginFiles): Promise<unknown> {
  const { default: plugin } = (await import(`${pathToFileURL(file).href}?ssg=${hexOf(digest)}`)) as {
    default?: unknown;
  };
  return plugin;
}

/** Called before each round of imports. The hook costs a thread, so a process that loads plugins once does without. */
export function forgetImported({ files }: PluginFiles): void {
  const { cache } = createRequire(import.meta.url);
  for (const file of files) delete cache[file];
  if (moduleCache.hasPlugins && !moduleCache.hasHook) {
    register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
    moduleCache.hasHook = true;
  }
  moduleCache.hasPlugins = true;
}
