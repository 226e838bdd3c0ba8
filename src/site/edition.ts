import type { Config } from "../sources/config.js";
import type { WrittenKeys } from "./field-values.js";
import { PageOrder } from "./order.js";
import type { Page } from "./page.js";
import { RelatedPages } from "./related.js";
import { type TaxonomyFiles, adoptTaxonomyFiles, classify } from "./taxonomies.js";

/** The site in one language. */
export class Edition {
  /** The ordinary pages, in the default order. */
  pages: readonly Page[] = [];
  taxonomies: readonly Page[] = [];
  /** Pages of every kind, taxonomies and terms included. */
  all: readonly Page[] = [];
  private readonly order: PageOrder;
  private readonly taxonomyFiles: ReadonlyMap<string, TaxonomyFiles>;
  /** The ordinary pages and the sections, in the default order. */
  private listed: readonly Page[] = [];
  private related: RelatedPages | undefined;
  private byKey: ReadonlyMap<string, Page> | undefined;
  private readonly below = new Map<Page, readonly Page[]>();

  constructor(
    readonly config: Config,
    readonly home: Page,
    members: readonly Page[],
    written: WrittenKeys,
  ) {
    this.order = new PageOrder(config.language, written);
    this.taxonomyFiles = adoptTaxonomyFiles(config.taxonomies, members, home);
    this.link(members);
  }

  /** Makes `members` the edition's pages: sorts them into their sections and terms, and finds their neighbours. */
  link(members: readonly Page[]): void {
    const listed = this.order.byDefault(members.filter((page) => page.kind === "page" || page.kind === "section"));
    this.listed = listed;
    this.pages = listed.filter((page) => page.kind === "page");
    const sections = listed.filter((page) => page.kind === "section");
    const ownPages = groupByParent(this.pages);
    const ownSections = groupByParent(sections);
    for (const section of [this.home, ...sections]) {
      section.pages = linkNeighbours(this.order.forSection(section, ownPages.get(section) ?? []));
      section.sections = linkNeighbours(this.order.forSection(section, ownSections.get(section) ?? []));
    }
    for (const page of listed) if (page.terms.length > 0) page.terms = [];
    this.taxonomies = this.config.taxonomies.map((name) =>
      classify(name, this.taxonomyFiles.get(name), listed, this.home, this.order),
    );
    this.all = members
      .filter(({ kind }) => kind !== "taxonomy" && kind !== "term")
      .concat(this.taxonomies, ...this.taxonomies.map((taxonomy) => linkNeighbours(taxonomy.pages)));
    this.forget();
  }

  /** Does what `link` would for one ordinary page that has its parent and terms. A new one goes at `index` of `all`. */
  place(page: Page, index: number | undefined): void {
    const { order } = this;
    if (index !== undefined) this.all = this.all.toSpliced(index, 0, page);
    this.listed = order.including(page, this.listed);
    this.pages = order.including(page, this.pages);
    for (const listing of [page.parent as Page, ...page.terms]) {
      const members = listing.fields.sortBy === undefined ? listing.pages : order.byDefault(listing.pages);
      listing.pages = order.forSection(listing, order.including(page, members));
    }
    linkNeighbours((page.parent as Page).pages);
    this.forget();
  }

  /** The page with a URL that has this place among the sources. */
  pageAt(key: string): Page | undefined {
    // Reversed, so that a page wins over a taxonomy of its name.
    this.byKey ??= new Map(this.all.flatMap((page) => (page.isRendered ? [[page.key, page] as const] : [])).reverse());
    return this.byKey.get(key);
  }

  relatedTo(page: Page): readonly Page[] {
    return page.terms.length === 0 ? [] : (this.related ??= new RelatedPages(this.listed)).to(page);
  }

  /** The pages of a section and of all the sections below it, in its order. */
  allPagesOf(section: Page): readonly Page[] {
    if (section.sections.length === 0 && section !== this.home) return section.pages;
    let pages = this.below.get(section);
    if (pages === undefined) {
      const unsorted = section === this.home ? this.pages : this.order.byDefault(descendantsOf(section));
      this.below.set(section, (pages = this.order.forSection(section, unsorted)));
    }
    return pages;
  }

  private forget(): void {
    this.below.clear();
    this.related = this.byKey = undefined;
  }
}

function descendantsOf(section: Page): Page[] {
  return section.pages.concat(section.sections.flatMap(descendantsOf));
}

function groupByParent(pages: readonly Page[]): Map<Page | undefined, Page[]> {
  const groups = new Map<Page | undefined, Page[]>();
  for (const page of pages) {
    const group = groups.get(page.parent);
    if (group === undefined) groups.set(page.parent, [page]);
    else group.push(page);
  }
  return groups;
}

function linkNeighbours(pages: readonly Page[]): readonly Page[] {
  let prev: Page | undefined;
  for (const page of pages) {
    page.prev = prev;
    page.next = undefined;
    if (prev !== undefined) prev.next = page;
    prev = page;
  }
  return pages;
}
