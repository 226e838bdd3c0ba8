import type { TemplateObject } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import type { DictView } from "../../views/dict-view.js";
import type { PageView } from "../../views/page-view.js";
import type { TreeEntryView } from "../../views/tree-entry-view.js";
import type { DialectHost } from "../dialect.js";
import { FieldList, FieldObject, fieldsOf } from "./field-object.js";
import { PAGE_FIELDS } from "./page.js";
import { type Scene, asHtml, childrenOf, trailOf } from "./scene.js";

interface InTree {
  readonly scene: Navigation;
  readonly entry: TreeEntryView;
}

const ENTRY_FIELDS = {
  title: ({ scene, entry }: InTree): string => {
    const title = entry.getAttribute("title") as string;
    // In `mkdocs.yml`, a title is HTML.
    return scene.isProject ? title : asHtml(title);
  },
  parent: ({ scene, entry }: InTree): unknown => {
    const parent = entry.getAttribute("parent") as TreeEntryView | undefined;
    return parent === undefined ? null : scene.item(parent);
  },
  ancestors: ({ scene, entry }: InTree): unknown[] => {
    const parent = entry.getAttribute("parent") as TreeEntryView | undefined;
    return parent === undefined ? [] : [scene.item(parent), ...ENTRY_FIELDS.ancestors({ scene, entry: parent })];
  },
  is_top_level: ({ entry }: InTree): boolean => entry.getAttribute("parent") === undefined,
  is_page: (): boolean => false,
};

const SECTION_FIELDS = fieldsOf<InTree>({
  ...ENTRY_FIELDS,
  children({ scene, entry }) {
    // A section of MkDocs is never a page, so one of ours that is has that page as its first child.
    const own = entry.getAttribute("url") === undefined ? [] : [scene.page(entry.getAttribute("page") as PageView)];
    return [...own, ...childrenOf(entry).map((child) => scene.item(child))];
  },
  active: ({ scene, entry }) => scene.current !== undefined && trailOf(scene.current).includes(entry),
  is_section: () => true,
  is_link: () => false,
});

const LINK_FIELDS = fieldsOf<InTree>({
  ...ENTRY_FIELDS,
  url: ({ entry }) => entry.getAttribute("url"),
  children: () => null,
  active: () => false,
  is_section: () => false,
  is_link: () => true,
});

const NAV_FIELDS = fieldsOf<Navigation>({
  items: (scene) => scene.topLevel(),
  pages: (scene) => pagesAmong(scene.topLevel()),
  homepage: (scene) => (!scene.isProject || trailOf(scene.home).length === 1 ? scene.page(scene.home) : null),
});

const FILES_FIELDS = fieldsOf<Navigation>({
  items: (scene) =>
    pagesFrom(scene.home)
      .filter((page) => page.getAttribute("url") !== undefined)
      .map((page) => scene.page(page).getAttribute("file")),
});

/** The site's pages and tree as MkDocs' objects, for one render. */
export class Navigation implements Scene {
  readonly site: DictView;
  readonly config: DictView;
  readonly current: PageView | undefined;
  readonly isProject: boolean;
  private readonly objects = new Map<PageView | TreeEntryView, TemplateObject>();

  constructor(
    readonly host: DialectHost,
    page: Page | undefined,
    readonly number: number,
  ) {
    const { site } = host.snapshot;
    this.site = host.views.siteIn(page === undefined ? site.main : site.editionOf(page));
    this.config = this.site.get("mkdocs") as DictView;
    this.current = host.views.view(page);
    this.isProject = site.config.docs !== undefined;
  }

  get home(): PageView {
    return this.site.get("home") as PageView;
  }

  /** `nav`. */
  get nav(): unknown {
    return new FieldList("navigation", NAV_FIELDS, this);
  }

  /** `pages`. */
  get files(): unknown {
    return new FieldList("files", FILES_FIELDS, this);
  }

  page(view: PageView): TemplateObject {
    return this.once(view, () => new FieldObject("MkDocs page", PAGE_FIELDS, { scene: this, view }));
  }

  item(entry: TreeEntryView): TemplateObject {
    return this.once(entry, () => {
      if (childrenOf(entry).length > 0) return new FieldObject("section", SECTION_FIELDS, { scene: this, entry });
      const page = entry.getAttribute("page") as PageView | undefined;
      return page === undefined ? new FieldObject("link", LINK_FIELDS, { scene: this, entry }) : this.page(page);
    });
  }

  topLevel(): TemplateObject[] {
    const items = (this.site.get("tree") as readonly TreeEntryView[]).map((entry) => this.item(entry));
    // The tree that follows an ordinary site's folders leaves out the home page.
    return this.isProject || this.site.get("has_nav") === true ? items : [this.page(this.home), ...items];
  }

  private once(key: PageView | TreeEntryView, make: () => TemplateObject): TemplateObject {
    let object = this.objects.get(key);
    if (object === undefined) this.objects.set(key, (object = make()));
    return object;
  }
}

function pagesAmong(items: readonly TemplateObject[]): TemplateObject[] {
  return items.flatMap((item) =>
    item.getAttribute("is_page") === true
      ? item
      : pagesAmong((item.getAttribute("children") ?? []) as TemplateObject[]),
  );
}

function pagesFrom(section: PageView): PageView[] {
  const [pages, sections] = ["pages", "sections"].map((name) => section.getAttribute(name)) as [PageView[], PageView[]];
  return [section, ...pages, ...sections.flatMap(pagesFrom)];
}
