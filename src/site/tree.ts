import { posix } from "node:path";
import type { Config } from "../sources/config.js";
import { momentOfDay } from "../sources/dates.js";
import type { Warn } from "../sources/diagnostic.js";
import { cascadedFields } from "./cascade.js";
import { keyOf, splitDatedName } from "./content-name.js";
import { areCopied, describeDemoAsPage, isDemo, pageEntriesIn, without } from "./demos.js";
import { onlyFallbacks } from "./fallback.js";
import { type Folder, type FolderEntry, indexOf, isPageEntry } from "./folders.js";
import { Page, type PageKind, type PageSource } from "./page.js";
import { folderOf } from "./routes.js";
import { slugify } from "./slug.js";

/** Which pages a build leaves out. */
export interface Publishing {
  readonly drafts: boolean;
  readonly future: boolean;
  /** In milliseconds since the epoch. */
  readonly now: number;
}

export interface LeftOut {
  drafts: number;
  future: number;
  /** When the first of the future pages is due. */
  nextDue: number | undefined;
}

export interface TreeOptions {
  readonly config: Config;
  /** The route of this language's home page. */
  readonly root: string;
  readonly publishing: Publishing;
  readonly leftOut: LeftOut;
  /** These two are filled in; see `Site`. */
  readonly demos: string[];
  readonly moved: Map<string, string>;
  readonly warn: Warn;
}

/** Turns one language's folders into pages, each with its parent, front matter, title, date and default route. */
export class PageTree {
  readonly home: Page;
  /** Every published page, the home page first. */
  readonly pages: Page[] = [];
  /** The page that each folder's other files belong to; null where that page is left out. */
  readonly owners = new Map<string, Page | null>();
  /** The folders that have the files of pages, published or not. */
  readonly folders = new Set<string>();
  /** The ordinary pages that have such files below them: templates for other outputs. */
  readonly withTemplates = new Set<Page>();

  constructor(
    root: Folder,
    private readonly options: TreeOptions,
  ) {
    const index = indexOf(root);
    const written = this.create("home", "", index, undefined);
    // The home page always exists, even while its file is a draft.
    this.home = this.admit(written) ? written : this.create("home", "", index?.fallback, undefined);
    this.home.route = options.root;
    this.home.title = this.home.writtenTitle ?? options.config.title ?? "Home";
    this.pages.push(this.home);
    this.owners.set("", this.home);
    this.addContents(root, index, this.home);
  }

  /** The ordinary page that a file would be, without adding it. Undefined if it would be left out. */
  pageOf(source: PageSource, key: string, parent: Page): Page | undefined {
    const stem = posix.basename(key);
    const page = this.create("page", key, { source, folder: folderOf(key), stem }, parent);
    this.name(page, stem, parent);
    return this.admit(page) ? page : undefined;
  }

  private addContents(folder: Folder, own: FolderEntry | undefined, parent: Page): void {
    const taken = new Set([own]);
    let byStem: Map<string, FolderEntry> | undefined;
    for (const child of folder.folders) {
      let entry = indexOf(child);
      if (entry === undefined) {
        byStem ??= new Map(folder.entries.filter(isPageEntry).map((sibling) => [sibling.stem, sibling]));
        entry = byStem.get(child.name);
      }
      this.addFolder(child, taken.has(entry) ? undefined : entry, parent);
      taken.add(entry);
    }
    for (const entry of folder.entries) if (!taken.has(entry)) this.addFile(entry, folder, parent);
  }

  private addFolder(folder: Folder, own: FolderEntry | undefined, parent: Page): void {
    this.folders.add(folder.path);
    const mayBePage = own !== undefined && own.stem.toLowerCase() !== "_index";
    const inside = mayBePage ? pageEntriesIn(folder).filter((entry) => entry !== own) : [];
    const hasOnlyDemos = mayBePage && inside.length > 0 && inside.every(isDemo);
    const isPage = mayBePage && (inside.length === 0 || (hasOnlyDemos && areCopied(inside, folder, own)));
    const page = this.create(isPage ? "page" : "section", folder.path.slice(0, -1), own, parent);
    this.name(page, folder.name, parent);
    if (!this.admit(page)) {
      if (own?.fallback === undefined) this.owners.set(folder.path, null);
      else this.addFolder(onlyFallbacks(folder), own.fallback, parent);
      return;
    }
    const position = this.pages.push(page);
    if (hasOnlyDemos) this.takeDemos(inside, folder, page);
    this.addContents(isPage && hasOnlyDemos ? without(folder, new Set(inside)) : folder, own, page);
    if (own === undefined && !this.pages.slice(position).some((below) => below.kind !== "file")) {
      this.pages.splice(position - 1, 1);
      this.keepFolderName(this.pages.slice(position - 1), page, `${parent.route}${folder.name}/`);
    } else this.owners.set(folder.path, page);
  }

  private takeDemos(demos: readonly FolderEntry[], folder: Folder, owner: Page): void {
    const { options } = this;
    if (owner.kind === "section") {
      if (owner.source?.format !== "markdown") return;
      for (const demo of demos) options.warn(describeDemoAsPage(demo, `${owner.path} becomes a section`));
      return;
    }
    const section = `${owner.parent?.route}${slugify(owner.fields.slug ?? folder.name)}/`;
    if (owner.source?.frontMatter.permalink === undefined) options.moved.set(section, owner.id);
    for (const demo of demos) {
      const steps = keyOf(demo).slice(folder.path.length).split("/");
      options.demos.push(demo.source.name);
      options.moved.set(`${section}${steps.map(slugify).join("/")}/`, demo.source.name);
    }
  }

  /** A folder with no published page is no section, and its files go where its assets go. */
  private keepFolderName(files: readonly Page[], folder: Page, route: string): void {
    for (const file of files) file.route = route + file.route.slice(folder.route.length);
  }

  private addFile(entry: FolderEntry, folder: Folder, parent: Page): void {
    const isNotFound = entry.stem === "404" && parent === this.home;
    const kind = isPageEntry(entry) ? (isNotFound ? "404" : "page") : "file";
    const page = this.create(kind, folder.path + entry.stem, entry, parent);
    this.name(page, entry.stem, parent);
    if (kind !== "page") page.route = parent.route + (kind === "404" ? "404.html" : entry.stem);
    if (this.admit(page)) this.pages.push(page);
    else if (entry.fallback !== undefined) this.addFile(entry.fallback, folder, parent);
    else if (kind === "page") this.owners.set(`${page.key}/`, this.owners.get(`${page.key}/`) ?? null);
  }

  private create(kind: PageKind, key: string, entry: FolderEntry | undefined, parent: Page | undefined): Page {
    const { config, warn } = this.options;
    const id = entry?.isFallback === true ? `${config.language}:${entry.source.name}` : undefined;
    const page = new Page(kind, config.language, key, entry?.source, id);
    if (entry?.source.demo === "braces") warn(describeDemoAsPage(entry, "Jinja replaces what it has in braces"));
    page.isFallback = id !== undefined;
    page.parent = parent;
    if (parent?.kind === "page") this.withTemplates.add(parent);
    page.fields = cascadedFields(page);
    page.date = page.fields.date;
    return page;
  }

  private name(page: Page, stem: string, parent: Page): void {
    const name = page.kind === "page" ? this.takeDate(page, stem) : stem;
    page.title = page.writtenTitle ?? (page.kind === "section" ? folderTitle(name) : name);
    page.slug = slugify(page.fields.slug ?? name) || slugify(name);
    page.route = `${parent.route}${page.slug}/`;
  }

  /** Dates a page by its name, unless its own front matter does, and gives the rest of the name. */
  private takeDate(page: Page, stem: string): string {
    const dated = splitDatedName(stem);
    if (dated === undefined || page.source?.frontMatter.date !== undefined) return dated?.rest ?? stem;
    const date = momentOfDay(...dated.day, this.options.config.timezone);
    if (date === undefined) {
      const message = `the name starts with ${dated.day.join("-")}, which is no date (year-month-day), so the page has none`;
      this.options.warn({ path: page.label, message });
      return stem;
    }
    page.date = date;
    return dated.rest;
  }

  private admit(page: Page): boolean {
    const { publishing, leftOut } = this.options;
    if (page.fields.draft === true && !publishing.drafts) {
      leftOut.drafts++;
      return false;
    }
    if (page.date !== undefined && page.date[0] > publishing.now && !publishing.future) {
      leftOut.future++;
      leftOut.nextDue = Math.min(page.date[0], leftOut.nextDue ?? Infinity);
      return false;
    }
    return true;
  }
}

function folderTitle(name: string): string {
  return (
    name
      .replace(/(?<!\d)[-_]+|[-_]+(?!\d)/g, " ")
      .trim()
      .replace(/^./u, (letter) => letter.toUpperCase()) || name
  );
}
