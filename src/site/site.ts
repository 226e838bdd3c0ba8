import { posix } from "node:path";
import type { Config } from "../sources/config.js";
import type { Warn } from "../sources/diagnostic.js";
import { formatOf, keyOf, parseContentName } from "./content-name.js";
import { DocsTree } from "./docs-tree.js";
import { Edition } from "./edition.js";
import { withFallbacks } from "./fallback.js";
import { WrittenKeys } from "./field-values.js";
import { arrangeFolders, entriesByLanguage } from "./folders.js";
import { type Asset, Page, type PageSource } from "./page.js";
import { ReadingOrder } from "./reading-order.js";
import { outputPathOf, urlOfRoute } from "./routes.js";
import { type LeftOut, PageTree, type Publishing } from "./tree.js";

type Tree = Pick<PageTree, "home" | "pages" | "owners">;

/** The model of a site: its pages in every language, and the files beside them. */
export class Site {
  /** The main language first. */
  readonly editions: readonly Edition[];
  readonly written = new WrittenKeys();
  readonly leftOut: LeftOut = { drafts: 0, future: 0, nextDue: undefined };
  /** What each edition was made from. */
  readonly trees: Tree[] = [];
  /** What `404.html` is given as its page when no file in `content/` takes its place. */
  readonly notFound: Page;
  /** By name within `content/`. */
  assets: ReadonlyMap<string, Asset> = new Map();
  /** The names of the `.html` files that are copied beside a post. */
  readonly demos: string[] = [];
  /** The routes that such a file and its post would have as a page and a section, and the files that they lead to. */
  readonly moved = new Map<string, string>();
  private readonly languages: readonly string[];
  private readonly usedKeys = new Map<string, boolean>();
  private readonly readingOrders = new Map<Edition, ReadingOrder>();
  private outputPaths: ReadonlySet<string> | undefined;
  private byId: Map<string, Page> | undefined;

  constructor(
    readonly config: Config,
    sources: Iterable<PageSource>,
    publishing: Publishing,
    warn: Warn,
  ) {
    const configs = [config, ...config.languages.values()];
    this.languages = configs.map(({ language }) => language);
    const { trees, leftOut, demos, moved } = this;
    const entries = config.docs === undefined ? entriesByLanguage(sources, this.languages) : [];
    const treeOf = (own: Config, index: number): Tree => {
      if (own.docs !== undefined) return new DocsTree(sources, own, own.docs, warn);
      const [main] = trees;
      let files = entries[index] ?? [];
      if (main !== undefined && own.fallback) files = withFallbacks(files, entries[0] ?? [], main.pages);
      const root = main === undefined ? "" : `${own.language}/`;
      return new PageTree(arrangeFolders(files), { config: own, root, publishing, leftOut, demos, moved, warn });
    };
    this.editions = configs.map((own, index) => {
      const tree = treeOf(own, index);
      trees.push(tree);
      return new Edition(own, tree.home, tree.pages, this.written);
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

  readingOrderOf(edition: Edition): ReadingOrder {
    let order = this.readingOrders.get(edition);
    if (order === undefined) this.readingOrders.set(edition, (order = new ReadingOrder(this, edition)));
    return order;
  }

  /** The id of a page that has a file of its own is that file's name within `content/`. */
  page(id: string): Page | undefined {
    if (this.byId === undefined) {
      this.byId = new Map([[this.notFound.id, this.notFound]]);
      for (const page of this.all) this.byId.set(page.id, page);
    }
    return this.byId.get(id);
  }

  /** The pages that come from these files, named within `content/`. */
  madeFrom(names: ReadonlySet<string>): Page[] {
    return names.size === 0 ? [] : this.all.filter(({ source }) => source !== undefined && names.has(source.name));
  }

  /** The page with a URL that a file or folder of `content/` has in a language: that of the name, or else `edition`. */
  pageNamed(name: string, edition: Edition): Page | undefined {
    if (formatOf(name) === undefined) return edition.pageAt(name.replace(/\/$/, ""));
    if (this.config.docs !== undefined) return this.page(posix.normalize(name));
    const parsed = parseContentName(name, this.languages);
    const named = parsed.language === undefined ? undefined : this.editions[this.languages.indexOf(parsed.language)];
    return (named ?? edition).pageAt(keyOf(parsed));
  }

  /** Whether a page or a file beside one is published there. */
  hasRoute(route: string): boolean {
    this.outputPaths ??= new Set(
      [...this.all.filter((page) => page.isRendered), ...this.assets.values()].map((each) => outputPathOf(each.route)),
    );
    return this.outputPaths.has(outputPathOf(route));
  }

  /** Whether the front matter of any page, or any cascade, has this key. */
  usesKey(key: string): boolean {
    let isUsed = this.usedKeys.get(key);
    if (isUsed === undefined) {
      isUsed = this.all.some(({ source }) => source !== undefined && this.written.has(source.frontMatter, key));
      this.usedKeys.set(key, isUsed);
    }
    return isUsed;
  }

  urlOf(route: string): string {
    return urlOfRoute(this.config.basePath, route);
  }

  /** Puts the pages that a `for_each` made in place of the page that held it. */
  replace(edition: Edition, generated: ReadonlyMap<Page, readonly Page[]>): void {
    edition.link(edition.all.flatMap((page) => generated.get(page) ?? page));
    this.forget();
  }

  /** Sorts an edited page of the main language into its lists again, or adds a new one at `index` of `all`. */
  place(page: Page, index: number | undefined): void {
    const { byId } = this;
    this.main.place(page, index);
    this.forget();
    this.byId = byId?.set(page.id, page);
  }

  /** Called when pages or their routes have changed. */
  forget(): void {
    this.byId = this.outputPaths = undefined;
    this.readingOrders.clear();
    this.usedKeys.clear();
  }
}
