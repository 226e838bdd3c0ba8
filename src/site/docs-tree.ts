import type { Config } from "../sources/config.js";
import type { Warn } from "../sources/diagnostic.js";
import { DOCUMENT_EXTENSION, type DocsFolder } from "../sources/docs-folder.js";
import type { NavItem } from "../sources/nav.js";
import { Page, type PageSource } from "./page.js";
import { folderOf } from "./routes.js";

const INDEX = /^(?:index|README)$/;

/** The pages of a `DocsFolder`, each at its own name. A folder with no index is a section with no URL. */
export class DocsTree {
  readonly home: Page;
  /** The home page first. */
  readonly pages: Page[] = [];
  /** The other files stay where they are, so they all count as the home page's. */
  readonly owners = new Map<string, Page>();
  private readonly byRoute = new Map<string, PageSource>();
  private readonly sections = new Map<string, Page>();

  constructor(
    sources: Iterable<PageSource>,
    private readonly config: Config,
    private readonly docs: DocsFolder,
    warn: Warn,
  ) {
    for (const source of [...sources].sort((one, other) => rankOf(other) - rankOf(one))) {
      const route = this.routeOf(source.name);
      const holder = this.byRoute.get(route);
      if (holder === undefined) this.byRoute.set(route, source);
      else warn({ path: source.path, message: `this page is left out, as ${holder.path} has its URL` });
    }
    this.home = this.sectionAt("");
    this.owners.set("", this.home);
    for (const source of this.byRoute.values()) {
      const parent = this.sectionAt(folderOf(source.name));
      if (parent.source !== source) this.add("page", source.name.replace(DOCUMENT_EXTENSION, ""), source, parent);
    }
  }

  private sectionAt(folder: string): Page {
    let section = this.sections.get(folder);
    if (section !== undefined) return section;
    const key = folder.slice(0, -1);
    const parent = folder === "" ? undefined : this.sectionAt(folderOf(key));
    const index = this.byRoute.get(this.routeOf(`${folder}index.md`));
    const own = index !== undefined && folderOf(index.name) === folder ? index : undefined;
    this.sections.set(folder, (section = this.add(parent === undefined ? "home" : "section", key, own, parent)));
    return section;
  }

  private add(kind: Page["kind"], key: string, source: PageSource | undefined, parent: Page | undefined): Page {
    const page = new Page(kind, this.config.language, key, source);
    page.parent = parent;
    page.fields = source?.frontMatter ?? { render: false };
    // It names a template of the theme that the default is standing in for.
    if (this.config.dialect === undefined) page.fields = { ...page.fields, template: undefined };
    page.slug = key.slice(folderOf(key).length);
    page.route = this.routeOf(source?.name ?? `${key}${key && "/"}index.md`);
    const name = source !== undefined && kind === "section" ? "index" : page.slug;
    page.title = page.writtenTitle ?? (kind === "home" ? "Home" : titleOf(name));
    this.pages.push(page);
    return page;
  }

  private routeOf(name: string): string {
    return routeOfDocument(name, this.docs);
  }
}

/** Where a Markdown file of that name goes, whether or not there is one. */
export function routeOfDocument(name: string, { hasFolderUrls }: DocsFolder): string {
  const folder = folderOf(name);
  const stem = stemOf(name);
  if (INDEX.test(stem)) return hasFolderUrls ? folder : `${folder}index.html`;
  return folder + stem + (hasFolderUrls ? "/" : ".html");
}

/** The `nav` of a folder that has none: its index, its other pages, then its folders, each by name. */
export function navOfFolder(section: Page, docs: DocsFolder): NavItem[] {
  const byName = (pages: readonly Page[]): Page[] =>
    pages.toSorted((one, other) => (nameOf(one) < nameOf(other) ? -1 : 1));
  const item = (title: string | undefined, target: string | undefined, children: NavItem[]): NavItem => {
    return { title, target, children, locate: (message) => ({ message }) };
  };
  const pages = [section, ...byName(section.pages)].filter(({ source }) => source && !docs.isOutOfTree(source.name));
  return [
    ...pages.map(({ source }) => item(undefined, source?.name, [])),
    ...byName(section.sections).map((below) => item(titleOf(below.slug), undefined, navOfFolder(below, docs))),
  ];
}

function nameOf(page: Page): string {
  return page.kind === "page" ? page.id : page.slug;
}

function stemOf(name: string): string {
  return name.slice(folderOf(name).length).replace(DOCUMENT_EXTENSION, "");
}

/** Of files that want one URL, `a/index.md` comes before `a/README.md`, and that before `a.md`. */
function rankOf({ name }: PageSource): number {
  return ["README", "index"].indexOf(stemOf(name));
}

function titleOf(name: string): string {
  const title = name.replace(/[-_]/g, " ");
  return title === title.toLowerCase() ? title.replace(/^./u, (letter) => letter.toUpperCase()) : title;
}
