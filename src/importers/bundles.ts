import { posix } from "node:path";
import { formatOf } from "../site/content-name.js";
import { folderOf } from "../site/routes.js";
import type { OldPage } from "./generator.js";
import type { Copy } from "./old-folder.js";

export function isSection({ name }: Pick<OldPage, "name">): boolean {
  return posix.basename(name) === "_index";
}

export function isIndex({ name }: Pick<OldPage, "name">): boolean {
  return /(?:^|\/)_?index$/.test(name);
}

/** The folders that hold a file, nearest first, down to "". */
export function foldersAbove(name: string): string[] {
  const folder = folderOf(name);
  return folder === "" ? [""] : [folder, ...foldersAbove(folder.slice(0, -1))];
}

/** Takes `fr` from `about.fr`, if that is one of the languages. */
export function splitLanguage(stem: string, languages: readonly string[]): { name: string; language?: string } {
  const suffix = posix.extname(stem).slice(1).toLowerCase();
  const language = languages.find((code) => code.toLowerCase() === suffix);
  return language === undefined ? { name: stem } : { name: stem.slice(0, -suffix.length - 1), language };
}

/**
 * Places the files that lie among pages, given by their names in the content folder and their paths. Those of a bundle
 * or a draft stay with it, to be published when and where it is. The rest go to `static/`, which keeps their URLs.
 * @param areApart The files of a bundle at `trip.html` were in `trip/`, not beside it.
 */
export function placeBesidePages(
  files: readonly (readonly [name: string, path: string])[],
  pages: readonly OldPage[],
  areApart = false,
): [string, Copy][] {
  const indexes = new Map<string, OldPage>();
  for (const page of pages.filter(isIndex)) {
    if (page.language === undefined || !indexes.has(folderOf(page.name))) indexes.set(folderOf(page.name), page);
  }
  return files.map(([name, path]) => {
    const owners = foldersAbove(name).flatMap((folder) => indexes.get(folder) ?? []);
    const [owner] = owners;
    const isHeldBack = owners.some((page) => page.known.draft && folderOf(page.name) !== "");
    const isBundled = owner !== undefined && !isSection(owner) && !(areApart && owner.route.endsWith(".html"));
    // In content/, a file with a page's extension would be rendered.
    const isPageLike = formatOf(name) !== undefined;
    if (isHeldBack || (isBundled && !isPageLike))
      return [`content/${name}${isPageLike ? ".txt" : ""}`, { copyOf: path }];
    const route = owner ? owner.route.replace(/\.html$/, "/") + name.slice(folderOf(owner.name).length) : name;
    return [`static/${route}`, { copyOf: path }];
  });
}
