import type { Config } from "../sources/config.js";
import type { Warn } from "../sources/diagnostic.js";
import { Edition } from "./edition.js";
import { WrittenKeys } from "./field-values.js";
import { arrangeFolders } from "./folders.js";
import { type Asset, Page, type PageSource } from "./page.js";
import { urlOfRoute } from "./routes.js";
import { type LeftOut, PageTree, type Publishing } from "./tree.js";

/** The model of a site: its pages in every language, and the files beside them. */
export class Site {
  /** The main language first. */
  readonly editions: readonly Edition[];
  readonly written = new WrittenKeys();
  readonly leftOut: LeftOut = { drafts: 0, future: 0, nextDue: undefined };
  /** The page that the other files in each folder of `content/` belong to, in each edition. */
  readonly owners: readonly ReadonlyMap<string, Page | null>[];
  /** What `404.html` is given as its page when no file in `content/` takes its place. */
  readonly notFound: Page;
  /** By name within `content/`. */
  assets: ReadonlyMap<string, Asset> = new Map();
  private byId: Map<string, Page> | undefined;

  constructor(
    readonly config: Config,
    sources: Iterable<PageSource>,
    publishing: Publishing,
    warn: Warn,
  ) {
    const configs = [config, ...config.languages.values()];
    const folders = arrangeFolders(
      sources,
      configs.map(({ language }) => language),
    );
    const trees = folders.map((folder, index) => {
      const own = configs[index] ?? config;
      const root = index === 0 ? "" : `${own.language}/`;
      return new PageTree(folder, { config: own, root, publishing, leftOut: this.leftOut, warn });
    });
    this.owners = trees.map((tree) => tree.owners);
    this.editions = trees.map((tree, index) => {
      const edition = new Edition(configs[index] ?? config, tree.home, this.written);
      edition.link(tree.pages);
      return edition;
    });
    this.notFound = new Page("404", config.language, "404", undefined);
    Object.assign(this.notFound, { title: "Page not found", slug: "404", route: "404.html", parent: this.main.home });
  }

  get main(): Edition {
    return this.editions[0] as Edition;
  }

  /** Every page of every kind and language. */
  get all(): readonly Page[] {
    return ([] as Page[]).concat(...this.editions.map((edition) => edition.all));
  }

  editionOf(page: Page): Edition {
    return this.editions.find((edition) => edition.config.language === page.lang) ?? this.main;
  }

  /** The id of a page that has a file of its own is that file's name within `content/`. */
  page(id: string): Page | undefined {
    if (this.byId === undefined) {
      this.byId = new Map([[this.notFound.id, this.notFound]]);
      for (const page of this.all) this.byId.set(page.id, page);
    }
    return this.byId.get(id);
  }

  urlOf(route: string): string {
    return urlOfRoute(this.config.basePath, route);
  }

  /** Puts the pages that a `for_each` made in place of the page that held it. */
  replace(edition: Edition, generated: ReadonlyMap<Page, readonly Page[]>): void {
    const members = edition.all.filter((page) => page.kind !== "taxonomy" && page.kind !== "term");
    edition.link(members.flatMap((page) => generated.get(page) ?? page));
    this.byId = undefined;
  }
}
