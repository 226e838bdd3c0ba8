import { posix } from "node:path";
import { splitDatedName } from "../site/content-name.js";
import { folderOf, outputPathOf, parseRoute, urlOfRoute } from "../site/routes.js";
import { slugify } from "../site/slug.js";
import { foldersAbove, isIndex, isSection } from "./bundles.js";
import { isPast } from "./days.js";
import type { Contents, OldPage, OldSite } from "./generator.js";
import { textOf } from "./keys.js";
import type { OldFolder } from "./old-folder.js";
import { withTermPages } from "./terms.js";
import { pageText, settingsText } from "./writing.js";

/** The files of the new site, by their paths. It settles each clash that the old generator let pass and a build would not. */
export function layOut(site: OldSite, folder: OldFolder): Map<string, Contents> {
  const taxonomies = site.taxonomies.map(({ name }) => name);
  const layout = new Layout(folder, taxonomies);
  layout.files.set("site.yaml", settingsText({ ...site.settings, taxonomies }, folder));
  layout.add(withTermPages(site.pages.map(asHome), site.taxonomies), site.files);
  return layout.files;
}

/** Whichever page was at a language's root is its home page, and that can be nowhere else. */
function asHome(page: OldPage): OldPage {
  const root = rootOf(page);
  if (!page.known.draft && outputPathOf(page.route) === outputPathOf(root))
    return { ...page, name: "_index", route: root };
  if (page.name !== "_index") return page;
  return { ...page, route: root, known: { ...page.known, aliases: [...(page.known.aliases ?? []), page.route] } };
}

function rootOf({ language }: Pick<OldPage, "language">): string {
  return language === undefined ? "" : `${language}/`;
}

class Layout {
  readonly files = new Map<string, Contents>();
  /** The old file that each output comes from. */
  private readonly outputs = new Map<string, string>();
  private readonly names = new Set<string>();

  constructor(
    private readonly folder: OldFolder,
    private readonly taxonomies: readonly string[],
  ) {}

  /** A page has the first claim to a URL, then a static file, then an alias. */
  add(pages: readonly OldPage[], files: OldSite["files"]): void {
    const placed = pages.map((page) => this.place(page));
    for (const [path, contents] of files) this.addFile(path, contents);
    const published = placed.filter(({ known }) => !known.draft);
    const publishedFolders = new Set(
      published.flatMap((page) => foldersAbove(page.name).map((name) => rootOf(page) + name)),
    );
    for (const page of placed) {
      // A draft that stands for a folder would hold back all the pages in it.
      const folder = isIndex(page) ? folderOf(page.name) : `${page.name}/`;
      const isInTheWay = page.known.draft && !isSection(page) && publishedFolders.has(rootOf(page) + folder);
      this.addPage(isInTheWay ? { ...page, name: `${page.name}-draft` } : page);
    }
    for (const page of published) this.yieldFoldersAbove(page);
  }

  /** A folder with no file of its own gets a listing here, which must give way to whatever had its URL. */
  private yieldFoldersAbove({ name, path, language }: OldPage): void {
    const root = rootOf({ language });
    for (const folder of foldersAbove(name).slice(0, -1)) {
      const route = root + folder.replace(/[^/]+/g, slugify);
      const hasFile = [`${folder}index`, folder.slice(0, -1)].some((each) => this.names.has(root + each.toLowerCase()));
      if (hasFile || !this.outputs.has(outputPathOf(route))) continue;
      this.addPage({ path, name: `${folder}_index`, language, route, known: { render: false } });
    }
  }

  private place(page: OldPage): OldPage {
    if (page.known.draft || page.known.render === false) return page;
    if (isPast(textOf(page.known["date"])) === false) {
      this.folder.note(page.path, "the page is dated in the future, so a build leaves it out without --future", "date");
    }
    const fault = this.claim(page.route, page.path);
    if (fault === undefined) return page;
    if (page.body !== undefined)
      this.folder.note(page.path, `the URL /${page.route} ${fault}, so the page has no output`);
    return { ...page, known: { ...page.known, render: false } };
  }

  /** Why a route cannot be had, if it cannot. */
  private claim(route: string, path: string, isFile = false): string | undefined {
    const parsed = parseRoute(urlOfRoute("/", route), isFile);
    if ("fault" in parsed) return parsed.fault;
    const output = outputPathOf(parsed.route);
    const holder = this.outputs.get(output);
    if (holder !== undefined) return `is also that of ${holder}`;
    this.outputs.set(output, path);
    return undefined;
  }

  private addFile(path: string, contents: Contents): void {
    const from = typeof contents === "string" ? path.replace(/^static\//, "") : contents.copyOf;
    const route = /^static\/(.*)/s.exec(path)?.[1];
    if (/\.s[ac]ss$/i.test(route ?? ""))
      return this.folder.note(from, "a build would compile this, so it was left out");
    const fault = route === undefined ? undefined : this.claim(route, from, true);
    if (fault === undefined) this.files.set(path, contents);
    else this.folder.note(from, `the URL /${route} ${fault}, so the file was left out`);
  }

  private addPage(page: OldPage): void {
    const name = this.freeName(page);
    if (name !== page.name && page.body === undefined) return;
    const isUsual = name === "_index" || usualRoute({ ...page, name }) === page.route;
    const hasOutput = page.known.render !== false;
    const known = {
      ...page.known,
      permalink: isUsual || !hasOutput ? undefined : written(page.route),
      aliases: hasOutput ? this.freeAliases(page).map(written) : [],
    };
    const text = pageText({ ...page, known }, this.taxonomies, this.folder);
    if (text === undefined) return;
    const extensions = [page.language, page.isHtml ? "html" : "md"].filter((each) => each !== undefined);
    this.files.set(`content/${[name, ...extensions].join(".")}`, text);
  }

  private freeName(page: OldPage): string {
    for (let count = 1; ; count++) {
      const name = count === 1 ? page.name : `${page.name}-${count}`;
      const identity = rootOf(page) + name.toLowerCase().replace(/(^|\/)_index$/, "$1index");
      if (this.names.has(identity)) continue;
      this.names.add(identity);
      return name;
    }
  }

  private freeAliases({ known, path, route }: OldPage): string[] {
    const aliases = new Set(known.aliases?.map((alias) => alias.replace(/^\/+/, "")));
    return [...aliases].filter((alias) => {
      if (known.draft) return true;
      const fault = this.claim(alias, path);
      const isOwn = fault === `is also that of ${path}` || alias === route;
      if (fault !== undefined && !isOwn) this.folder.note(path, `the alias /${alias} ${fault}, so it was left out`);
      return fault === undefined;
    });
  }
}

/** Where a page would be without a permalink, if that can be told from its name alone. */
function usualRoute(page: OldPage): string | undefined {
  if (page.name === "404") return `${rootOf(page)}404.html`;
  const segments = (isIndex(page) ? posix.dirname(page.name) : page.name).split("/");
  const isPlain = segments.every((segment) => slugify(segment) === segment && !splitDatedName(segment));
  return isPlain ? `${rootOf(page)}${segments.join("/")}/` : undefined;
}

/** A permalink is decoded and is a template, so `%` and `{` cannot stand for themselves. */
function written(route: string): string {
  return /[%{]/.test(route) ? urlOfRoute("/", route) : `/${route}`;
}
