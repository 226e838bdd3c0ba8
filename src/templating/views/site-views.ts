import { isList, isPlainObject } from "../../jinja/values/index.js";
import type { Edition } from "../../site/edition.js";
import { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { offsetAt } from "../../sources/dates.js";
import { SiteError } from "../../sources/diagnostic.js";
import type { Respondent } from "../../tracking/answers.js";
import type { ReadLog } from "../../tracking/read-log.js";
import type { Snapshot } from "../snapshot.js";
import { DictView, type DictViewHost, RootView, type ValuePath } from "./dict-view.js";
import { NowView } from "./now-view.js";
import { type PageBodies, PageView, type PageViewHost, TaxonomyView } from "./page-view.js";
import { SiteView } from "./site-view.js";
import { TreeEntryView } from "./tree-entry-view.js";

const NO_ITEMS: readonly unknown[] = Object.freeze([]);
const LONGEST_LIST_NOT_KEPT = 8;

/** The only way from a template to the site: one view for each page and dict, for the length of a build. */
export class SiteViews implements PageViewHost, DictViewHost {
  readonly site: Site;
  readonly log: ReadLog;
  readonly data: DictView;
  readonly now: NowView;
  private readonly pages = new Map<Page, PageView>();
  private readonly lists = new WeakMap<readonly unknown[], readonly unknown[]>();
  private readonly editions = new Map<Edition, DictView>();
  private readonly entries = new Map<Edition, Map<string, TreeEntryView>>();
  private readonly metas = new Map<Page, DictView>();
  private readonly items = new Map<Page, unknown>();

  constructor(
    { site, log, data, now }: Snapshot,
    readonly bodies: PageBodies,
  ) {
    this.site = site;
    this.log = log;
    this.data = new RootView(this, data, () => ["data"]);
    this.now = new NowView(log, now, offsetAt(now, site.config.timezone));
  }

  view(page: Page): PageView;
  view(page: Page | undefined): PageView | undefined;
  view(page: Page | undefined): PageView | undefined {
    if (page === undefined) return undefined;
    let view = this.pages.get(page);
    if (view === undefined) {
      view = page.kind === "taxonomy" ? new TaxonomyView(this, page) : new PageView(this, page);
      this.pages.set(page, view);
    }
    return view;
  }

  list(items: readonly unknown[]): readonly unknown[] {
    if (items.length === 0) return NO_ITEMS;
    const isKept = items.length > LONGEST_LIST_NOT_KEPT;
    let views = isKept ? this.lists.get(items) : undefined;
    if (views === undefined) {
      views = Object.freeze(items.map((item) => (item instanceof Page ? this.view(item) : item)));
      if (isKept) this.lists.set(items, views);
    }
    return views;
  }

  /** `site`, in one language. */
  siteIn(edition: Edition): DictView {
    let view = this.editions.get(edition);
    if (view === undefined) this.editions.set(edition, (view = new SiteView(this, edition)));
    return view;
  }

  entry(edition: Edition, id: string): TreeEntryView {
    let views = this.entries.get(edition);
    if (views === undefined) this.entries.set(edition, (views = new Map()));
    let view = views.get(id);
    if (view === undefined) views.set(id, (view = new TreeEntryView(this, edition, id)));
    return view;
  }

  /** Called when generated pages have changed the editions' lists. */
  forgetEditions(): void {
    this.editions.clear();
  }

  meta(page: Page): DictView {
    let view = this.metas.get(page);
    if (view === undefined) {
      const entries = page.source === undefined ? new Map() : this.site.written.of(page.source.frontMatter);
      this.metas.set(page, (view = new DictView(this, entries, () => ["meta", page.id])));
    }
    return view;
  }

  /** An item's keys are asked of its page, not of its place in a list, which shifts when another is inserted. */
  item(page: Page): unknown {
    const value = page.item?.value;
    if (!(value instanceof DictView)) return value;
    if (!this.items.has(page)) this.items.set(page, new DictView(this, value.entries, () => ["item", page.id]));
    return this.items.get(page);
  }

  present(value: unknown, path: () => ValuePath): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Page) return this.view(value);
    if (value instanceof Map) return new DictView(this, value, path);
    if (isList(value)) return Object.freeze(value.map((item, index) => this.present(item, () => [...path(), index])));
    // A data file that could not be read stands in the data as its fault.
    if (value instanceof SiteError) throw value;
    return isPlainObject(value) ? new DictView(this, new Map(Object.entries(value)), path) : value;
  }

  /** The dict or tree entry that is now at a path that was recorded earlier. */
  dictAt([root, ...rest]: ValuePath): Respondent | undefined {
    if (root === "tree") {
      const edition = this.editionNamed(rest[0]);
      return edition && this.entry(edition, String(rest[1]));
    }
    let value = root === "data" ? this.data : this.rootNamed(root, String(rest.shift()));
    for (const step of rest) {
      if (typeof step === "number") value = Array.isArray(value) ? value[step] : undefined;
      else value = value instanceof DictView ? value.answer(step) : undefined;
    }
    return value instanceof DictView ? value : undefined;
  }

  private editionNamed(language: unknown): Edition | undefined {
    return this.site.editions.find(({ config }) => config.language === language);
  }

  private rootNamed(root: unknown, name: string): unknown {
    if (root === "site") {
      const edition = this.editionNamed(name);
      return edition && this.siteIn(edition);
    }
    const page = this.site.page(name);
    return page && (root === "meta" ? this.meta(page) : this.item(page));
  }
}
