import type { Diagnostic } from "../sources/diagnostic.js";
import type { NavItem } from "../sources/nav.js";
import { formatOf } from "./content-name.js";
import { navOfFolder } from "./docs-tree.js";
import type { Edition } from "./edition.js";
import type { WrittenKeys } from "./field-values.js";
import { PageOrder } from "./order.js";
import type { Asset, Page } from "./page.js";
import { decodePath, splitUrl, withBasePath } from "./routes.js";

const HAS_SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** A place in `site.tree`: a page, a link or a group. */
export interface TreeEntry {
  /** Names it within its language, from one build to the next. */
  readonly id: string;
  readonly title: string;
  readonly url: string | undefined;
  readonly page: Page | undefined;
  readonly parent: TreeEntry | undefined;
  children: readonly TreeEntry[];
  /** Its siblings. */
  prev: TreeEntry | undefined;
  next: TreeEntry | undefined;
}

/** As much of the site as the order is made from. */
interface OrderedSite {
  readonly written: WrittenKeys;
  readonly editions: readonly Edition[];
  readonly assets: ReadonlyMap<string, Asset>;
  pageNamed(name: string, edition: Edition): Page | undefined;
  urlOf(route: string): string;
}

/** One language's pages as a reader goes through them: by `nav` if there is one, and else by the folders. */
export class ReadingOrder {
  readonly entries: readonly TreeEntry[];
  /** The items of `nav` that lead nowhere. */
  readonly warnings: Diagnostic[] = [];
  private readonly order: PageOrder;
  private readonly byId = new Map<string, TreeEntry>();
  private readonly repeats = new Map<string, number>();
  private readonly sequence: Page[] = [];
  private readonly places = new Map<Page, { readonly entry: TreeEntry; readonly position: number }>();

  constructor(
    private readonly site: OrderedSite,
    private readonly edition: Edition,
  ) {
    const { language, docs, nav = docs && navOfFolder(edition.home, docs) } = edition.config;
    this.order = new PageOrder(language, site.written, true);
    this.entries = nav === undefined ? this.fromSection(edition.home, undefined) : this.fromNav(nav, undefined);
    this.index(this.entries);
  }

  entry(id: string): TreeEntry | undefined {
    return this.byId.get(id);
  }

  /** The first, if `nav` has the page twice. */
  entryOf(page: Page): TreeEntry | undefined {
    return this.places.get(page)?.entry;
  }

  /** From the top level down to the page's own entry. */
  trailOf(page: Page): TreeEntry[] {
    const trail: TreeEntry[] = [];
    for (let entry = this.entryOf(page); entry !== undefined; entry = entry.parent) trail.unshift(entry);
    return trail;
  }

  neighbourOf(page: Page, step: -1 | 1): Page | undefined {
    const place = this.places.get(page);
    return place && this.sequence[place.position + step];
  }

  private fromSection(section: Page, parent: TreeEntry | undefined): TreeEntry[] {
    const members = section.pages.concat(section.sections).filter((page) => !page.isNotFound);
    return this.order.forSection(section, this.order.byTitle(members)).flatMap((page) => {
      const entry = this.pageEntry(page, page.title, parent);
      if (page.kind === "section") entry.children = this.fromSection(page, entry);
      return page.isRendered || entry.children.length > 0 ? entry : [];
    });
  }

  private fromNav(items: readonly NavItem[], parent: TreeEntry | undefined): TreeEntry[] {
    return items.flatMap((item) => {
      if (item.target !== undefined) return this.fromTarget(item, item.target, parent) ?? [];
      const group = this.linkEntry(item.title ?? "", undefined, parent);
      group.children = this.fromNav(item.children, group);
      return group.children.length > 0 ? group : [];
    });
  }

  private fromTarget(item: NavItem, target: string, parent: TreeEntry | undefined): TreeEntry | undefined {
    const { site, edition } = this;
    if (HAS_SCHEME_OR_HOST.test(target)) return this.linkEntry(item.title ?? target, target, parent);
    const [path, suffix] = splitUrl(target);
    const name = decodePath(path).replace(/^\.?\//, "");
    const isPageFile = formatOf(name) === "markdown";
    const named = (language: Edition): Page | undefined =>
      [target.normalize("NFC"), name, name.replace(/^content\//, "")]
        .map((each) => site.pageNamed(each, language))
        .find((page) => page !== undefined);
    const page = isPageFile || !path.startsWith("/") ? named(edition) : undefined;
    if (page !== undefined) {
      const title = item.title ?? page.title;
      if (suffix === "" || page.source?.name.endsWith(suffix)) return this.pageEntry(page, title, parent);
      return this.linkEntry(title, site.urlOf(page.route) + suffix, parent);
    }
    if (!isPageFile) {
      if (edition.config.docs?.hasRelativeLinks === true) return this.linkEntry(item.title ?? target, target, parent);
      const url = path.startsWith("/")
        ? withBasePath(edition.config.basePath, target)
        : site.urlOf(site.assets.get(name)?.route ?? name) + suffix;
      return this.linkEntry(item.title ?? target, url, parent);
    }
    // A page that only other languages have is no fault.
    if (!site.editions.some(named))
      this.warnings.push(item.locate(`nav names "${target}", which is no published page`));
    return undefined;
  }

  private pageEntry(page: Page, title: string, parent: TreeEntry | undefined): TreeEntry {
    return this.create(page.id, title, page.isRendered ? this.site.urlOf(page.route) : undefined, page, parent);
  }

  private linkEntry(title: string, url: string | undefined, parent: TreeEntry | undefined): TreeEntry {
    return this.create(`${parent?.id ?? ""}/${title}`, title, url, undefined, parent);
  }

  private create(
    name: string,
    title: string,
    url: string | undefined,
    page: Page | undefined,
    parent: TreeEntry | undefined,
  ): TreeEntry {
    const repeats = this.repeats.get(name) ?? 0;
    this.repeats.set(name, repeats + 1);
    const id = repeats === 0 ? name : `${name}\n${repeats}`;
    return { id, title, url, page, parent, children: [], prev: undefined, next: undefined };
  }

  private index(entries: readonly TreeEntry[]): void {
    entries.forEach((entry, index) => {
      entry.prev = entries[index - 1];
      entry.next = entries[index + 1];
      this.byId.set(entry.id, entry);
      const { page } = entry;
      if (page?.isRendered === true && !this.places.has(page)) {
        this.places.set(page, { entry, position: this.sequence.push(page) - 1 });
      }
      this.index(entry.children);
    });
  }
}
