import type { Asset, Page } from "./page.js";
import { folderOf } from "./routes.js";
import type { Site } from "./site.js";

/** Gives each copied file of `content/` a place beside its page. Those of a page that is left out are left out too. */
export function placeAssets(site: Site, names: readonly string[]): void {
  const placed = new Map<string, Asset>();
  const owned = new Map<Page, Asset[]>();
  const siblings =
    names.length === 0 || site.config.docs !== undefined
      ? []
      : site.editions.map((edition) => pagesByFolderBeside(edition.pages));
  for (const source of names) {
    const { folder, pages } = nearestOwners(site, siblings, source);
    const [first] = pages;
    if (first === undefined) continue;
    const name = source.slice(folder.length);
    // Translations share one copy, which stays beside the first language's page.
    const asset = { source, name, route: folderOf(first.route) + name };
    placed.set(source, asset);
    for (const page of pages) {
      const assets = owned.get(page) ?? [];
      assets.push(asset);
      owned.set(page, assets);
    }
  }
  for (const [page, assets] of owned) page.assets = assets;
  site.assets = placed;
}

/** `trip.md` owns the files in `trip/`. */
function pagesByFolderBeside(pages: readonly Page[]): Map<string, Page> {
  return new Map(pages.map((page) => [`${page.key}/`, page]));
}

function nearestOwners(
  site: Site,
  siblings: readonly ReadonlyMap<string, Page>[],
  source: string,
): { folder: string; pages: Page[] } {
  for (let folder = folderOf(source); ; folder = folderOf(folder.slice(0, -1))) {
    const owners = site.trees.map((tree, index) => siblings[index]?.get(folder) ?? tree.owners.get(folder));
    if (owners.some((owner) => owner !== undefined)) {
      return { folder, pages: owners.filter((owner) => owner !== undefined && owner !== null) };
    }
  }
}
