import { posix } from "node:path";
import { outputPathOf, urlOfRoute } from "../../site/routes.js";
import type { Contents, Generator, OldPage, OldSite, OldTaxonomy } from "../generator.js";
import { countOf, isOff, type Keys, keysOf, textOf, textsOf } from "../keys.js";
import { ANY_NUMBER, allPosts, laterPagesAt } from "../listings.js";
import type { OldFolder } from "../old-folder.js";
import { linkTo, type Unconvertible } from "../tags.js";
import { type Document, entriesOf, type Entry, hasOutput, isPost, readDocument, startsWithFence } from "./documents.js";
import { convertLiquid } from "./liquid.js";
import { JekyllSettings, SETTINGS_FILES } from "./settings.js";
import { jekyllSlug, routeFrom } from "./urls.js";

export const jekyll: Generator = {
  name: "Jekyll",
  mark: "_config.yml",
  // Hexo has a _config.yml too.
  recognises: (folder) => [...SETTINGS_FILES, "_posts"].some((path) => folder.has(path)) && !folder.has("scaffolds"),
  read: (folder) => new JekyllSite(folder).read(),
};

const REPOSITORY_FILE = /^(?:readme|licen[cs]e|copying|code_of_conduct|contributing|\w+_template)\./i;
const LOOP = /\{%-?\s*for\s/;
const LOOP_OVER_POSTS = /\{%-?\s*for \w+ in (?:site|paginator)\.posts\b/;

class JekyllSite {
  private readonly settings: JekyllSettings;
  private readonly documents: Document[] = [];
  private readonly files = new Map<string, Contents>();
  private readonly data: Keys = {};
  /** By what `link` and `post_url` may call them. */
  private readonly targets = new Map<string, Document>();

  constructor(private readonly folder: OldFolder) {
    this.settings = new JekyllSettings(folder);
  }

  read(): OldSite {
    const { folder, settings } = this;
    const { isFrontMatterOptional } = settings;
    for (const entry of entriesOf(folder, settings)) {
      const isMarkdown = settings.isMarkdown(entry.name);
      const isPage = isMarkdown && (isPost(entry) || (isFrontMatterOptional && !REPOSITORY_FILE.test(entry.name)));
      if (isPage || startsWithFence(folder.fileAt(entry.path))) this.addDocument(readDocument(entry, folder, settings));
      else this.addStatic(entry);
    }
    const inSource = (name: string): string => posix.join(textOf(settings.keys["source"]) ?? "", name);
    settings.noteUnconverted();
    folder.noteTemplates(...["_layouts", "_includes", "_sass"].map(inSource));
    for (const [, path] of folder.below(inSource("_plugins"))) folder.note(path, "plugins are not converted");

    this.addData(inSource(textOf(settings.keys["data_dir"]) ?? "_data"));

    const pages = this.withListing(this.documents.flatMap((document) => this.convert(document) ?? []));
    return {
      settings: settings.forSite,
      pages,
      taxonomies: [this.taxonomy("tags", "tag"), this.taxonomy("categories", "category")],
      files: this.files,
    };
  }

  private addDocument(document: Document): void {
    const { entry } = document;
    this.documents.push(document);
    this.targets.set(`link ${entry.name}`, document);
    if (entry.type !== "posts") return;
    const { dir, name } = posix.parse(entry.inner);
    for (const above of ["", dir, entry.above]) this.targets.set(`post_url ${posix.join(above, name)}`, document);
  }

  private addData(source: string): void {
    for (const [path, contents] of this.folder.dataFiles(source)) {
      this.files.set(path, contents);
      const { dir, name, ext } = posix.parse(path);
      if (dir === "data" && /^\.(?:ya?ml|json)$/.test(ext)) this.data[name] = this.folder.value(contents.copyOf);
    }
  }

  private addStatic(entry: Entry): void {
    const { type, inner, path } = entry;
    if (isPost(entry) || !hasOutput(entry, this.settings))
      this.folder.note(path, "Jekyll does not publish this, so it was left out");
    else this.files.set(`static/${type === "pages" ? "" : `${type}/`}${inner}`, { copyOf: path });
  }

  /** Undefined for a document that is no page here. */
  private convert(document: Document): OldPage | undefined {
    const { path, source, keys, known, extension, route } = document;
    if (extension !== ".html") {
      if (!known.draft && !/\{[{%]/.test(source.text) && !/\.(?:s[ac]ss|coffee|textile)$/.test(extension)) {
        this.files.set(`static/${route}`, source.text);
      } else this.folder.note(path, "a template for a file that is not HTML is not converted, so it was left out");
      return undefined;
    }
    if (keys["redirect_to"]) this.folder.note(path, "redirect_to is not converted; the page stays", "redirect_to");
    if (document.isHtml && !isPost(document.entry) && LOOP.test(source.text)) {
      const line = source.diagnostic(source.text.search(LOOP), "").line;
      this.folder.warn({
        path,
        line,
        message: "an HTML page with a loop is a layout, so only its URL and keys were kept",
      });
      const paginate = LOOP_OVER_POSTS.test(source.text) ? allPosts(this.pageSize) : undefined;
      return { ...document, known: { ...known, paginate }, body: "", isHtml: false };
    }
    const body = this.bodyOf(document);
    const isWholeHtml = document.isHtml && /^\s*<(?:!doctype|html)/i.test(body);
    if (!isWholeHtml || known.draft) return { ...document, body };
    this.files.set(`static/${outputPathOf(route)}`, body);
    return undefined;
  }

  private bodyOf({ source, keys, route, isHtml = false }: Document): string {
    const { settings } = this;
    const page = { ...keys, url: urlOfRoute("/", route) };
    const context = {
      settings,
      page,
      data: this.data,
      isHtml,
      urlOf: (tag: string, target: string) => this.urlOf(tag, target),
    };
    const text = isOff(keys["render_with_liquid"]) ? source.text : convertLiquid(source, context, this.folder.warn);
    const separator = textOf(keys["excerpt_separator"] ?? settings.keys["excerpt_separator"]);
    return separator === undefined ? text : text.replace(separator, "<!-- more -->");
  }

  private urlOf(tag: string, written: string): string | Unconvertible {
    const target = written.replace(/^\//, "");
    const { basePath } = this.settings;
    if (tag === "link" && this.files.has(`static/${target}`)) return urlOfRoute(basePath, target);
    return linkTo(this.targets.get(`${tag} ${target}`), basePath);
  }

  private get pageSize(): number | undefined {
    return countOf(this.settings.keys["paginate"]);
  }

  /** Makes the page that jekyll-paginate split, or else a home page that has no text, list the posts. */
  private withListing(pages: readonly OldPage[]): OldPage[] {
    const posts = this.documents.filter(({ entry, known }) => isPost(entry) && !known.draft).length;
    const pattern = textOf(this.settings.keys["paginate_path"]) ?? "/page:num";
    const isSplit = posts > (this.pageSize ?? Infinity);
    const later = routeFrom(`${pattern}/`, { num: String(ANY_NUMBER) }, ".html");
    const holders = pages.filter(({ route, known }) => !known.draft && (isSplit ? later : "").startsWith(route));
    const listing = holders.sort((one, other) => other.route.length - one.route.length)[0];
    if (listing === undefined || posts === 0 || (!isSplit && listing.body?.trim())) return [...pages];
    const paginate = { ...allPosts(this.pageSize), ...(isSplit && laterPagesAt(listing.route, later)) };
    const known = { ...listing.known, paginate };
    return pages.map((page) => (page === listing ? { ...page, known } : page));
  }

  /** Jekyll has pages for terms only through jekyll-archives. */
  private taxonomy(name: string, singular: string): OldTaxonomy {
    const archives = keysOf(this.settings.keys["jekyll-archives"]);
    const isEnabled = textsOf(archives["enabled"]).some((each) => [name, "all", "true"].includes(each));
    const pattern = textOf(keysOf(archives["permalinks"])[singular]) ?? `/${singular}/:name/`;
    return {
      name,
      routeOf: (term) =>
        isEnabled && term !== undefined ? routeFrom(pattern, { name: jekyllSlug(term) }, ".html") : undefined,
    };
  }
}
