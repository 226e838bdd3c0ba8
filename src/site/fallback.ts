import { writerOfKey } from "./cascade.js";
import { keyOf } from "./content-name.js";
import type { Edition } from "./edition.js";
import { type Folder, type FolderEntry, isPageEntry } from "./folders.js";
import type { Page } from "./page.js";

/**
 * A language's own files, and the main language's for the pages that it lacks.
 * @param published The main language's pages. What it holds back is not shown in another language either.
 */
export function withFallbacks(
  own: readonly FolderEntry[],
  main: readonly FolderEntry[],
  published: readonly Page[],
): FolderEntry[] {
  const sources = new Set(published.map(({ source }) => source));
  const originals = main.filter((entry) => sources.has(entry.source) && isPageEntry(entry));
  const lacking = new Map(originals.map((entry) => [keyOf(entry), { ...entry, isFallback: true }]));
  const translated = own.map((entry) => {
    const original = lacking.get(keyOf(entry));
    lacking.delete(keyOf(entry));
    return { ...entry, fallback: original && { ...entry, source: original.source, isFallback: true } };
  });
  return [...translated, ...lacking.values()];
}

/** A translated section that is held back holds back the translations below it too. */
export function onlyFallbacks(folder: Folder): Folder {
  const entries = folder.entries.flatMap((entry) => (entry.isFallback === true ? entry : (entry.fallback ?? [])));
  return { ...folder, entries, folders: folder.folders.map(onlyFallbacks) };
}

/** A permalink that was written for the main language would put the page where its original is. */
export function fallbackRouteOf(page: Page, route: string): string {
  const root = `${page.lang}/`;
  return writerOfKey(page, "permalink").isFallback && !route.startsWith(root) ? root + route : route;
}

/** The fallbacks whose URL a translation has, as one with another file name may. */
export function displacedFallbacks({ pages }: Edition): Page[] {
  const taken = new Set(pages.filter((page) => !page.isFallback && page.isRendered).map(({ route }) => route));
  return pages.filter((page) => page.isFallback && taken.has(page.route));
}
