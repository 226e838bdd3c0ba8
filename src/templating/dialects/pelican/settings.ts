import { dictGet, freezeMap, isDict, isList, toText } from "../../../jinja/values/index.js";
import type { Config } from "../../../sources/config.js";
import { inHtml } from "./html.js";

/** Gives a key of site.yaml. */
type Read = (key: string) => unknown;

const NONE = Object.freeze([]);
const dictOf = (record: object): unknown => freezeMap(new Map(Object.entries(record)));

/** Pelican's own defaults, for the settings that mean something here. */
const DEFAULTS: Readonly<Record<string, unknown>> = {
  THEME_STATIC_DIR: "theme",
  CSS_FILE: "main.css",
  DISPLAY_PAGES_ON_MENU: true,
  DISPLAY_CATEGORIES_ON_MENU: true,
  USE_FOLDER_AS_CATEGORY: true,
  DEFAULT_CATEGORY: "misc",
  NEWEST_FIRST_ARCHIVES: true,
  REVERSE_CATEGORY_ORDER: false,
  DEFAULT_DATE_FORMAT: "%a %d %B %Y",
  DATE_FORMATS: dictOf({}),
  TAG_CLOUD_STEPS: 4,
  SUMMARY_MAX_LENGTH: 50,
  SUMMARY_END_SUFFIX: "…",
  DIRECT_TEMPLATES: Object.freeze(["index", "tags", "categories", "authors", "archives"]),
  PAGINATED_TEMPLATES: dictOf({ index: null, tag: null, category: null, author: null }),
  PAGINATION_PATTERNS: Object.freeze([Object.freeze([2, "{name}{number}{extension}", "{name}{number}{extension}"])]),
  INDEX_SAVE_AS: "index.html",
  TAG_SAVE_AS: "tag/{slug}.html",
  CATEGORY_SAVE_AS: "category/{slug}.html",
  AUTHOR_SAVE_AS: "author/{slug}.html",
  YEAR_ARCHIVE_SAVE_AS: "",
  MONTH_ARCHIVE_SAVE_AS: "",
  DAY_ARCHIVE_SAVE_AS: "",
};

/** Those that follow from the site's ordinary settings, unless it writes them. */
const DERIVED: Readonly<Record<string, (read: Read) => unknown>> = {
  SITENAME: (read) => inHtml(toText(read("title") ?? "")),
  SITESUBTITLE: descriptionOf,
  DESCRIPTION: descriptionOf,
  AUTHOR: (read) => namesIn(read("author")).map(inHtml)[0],
  TIMEZONE: (read) => read("timezone"),
  DEFAULT_PAGINATION: (read) => read("paginate"),
  ...Object.fromEntries(
    ["ARCHIVES", "TAGS", "CATEGORIES", "AUTHORS"].map((stem) => urlSetting(stem, `${stem.toLowerCase()}.html`)),
  ),
  ...Object.fromEntries(["YEAR", "MONTH", "DAY"].map((period) => urlSetting(`${period}_ARCHIVE`, ""))),
};

/** Those that say how things are here, whatever the site writes. */
const FIXED: Readonly<Record<string, (config: Config) => unknown>> = {
  SITEURL: siteUrlOf,
  FEED_DOMAIN: siteUrlOf,
  DEFAULT_LANG: ({ language }) => language,
  RELATIVE_URLS: () => false,
  PLUGINS: () => NONE,
  JINJA_ENVIRONMENT: () => dictOf({ extensions: ["do", "i18n", "loopcontrols"].map((name) => `jinja2.ext.${name}`) }),
};

/** The feeds that a site has by default, if its `feeds` has their format. */
const USUAL_FEEDS: Readonly<Record<string, string>> = {
  FEED_ALL_ATOM: "feeds/all.atom.xml",
  FEED_ALL_RSS: "feeds/all.rss.xml",
  CATEGORY_FEED_ATOM: "feeds/{slug}.atom.xml",
  AUTHOR_FEED_ATOM: "feeds/{slug}.atom.xml",
  AUTHOR_FEED_RSS: "feeds/{slug}.rss.xml",
  TRANSLATION_FEED_ATOM: "feeds/all-{lang}.atom.xml",
};
const FEED = /^(?:FEED(?:_ALL)?|(?:TAG|CATEGORY|AUTHOR|TRANSLATION)_FEED)_(?:ATOM|RSS)$/;

export const SETTING_NAME = /^[A-Z][A-Z\d_]*$/;
export const KNOWN_SETTINGS = [DEFAULTS, DERIVED, FIXED, USUAL_FEEDS].flatMap((table) => Object.keys(table));

/** The upper-case keys of site.yaml in one language, over Pelican's defaults. */
export class PelicanSettings {
  /**
   * @param root The route of the language's home page.
   * @param read A render gives one that records what it reads.
   */
  constructor(
    private readonly config: Config,
    private readonly root = "",
    private readonly read: Read = (key) => config.values.get(key),
  ) {}

  /** @param name Matches `SETTING_NAME`. */
  get(name: string): unknown {
    const fixed = FIXED[name];
    if (fixed !== undefined) return fixed(this.config);
    if (FEED.test(name)) return this.feed(name);
    const written = this.read(name);
    return written === undefined ? (DERIVED[name]?.(this.read) ?? DEFAULTS[name]) : written;
  }

  /** Empty for a setting that is turned off. */
  text(name: string): string {
    const value = this.get(name);
    return typeof value === "string" ? value : "";
  }

  list(name: string): readonly unknown[] {
    const value = this.get(name);
    return isList(value) ? value : NONE;
  }

  entry(name: string, key: string): unknown {
    const value = this.get(name);
    return isDict(value) ? dictGet(value, key) : undefined;
  }

  /** One that is off is empty rather than None, which a theme that does not ask first would print into a link. */
  private feed(name: string): string {
    const written = this.read(name);
    const pattern = written === undefined && this.hasFormatOf(name) ? USUAL_FEEDS[name] : written;
    if (typeof pattern !== "string" || pattern === "") return "";
    // Before Pelican 4, the placeholder was "%s".
    return name.startsWith("TRANSLATION")
      ? pattern.replace("%s", "{lang}")
      : this.root + pattern.replace("%s", "{slug}");
  }

  private hasFormatOf(name: string): boolean {
    const feeds = this.read("feeds");
    const format = name.endsWith("ATOM") ? "atom" : "rss";
    return isList(feeds) ? feeds.includes(format) : feeds === true && format === "atom";
  }
}

/** A name, a dict with a `name`, or a list of either. */
export function namesIn(value: unknown): string[] {
  if (isList(value)) return value.flatMap(namesIn);
  const name = isDict(value) ? dictGet(value, "name") : value;
  return (typeof name === "string" || typeof name === "number") && `${name}`.trim() !== "" ? [`${name}`.trim()] : [];
}

function urlSetting(stem: string, usual: string): [string, (read: Read) => string] {
  return [`${stem}_URL`, (read) => toText((read(`${stem}_SAVE_AS`) ?? usual) || "").replace(/\/index\.html$/, "/")];
}

function descriptionOf(read: Read): unknown {
  const description = read("description");
  return description === undefined ? undefined : inHtml(toText(description));
}

function siteUrlOf({ origin, basePath }: Config): string {
  return origin + basePath.slice(0, -1);
}
