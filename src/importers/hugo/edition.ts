import { posix } from "node:path";
import picomatch from "picomatch";
import { folderOf } from "../../site/routes.js";
import { Source } from "../../sources/source.js";
import { foldersAbove, isIndex, isSection } from "../bundles.js";
import { clockOf, isPast } from "../days.js";
import type { OldPage, UnconvertedPage } from "../generator.js";
import { inLowerCase, isOff, isOn, type Keys, keysOf, listOf, textOf, textsOf, without } from "../keys.js";
import { allPosts } from "../listings.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { type Language, laterPagesOf, pageSizeOf, taxonomiesOf } from "./settings.js";
import { type Kind, type Located, routeOf } from "./urls.js";

/** A page's file in one language. */
export interface PageFile {
  /** In the content folder, without language or extension. */
  readonly name: string;
  readonly path: string;
}

/** The keys that each date is taken from, unless `frontmatter` in the settings names others. */
const DATE_KEYS = {
  date: ["date", "publishdate", "pubdate", "published", "lastmod", "modified"],
  publishdate: ["publishdate", "pubdate", "published"],
  lastmod: ["lastmod", "modified"],
  expirydate: ["expirydate", "unpublishdate"],
};
const CONVERTED_KEYS = [
  ..."title description summary draft weight slug url aliases cascade headless build _build params sitemap".split(" "),
  ...DATE_KEYS.date,
];
const DATED_NAME = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)/;

/** The pages of one language. */
export class HugoEdition {
  private readonly texts = new Map<string, OldText>();
  private readonly taxonomies: readonly string[];

  constructor(
    private readonly files: readonly PageFile[],
    readonly language: Language,
    private readonly folder: OldFolder,
    private readonly settingsPath: string,
  ) {
    this.taxonomies = taxonomiesOf(language);
    for (const { name, path } of files) {
      const text = folder.page(path);
      this.texts.set(name, { ...text, keys: inLowerCase(text.keys) });
    }
  }

  written(): UnconvertedPage[] {
    return this.files.map((file) => this.page(file));
  }

  /** The home page and the top folders are listings even without a file. */
  unwritten(published: readonly OldPage[]): OldPage[] {
    const tops = published
      .filter(({ name }) => placeOf(name).includes("/"))
      .map(({ name }) => `${name.split("/")[0]}/_index`);
    const names = [...new Set(["_index", ...tops])].filter((name) => !this.texts.has(name));
    return names.map((name) => this.page({ name, path: this.settingsPath }));
  }

  termRoute(taxonomy: string, term: string | undefined): string {
    const place = term === undefined ? taxonomy : `${taxonomy}/${term}`;
    const located = { place, sections: [taxonomy], title: term ?? taxonomy };
    return this.route({ ...located, kind: term === undefined ? "taxonomy" : "term" }, this.settingsPath);
  }

  private page({ name, path }: PageFile): UnconvertedPage {
    const text = this.texts.get(name);
    const [kind, place] = [this.kindOf(name), placeOf(name)];
    const keys = { ...this.cascadeFor(name, kind), ...withParams(text?.keys ?? {}) };
    const [, dayInName, undated] = DATED_NAME.exec(posix.basename(place)) ?? [];
    const dateOf = (key: keyof typeof DATE_KEYS): string | undefined =>
      this.dateKeys(key)
        .map((each) => (each === ":filename" ? dayInName : textOf(keys[each])))
        .find(Boolean);
    const date = dateOf("date");
    const slug = textOf(keys["slug"]) ?? (this.dateKeys("date").includes(":filename") ? textOf(undated) : undefined);
    const sections = this.sectionsOf(name);
    const located = { kind, place, sections, slug, url: textOf(keys["url"]), clock: clockOf(date) };
    const route = this.route(
      { ...located, title: textOf(keys["title"]) ?? (text ? undefined : posix.basename(place)) },
      path,
    );

    const isOutOfTime =
      isPast(dateOf("expirydate")) === true ||
      (dateOf("publishdate") !== date && isPast(dateOf("publishdate")) === false);
    if (isOutOfTime) this.folder.note(path, "the page has expired or is not yet due, so it became a draft");
    else if (dateOf("expirydate"))
      this.folder.note(path, "expiryDate is not obeyed; make the page a draft then", "expirydate");
    if (kind === "section" && isOn(keys["draft"])) {
      this.folder.note(path, "a draft section holds back all its pages, which newer Hugo publishes", "draft");
    }
    const homeAliases = kind === "home" && this.language.isMainOfSeveral ? [`/${this.language.key}/`] : [];
    const isUgly = isOn(this.language.keys["uglyurls"]);
    const aliases = textsOf(keys["aliases"]).map((each) => (isUgly ? each.replace(/(^|\/)[^./]+$/, "$&.html") : each));
    // Older Hugo gave sections ugly URLs too.
    if (isUgly && kind === "section") aliases.push(`/${route.replace(/\/$/, ".html")}`);
    const { render, list } = inLowerCase(keysOf(keys["build"] ?? keys["_build"]));
    const isUnrendered = isOn(keys["headless"]) || isOff(render) || render === "never" || render === "link";
    const isUnlisted = !isUnrendered && (isOff(list) || list === "never" || list === "local");
    if (isUnlisted)
      this.folder.note(
        path,
        "a page cannot be kept out of listings here, so it is only kept out of the sitemap",
        keys["build"] ? "build" : "_build",
      );
    const terms = this.taxonomies.map((each): [string, string[]] => [each, textsOf(keys[each.toLowerCase()])]);
    return {
      path,
      name,
      language: this.language.code,
      route,
      known: {
        title: keys["title"],
        description: keys["description"],
        summary: keys["summary"],
        date,
        updated: dateOf("lastmod"),
        // A page that is not rendered would still show in listings and feeds.
        draft: isOn(keys["draft"]) || isOutOfTime || (isUnrendered && kind === "page") || text?.isUnreadable,
        render: isUnrendered && kind !== "page" ? false : undefined,
        weight: keys["weight"] || undefined,
        sitemap: isUnlisted || isOn(keysOf(keys["sitemap"])["disable"]) ? false : undefined,
        paginate: { ...this.pagination(name, kind), ...(kind !== "page" && laterPagesOf(this.language)) },
        ...Object.fromEntries(terms),
        aliases: this.aliases([...aliases, ...homeAliases], route),
      },
      own: without(keys, [...CONVERTED_KEYS, ...this.taxonomies.map((each) => each.toLowerCase())]),
      source: text?.body ?? new Source(path, ""),
      isHtml: /\.html?$/i.test(path),
    };
  }

  /** Older Hugo takes an alias from the site's root, and newer from the language's, so both are kept. */
  private aliases(written: readonly string[], route: string): string[] {
    const { root } = this.language;
    return written.flatMap((alias) => {
      if (!alias.startsWith("/")) return posix.join("/", route, "..", alias);
      return alias.startsWith(`/${root}`) ? alias : [posix.join("/", root, alias), alias];
    });
  }

  private route(page: Located, path: string): string {
    return routeOf(page, this.language, (token) => {
      this.folder.note(
        page.url ? path : this.settingsPath,
        `${token} in a URL is not converted`,
        page.url ? "url" : "permalinks",
      );
    });
  }

  private kindOf(name: string): Kind {
    const [top = "", ...rest] = placeOf(name).split("/");
    if (top === "") return "home";
    if (!isSection({ name })) return "page";
    if (!this.taxonomies.includes(top)) return "section";
    return rest.length === 0 ? "taxonomy" : "term";
  }

  private sectionsOf(name: string): string[] {
    const above = foldersAbove(isSection({ name }) ? name : placeOf(name));
    const nearest = above.find((folder) => this.texts.has(`${folder}_index`) || folder.split("/").length <= 2);
    return textsOf(nearest?.split("/"));
  }

  private dateKeys(key: keyof typeof DATE_KEYS): string[] {
    const written = textsOf(keysOf(this.language.keys["frontmatter"])[key] ?? ":default");
    return written.flatMap((each) => (each === ":default" ? DATE_KEYS[key] : [each.toLowerCase()]));
  }

  /** The nearest section wins, and within one cascade the first entry. */
  private cascadeFor(name: string, kind: Kind): Keys {
    const holders = [
      ...foldersAbove(name).map((folder) => this.texts.get(`${folder}_index`)?.keys),
      this.language.keys,
    ];
    const facts = { path: `/${placeOf(name)}`.toLowerCase(), kind, lang: this.language.key, environment: "production" };
    const entries = holders.flatMap((keys) => listOf(keys?.["cascade"])).map((entry) => inLowerCase(keysOf(entry)));
    const applying = entries.filter((entry) => {
      const target = inLowerCase(keysOf(entry["target"] ?? entry["_target"]));
      return Object.entries(facts).every(([key, fact]) => {
        const glob = textOf(target[key]);
        return glob === undefined || picomatch(glob.toLowerCase())(fact);
      });
    });
    return applying.reduce((keys, entry) => ({ ...withParams(without(entry, ["target", "_target"])), ...keys }), {});
  }

  /** Themes list the site's posts on the home page, and a section lists the pages of its plain folders too. */
  private pagination(name: string, kind: Kind): Keys | undefined {
    const size = pageSizeOf(this.language);
    const folder = folderOf(name);
    if (kind === "home") {
      const pages = [...this.texts].filter(([each]) => !isSection({ name: each }));
      const dated = pages.filter(([each, { keys }]) => keys["date"] ?? DATED_NAME.test(posix.basename(placeOf(each))));
      const isBlog = this.texts.get(name)?.body.text.trim() ? dated.length * 2 > pages.length : dated.length > 0;
      return isBlog ? allPosts(size) : undefined;
    }
    const isInPlainFolder = (file: PageFile): boolean =>
      file.name.startsWith(folder) &&
      folderOf(placeOf(file.name)).length > folder.length &&
      `${this.sectionsOf(file.name).join("/")}/` === folder;
    return kind === "section" && this.files.some(isInPlainFolder) ? { size, over: "page.all_pages" } : undefined;
  }
}

export function placeOf(name: string): string {
  return isIndex({ name }) ? folderOf(name).slice(0, -1) : name;
}

function withParams(keys: Keys): Keys {
  return { ...inLowerCase(keysOf(keys["params"])), ...keys };
}
