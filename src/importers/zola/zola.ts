import { posix } from "node:path";
import picomatch from "picomatch";
import { decodePath, folderOf } from "../../site/routes.js";
import { inAscii } from "../ascii.js";
import { foldersAbove, isSection, placeBesidePages, splitLanguage } from "../bundles.js";
import type { Generator, OldSite, OldTaxonomy, UnconvertedPage } from "../generator.js";
import { countOf, isOff, isOn, type Keys, keysOf, listOf, textOf, textsOf, without } from "../keys.js";
import { ANY_NUMBER, laterPagesAt } from "../listings.js";
import type { OldFolder } from "../old-folder.js";
import { basePathOf, linkTo, type Unconvertible } from "../tags.js";
import { convertShortcodes } from "./shortcodes.js";

export const zola: Generator = {
  name: "Zola",
  mark: "config.toml with a base_url",
  recognises: (folder) =>
    folder.has("zola.toml") || (folder.has("config.toml") && /^\s*base_url\s*=/m.test(folder.text("config.toml"))),
  read: (folder) => new ZolaSite(folder).read(),
};

const DATED_NAME = /^(\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?)(?:\s?[_-](.+))?/;
const CONVERTED_KEYS = `title description date updated draft weight slug path aliases taxonomies render sort_by
  paginate_by paginate_path`.split(/\s+/);
/** By date and by weight are the usual order here. */
const ORDERS = new Map([
  ["update_date", "-updated"],
  ["title", "title"],
  ["title_bytes", "title"],
  ["slug", "url"],
  ["permalink", "url"],
]);

class ZolaSite {
  private readonly path: string;
  private readonly keys: Keys;
  private readonly languages: Keys;
  private readonly mainLanguage: string;

  constructor(private readonly folder: OldFolder) {
    this.path = folder.has("zola.toml") ? "zola.toml" : "config.toml";
    this.keys = folder.settings(this.path);
    this.mainLanguage = textOf(this.keys["default_language"]) ?? "en";
    this.languages = without(keysOf(this.keys["languages"]), [this.mainLanguage]);
  }

  read(): OldSite {
    const { folder, keys } = this;
    const isIgnored = picomatch(textsOf(keys["ignored_content"]).flatMap(withFolders), { bash: true, dot: true });
    const content = folder
      .below("content")
      .filter(([name, path]) => !/(?:^|\/)\./.test(name) && !isIgnored(`/${path}`));
    const written = content.filter(([name]) => name.endsWith(".md")).map(([name, path]) => this.readPage(name, path));
    const byPath = new Map(written.map((page) => [page.path, page]));
    const basePath = basePathOf(textOf(keys["base_url"]));
    const urlOf = (name: string, fragment: string): string | Unconvertible =>
      linkTo(byPath.get(`content/${decodePath(name)}`), basePath, fragment);
    const pages = written.map((page) => ({
      ...page,
      known: { ...page.known, paginate: paginationOf(page, written) },
      body: convertShortcodes(page.source, urlOf, folder.warn),
    }));

    folder.noteTemplates("templates", "sass");
    if (keys["theme"]) folder.note(this.path, "the theme is not converted; the default theme stands in", "theme");
    for (const key of ["generate_feed", "generate_feeds"].filter((each) => isOn(keys[each]))) {
      folder.note(this.path, "feeds are now named feed.xml; have the server redirect any of another name", key);
    }
    const isIgnoredStatic = picomatch(textsOf(keys["ignored_static"]).flatMap(withFolders), { bash: true, dot: true });
    // Pages may show the pictures of a theme.
    const roots = [...textsOf(keys["theme"]).map((theme) => `themes/${theme}/static`), "static"];
    const statics = roots.flatMap((root) => folder.staticFiles(root)).filter(([path]) => !isIgnoredStatic(`/${path}`));
    const others = content.filter(([name]) => !name.endsWith(".md"));
    const files = new Map([...statics, ...placeBesidePages(others, pages), ...folder.dataFiles("data")]);
    return { settings: this.settings(), pages, taxonomies: this.taxonomies(), files };
  }

  private settings(): Keys {
    const { keys } = this;
    const described = (each: unknown): Keys => ({
      title: keysOf(each)["title"],
      description: keysOf(each)["description"],
    });
    const markdown = keysOf(keys["markdown"]);
    return {
      ...described({ ...keys, ...keysOf(keysOf(keys["languages"])[this.mainLanguage]) }),
      author: keys["author"],
      base_url: keys["base_url"],
      language: this.mainLanguage,
      languages: Object.fromEntries(Object.entries(this.languages).map(([code, each]) => [code, described(each)])),
      markdown: { typographer: markdown["smart_punctuation"], emoji: markdown["render_emoji"] },
      extra: keys["extra"],
    };
  }

  private readPage(file: string, path: string): UnconvertedPage {
    const { keys, body, isUnreadable } = this.folder.page(path);
    const { name, language } = splitLanguage(file.replace(/\.md$/, ""), [
      this.mainLanguage,
      ...Object.keys(this.languages),
    ]);
    const place = name.replace(/\/index$/, "");
    const [, dateInName, undated] = (!isSection({ name }) && DATED_NAME.exec(posix.basename(place))) || [];
    const keepsDate = isOn(keysOf(this.keys["slugify"])["paths_keep_dates"]);
    const slug = this.slug(textOf(keys["slug"]) ?? (keepsDate ? undefined : undated) ?? posix.basename(place), "paths");
    const other = language === this.mainLanguage ? undefined : language;
    const usual = `${other ?? ""}/${folderOf(place)}${isSection({ name }) || name === "index" ? "" : slug}`;
    if (keys["redirect_to"]) this.folder.note(path, "redirect_to is not converted", "redirect_to");
    const terms = Object.entries(keysOf(keys["taxonomies"])).map(([taxonomy, each]): [string, string[]] => [
      taxonomy,
      textsOf(each),
    ]);
    return {
      path,
      name,
      language: other,
      route: basePathOf(`/${textOf(keys["path"])?.replace(/^\/+/, "") ?? usual.replace(/^\//, "")}`).slice(1),
      known: {
        title: keys["title"],
        description: keys["description"],
        date: keys["date"] ?? dateInName,
        updated: keys["updated"],
        draft: isOn(keys["draft"]) || isUnreadable,
        render: isOff(keys["render"]) ? false : undefined,
        weight: keys["weight"],
        sort_by: ORDERS.get(textOf(keys["sort_by"]) ?? ""),
        paginate: pagesOf(keys),
        ...Object.fromEntries(terms),
        aliases: textsOf(keys["aliases"]),
      },
      own: without(keys, CONVERTED_KEYS),
      source: body,
    };
  }

  private slug(text: string, kind: "paths" | "taxonomies"): string {
    const strategy = keysOf(this.keys["slugify"])[kind];
    if (strategy === "off") return text;
    if (strategy === "safe") return text.replace(/[ .]+$|[<>:"/\\|?*]/g, "");
    return (
      inAscii(text)
        .toLowerCase()
        .match(/[a-z\d]+/g) ?? []
    ).join("-");
  }

  private taxonomies(): OldTaxonomy[] {
    const declared = [this.keys, ...Object.values(keysOf(this.keys["languages"]))].flatMap((each) =>
      listOf(keysOf(each)["taxonomies"]),
    );
    const byName = new Map(
      declared
        .map(keysOf)
        .toReversed()
        .map((each) => [textOf(each["name"]) ?? "", each]),
    );
    return [...byName].toReversed().map(([name, keys]) => ({
      name,
      routeOf: (term, language) => {
        const slugs = textsOf([name, term]).map((text) => this.slug(text, "taxonomies"));
        return `${textsOf([language, this.keys["taxonomy_root"], ...slugs]).join("/")}/`;
      },
      termKeys: (_route, count) => {
        const paginate = pagesOf(keys);
        return { paginate: paginate && count > paginate.size ? paginate : undefined };
      },
    }));
  }
}

/** Zola matches a pattern against the whole path, and a folder that matches takes its files with it. */
function withFolders(pattern: string): string[] {
  return [pattern, `*/${pattern}`].flatMap((glob) => [glob, `${glob}/*`]);
}

function pagesOf(keys: Keys): { size: number; url?: string } | undefined {
  const size = countOf(keys["paginate_by"]);
  const later = posix.join("paginate_path" in keys ? (textOf(keys["paginate_path"]) ?? "") : "page", `${ANY_NUMBER}/`);
  return size === undefined ? undefined : { size, ...laterPagesAt("", later) };
}

/** A section lists the pages of its transparent subsections too. */
function paginationOf(section: UnconvertedPage, pages: readonly UnconvertedPage[]): unknown {
  const paginate = section.known["paginate"];
  const isPassedUp = (page: UnconvertedPage): boolean =>
    isOn(page.own?.["transparent"]) && foldersAbove(page.name)[1] === folderOf(section.name);
  return paginate && pages.some(isPassedUp) ? { ...paginate, over: "page.all_pages" } : paginate;
}
