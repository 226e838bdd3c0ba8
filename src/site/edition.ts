import type { Config } from "../sources/config.js";
import type { WrittenKeys } from "./field-values.js";
import { PageOrder } from "./order.js";
import type { Page } from "./page.js";
import { classify } from "./taxonomies.js";

/** The site in one language. */
export class Edition {
  /** The ordinary pages, in the default order. */
  pages: readonly Page[] = [];
  taxonomies: readonly Page[] = [];
  /** Pages of every kind, taxonomies and terms included. */
  all: readonly Page[] = [];
  private readonly order: PageOrder;
  private readonly below = new Map<Page, readonly Page[]>();

  constructor(
    readonly config: Config,
    readonly home: Page,
    written: WrittenKeys,
  ) {
    this.order = new PageOrder(config.language, written);
  }

  /** Makes `members` the edition's pages: sorts them into their sections and terms, and finds their neighbours. */
  link(members: readonly Page[]): void {
    const listed = this.order.byDefault(members.filter((page) => page.kind === "page" || page.kind === "section"));
    this.pages = listed.filter((page) => page.kind === "page");
    const sections = listed.filter((page) => page.kind === "section");
    const ownPages = groupByParent(this.pages);
    const ownSections = groupByParent(sections);
    for (const section of [this.home, ...sections]) {
      section.pages = linkNeighbours(this.order.forSection(section, ownPages.get(section) ?? []));
      section.sections = linkNeighbours(this.order.forSection(section, ownSections.get(section) ?? []));
    }
    this.taxonomies = classify(this.config.taxonomies, listed, this.home, this.order);
    this.all = members.concat(this.taxonomies, ...this.taxonomies.map((taxonomy) => linkNeighbours(taxonomy.pages)));
    this.below.clear();
  }

  /** The pages of a section and of all the sections below it, in its order. */
  allPagesOf(section: Page): readonly Page[] {
    if (section.sections.length === 0) return section.pages;
    let pages = this.below.get(section);
    if (pages === undefined) {
      const unsorted = section === this.home ? this.pages : this.order.byDefault(descendantsOf(section));
      this.below.set(section, (pages = this.order.forSection(section, unsorted)));
    }
    return pages;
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
