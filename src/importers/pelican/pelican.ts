import { posix } from "node:path";
import picomatch from "picomatch";
import { decodePath, folderOf, urlOfRoute } from "../../site/routes.js";
import type { Contents, Generator, OldPage, OldSite, OldTaxonomy } from "../generator.js";
import { type Keys, keysOf, textOf, textsOf } from "../keys.js";
import { ANY_NUMBER, allPosts, laterPagesAt } from "../listings.js";
import type { OldFolder } from "../old-folder.js";
import { linkTo, Unconvertible } from "../tags.js";
import { type Article, readArticle } from "./articles.js";
import { convertMarkup } from "./markup.js";
import { PelicanSettings, SETTINGS_FILES } from "./settings.js";

export const pelican: Generator = {
  name: "Pelican",
  mark: "pelicanconf.py",
  recognises: (folder) => SETTINGS_FILES.some((path) => folder.has(path)),
  read: (folder) => new PelicanSite(folder).read(),
};

const MARKDOWN = /\.(?:md|markdown|mkd|mdown)$/i;
const OTHER_MARKUP = /\.(?:rst|html?|adoc|asciidoc|ipynb|org)$/i;
/** Our name for each taxonomy, and Pelican's for one of its terms. */
const TAXONOMIES = { tags: "TAG", categories: "CATEGORY", authors: "AUTHOR" };
const ARCHIVE_PAGE_SIZE = 100;

class PelicanSite {
  private readonly settings: PelicanSettings;
  /** The paths of the content folder's files, by their names in it. */
  private readonly content: ReadonlyMap<string, string>;
  private readonly articles = new Map<string, Article>();
  private readonly files = new Map<string, Contents>();

  constructor(private readonly folder: OldFolder) {
    const settings = new PelicanSettings(folder);
    const isIgnored = picomatch(
      textsOf(settings.keys["IGNORE_FILES"]).map((glob) => glob.replace(/^\*\*\//, "")),
      { dot: true },
    );
    const isLeftOut = ([name, path]: [string, string]): boolean =>
      settings.covers("OUTPUT_PATH", path) ||
      (name.split("/").some((part) => isIgnored(part)) && !textsOf(settings.keys["STATIC_PATHS"]).includes(name));
    this.settings = settings;
    this.content = new Map(folder.below(settings.contentFolder).filter((file) => !isLeftOut(file)));
  }

  read(): OldSite {
    const { settings, folder } = this;
    for (const [name, path] of this.content) {
      const isSource = settings.covers("PAGE_PATHS", name)
        ? !settings.covers("PAGE_EXCLUDES", name)
        : this.isArticle(name);
      const isStatic = settings.covers("STATIC_PATHS", name) && !settings.covers("STATIC_EXCLUDES", name);
      if (isSource && MARKDOWN.test(name)) this.articles.set(name, readArticle(name, path, settings, folder));
      else if (isStatic && !(isSource && name.endsWith(".rst"))) this.copy(name, path);
      else if (isSource && OTHER_MARKUP.test(name))
        folder.note(path, "only Markdown pages are converted, so this was left out");
    }
    settings.noteUnconverted();
    const articles = [...this.articles.values()];
    const originals = new Map(
      articles.filter(({ language }) => !language).map((each) => [each.kind + each.slug, each]),
    );
    const pages = articles.map((article) => ({
      ...article,
      // Translations share a slug there, and a name here.
      name: (article.language && originals.get(article.kind + article.slug)?.name) || article.name,
      body: convertMarkup(article.source, (kind, target) => this.urlOf(kind, decodePath(target), article), folder.warn),
    }));
    const languages = [...new Set(articles.flatMap(({ language }) => language ?? []))];
    return {
      settings: { ...settings.forSite, languages },
      pages: [...pages, ...this.listings(articles)],
      taxonomies: Object.entries(TAXONOMIES).map(([name, kind]) => this.taxonomy(name, kind)),
      files: this.files,
    };
  }

  private isArticle(name: string): boolean {
    return this.settings.covers("ARTICLE_PATHS", name) && !this.settings.covers("ARTICLE_EXCLUDES", name);
  }

  /** Gives the file's route. */
  private copy(name: string, path: string, usual = name): string {
    const extra = keysOf(keysOf(this.settings.keys["EXTRA_PATH_METADATA"])[name]);
    const route = posix.join("/", textOf(extra["save_as"] ?? extra["path"]) ?? usual).slice(1);
    this.files.set(`static/${route}`, { copyOf: path });
    return route;
  }

  private urlOf(kind: string, target: string, from: Article): string | Unconvertible {
    const { basePath } = this.settings;
    if (kind === "index") return urlOfRoute(basePath, this.settings.route("INDEX_SAVE_AS") ?? "");
    if (Object.values(TAXONOMIES).includes(kind.toUpperCase())) {
      const route = this.termRoute(kind.toUpperCase(), target);
      return route === undefined ? new Unconvertible("names a page that is turned off") : urlOfRoute(basePath, route);
    }
    const name = posix.join(target.startsWith("/") ? "." : posix.dirname(from.file), target);
    const path = this.content.get(name);
    if (path === undefined || MARKDOWN.test(name) || name.endsWith(".rst"))
      return linkTo(this.articles.get(name), basePath);
    if (from.known.draft && !this.files.has(`static/${name}`))
      return new Unconvertible("is a draft's file, so it was left out");
    const beside = name.startsWith(folderOf(from.file)) ? name.slice(folderOf(from.file).length) : posix.basename(name);
    return urlOfRoute(basePath, this.copy(name, path, kind === "attach" ? folderOf(from.route) + beside : name));
  }

  private termRoute(kind: string, term: string): string | undefined {
    return this.settings.route(`${kind}_SAVE_AS`, { slug: this.settings.slug(term, kind), name: term });
  }

  private taxonomy(name: string, kind: string): OldTaxonomy {
    return {
      name,
      routeOf: (term, language) => {
        if (language !== undefined) return undefined;
        return term === undefined ? this.settings.route(`${name.toUpperCase()}_SAVE_AS`) : this.termRoute(kind, term);
      },
      termKeys: (route, count) => ({ paginate: this.laterPages(route, count) }),
    };
  }

  /** The `paginate` of a listing of `count` articles, if it has later pages. */
  private laterPages(route: string, count: number): Keys | undefined {
    const size = this.settings.pageSize;
    if (size === undefined || count <= size) return undefined;
    return { size, ...laterPagesAt(route, this.settings.laterRoute(route, ANY_NUMBER)) };
  }

  private listings(articles: readonly Article[]): OldPage[] {
    const { settings } = this;
    const { path } = settings;
    const count = articles.filter(({ known, language }) => known["date"] && !known.draft && !language).length;
    const [index, archives] = [settings.route("INDEX_SAVE_AS"), settings.route("ARCHIVES_SAVE_AS")];
    const listings: OldPage[] = [];
    if (index !== undefined) {
      const known = { paginate: { ...allPosts(settings.pageSize), ...this.laterPages(index, count) } };
      listings.push({
        path,
        name: "articles",
        route: index,
        known: index === "" ? known : { title: "Articles", ...known },
      });
    }
    if (archives !== undefined) {
      listings.push({
        path,
        name: "archives",
        route: archives,
        known: { title: "Archives", paginate: allPosts(ARCHIVE_PAGE_SIZE) },
      });
    }
    return listings;
  }
}
