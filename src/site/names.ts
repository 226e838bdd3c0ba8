import { posix } from "node:path";
import { formatOf } from "./content-name.js";
import type { Edition } from "./edition.js";
import type { Page } from "./page.js";
import { folderOf } from "./routes.js";
import type { Site } from "./site.js";

/** A page or a file that a wikilink can lead to. */
export interface Named {
  /** Its file's name within `content/`. */
  readonly source: string;
  readonly route: string;
}

/** By a name in lower case, with the shortest path first. */
type Index = Map<string, Named[]>;

/** Finds pages and files by name, in any case. */
export class Names {
  private readonly indexes = new Map<Edition, readonly [paths: Index, ends: Index, titles: Index]>();

  constructor(private readonly site: Site) {}

  /**
   * All that the first of these finds: the path from the page's folder, the path from `content/`, the end of a path, a
   * title. The page's own language comes before the main one.
   */
  find(page: Page, written: string): readonly Named[] {
    const name = keyOf(written);
    const path = name.replace(/\.(?:md|markdown)$/, "").replace(/\/$/, "");
    const beside = posix.join(path.startsWith("/") ? "." : keyOf(folderOf(page.source?.name ?? "")), path);
    for (const edition of new Set([this.site.editionOf(page), this.site.main])) {
      const [paths, ends, titles] = this.indexOf(edition);
      // A vault may be the folder above `content/`.
      const rooted = path.replace(/^\/?content\//, "");
      const found = paths.get(beside) ?? paths.get(path) ?? ends.get(path) ?? paths.get(rooted) ?? titles.get(name);
      if (found !== undefined) return found;
    }
    return [];
  }

  private indexOf(edition: Edition): readonly [paths: Index, ends: Index, titles: Index] {
    let indexes = this.indexes.get(edition);
    if (indexes !== undefined) return indexes;
    const [paths, ends, titles] = (indexes = [new Map(), new Map(), new Map()] as const);
    const addPath = (path: string, named: Named): void => {
      add(paths, path, named);
      for (const { index } of path.matchAll(/\//g)) add(ends, path.slice(index + 1), named);
    };
    for (const page of edition.all) {
      if (page.source === undefined || !page.isRendered) continue;
      const named = { source: page.source.name, route: page.route };
      add(titles, page.title, named);
      if (page.item !== undefined) continue;
      const stem = formatOf(named.source) === undefined ? named.source : named.source.replace(/\.[^.]*$/, "");
      addPath(stem, named);
      // `trip/index.md` and `trip.fr.md` also go by `trip`.
      if (page.key !== stem) addPath(page.key, named);
    }
    for (const asset of this.site.assets.values()) addPath(asset.source, asset);
    for (const index of indexes) for (const list of index.values()) list.sort(byPath);
    this.indexes.set(edition, indexes);
    return indexes;
  }
}

function add(index: Index, name: string, named: Named): void {
  const list = index.get(keyOf(name));
  if (list === undefined) index.set(keyOf(name), [named]);
  else if (list.at(-1) !== named) list.push(named);
}

function keyOf(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

function byPath({ source: one }: Named, { source: other }: Named): number {
  return one.length - other.length || Number(one > other) - Number(one < other);
}
