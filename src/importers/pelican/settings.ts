import { posix } from "node:path";
import { Source } from "../../sources/source.js";
import { inAscii } from "../ascii.js";
import { formatClock } from "../days.js";
import { countOf, isOn, type Keys, textOf, textsOf } from "../keys.js";
import type { OldFolder } from "../old-folder.js";
import { basePathOf } from "../tags.js";
import { pythonPattern, readAssignments } from "./python.js";

export const SETTINGS_FILES = ["pelicanconf.py", "pelican.conf.py"];

const DEFAULTS: Keys = {
  PATH: ".",
  OUTPUT_PATH: "output",
  ARTICLE_PATHS: [""],
  PAGE_PATHS: ["pages"],
  STATIC_PATHS: ["images"],
  IGNORE_FILES: [".*"],
  DEFAULT_LANG: "en",
  DEFAULT_CATEGORY: "misc",
  USE_FOLDER_AS_CATEGORY: true,
  FILENAME_METADATA: String.raw`(?P<date>\d{4}-\d{2}-\d{2}).*`,
  ARTICLE_SAVE_AS: "{slug}.html",
  ARTICLE_LANG_SAVE_AS: "{slug}-{lang}.html",
  PAGE_SAVE_AS: "pages/{slug}.html",
  PAGE_LANG_SAVE_AS: "pages/{slug}-{lang}.html",
  TAG_SAVE_AS: "tag/{slug}.html",
  CATEGORY_SAVE_AS: "category/{slug}.html",
  AUTHOR_SAVE_AS: "author/{slug}.html",
  INDEX_SAVE_AS: "index.html",
  ARCHIVES_SAVE_AS: "archives.html",
  TAGS_SAVE_AS: "tags.html",
  CATEGORIES_SAVE_AS: "categories.html",
  AUTHORS_SAVE_AS: "authors.html",
  PAGINATION_PATTERNS: [[2, "", "{name}{number}{extension}"]],
};
/** Settings that are converted, or that only steer Pelican. The rest are for themes, and go into site.yaml as they are. */
const NOT_FOR_THEMES =
  /[^A-Z\d_]|^(?:SITENAME|SITEURL|AUTHOR|TIMEZONE|THEME|PLUGINS|MARKDOWN|READERS|MARKUP|DEFAULT_\w+|USE_FOLDER_AS_CATEGORY|IGNORE_FILES|PAGINATION_PATTERNS|TEMPLATE_PAGES|RELATIVE_URLS|DELETE_OUTPUT_DIRECTORY|TYPOGRIFY|TITLE|DESCRIPTION|BASE_URL|LANGUAGES?|OUTPUT|TAXONOMIES|PAGINATE|FEEDS|SITEMAP|SEARCH|JINJA|IGNORE|NAV)$|(?:PATHS?|_SAVE_AS|_METADATA|_EXCLUDES|_SUBSTITUTIONS)$|FEED|^SLUG|^THEME_|^(?:ARTICLE|PAGE|DRAFT|TAG|CATEGORY|AUTHOR)\w*_URL$/;
/** Among those, the ones that take effect once the site has a Pelican theme again. */
const WITH_OLD_THEME =
  /^(?:DEFAULT_DATE_FORMAT|PAGINATION_PATTERNS|THEME_STATIC_DIR|(?!ARTICLE_|PAGE_|DRAFT_|STATIC_)\w+_SAVE_AS|\w*FEED_(?:ALL_)?(?:ATOM|RSS))$/;
const UNCONVERTED = /^(?:THEME|PLUGINS|TEMPLATE_PAGES|(?:YEAR|MONTH|DAY)_ARCHIVE_SAVE_AS)$/;

/** `pelicanconf.py`, under `publishconf.py`, which has the settings of the published site. */
export class PelicanSettings {
  readonly path: string;
  readonly keys: Keys = DEFAULTS;

  constructor(private readonly folder: OldFolder) {
    this.path = SETTINGS_FILES.find((path) => folder.has(path)) ?? "";
    for (const path of [this.path, "publishconf.py"].filter((each) => folder.has(each))) {
      this.keys = readAssignments(new Source(path, folder.text(path)), this.keys, folder.warn);
    }
  }

  text(name: string): string | undefined {
    return this.keys[name] === false ? undefined : textOf(this.keys[name]);
  }

  /** Makefiles name the folder on the command line, so many sites never set it. */
  get contentFolder(): string {
    const path = this.text("PATH") ?? ".";
    return path === "." && this.folder.has("content") ? "content" : path;
  }

  get basePath(): string {
    return basePathOf(this.text("SITEURL"));
  }

  get pageSize(): number | undefined {
    return countOf(this.keys["DEFAULT_PAGINATION"]);
  }

  get forSite(): Keys {
    const { keys } = this;
    return {
      title: keys["SITENAME"],
      description: keys["SITESUBTITLE"],
      author: keys["AUTHOR"],
      base_url: this.text("SITEURL"),
      language: keys["DEFAULT_LANG"],
      timezone: keys["TIMEZONE"],
      paginate: this.pageSize,
      markdown: { typographer: isOn(keys["TYPOGRIFY"]) || undefined },
      ...Object.fromEntries(Object.entries(keys).flatMap(forThemes)),
    };
  }

  /** Whether a file of the content folder is in one of the paths that a setting lists. */
  covers(setting: string, name: string): boolean {
    const paths = [this.keys[setting] ?? []].flat().map((path) => posix.join("/", textOf(path) ?? "", "/"));
    return paths.some((path) => `/${name}/`.startsWith(path));
  }

  /** @param kind `TAG`, `CATEGORY` and `AUTHOR` may have substitutions of their own. */
  slug(text: string, kind = "SLUG"): string {
    const { keys } = this;
    const plain = text.replace(/<[^>]*>/g, "").normalize("NFKC");
    const letters = isOn(keys["SLUGIFY_USE_UNICODE"]) ? plain : inAscii(plain);
    const substitutions = keys[`${kind}_REGEX_SUBSTITUTIONS`] ?? keys["SLUG_REGEX_SUBSTITUTIONS"];
    const slug = Array.isArray(substitutions)
      ? substitutions.reduce(substitute, letters)
      : letters
          .replace(/[^\p{L}\p{N}_\s-]/gu, "")
          .trim()
          .replace(/[-\s]+/g, "-");
    return (isOn(keys["SLUGIFY_PRESERVE_CASE"]) ? slug : slug.toLowerCase()).trim();
  }

  /** The route for the pattern in a `*_SAVE_AS` setting. Undefined if that turns the page off. */
  route(setting: string, values: Keys = {}): string | undefined {
    const pattern = this.text(setting);
    return pattern === undefined ? undefined : this.fill(pattern, values, setting);
  }

  /** Where the later page `number` of the listing at `route` was. */
  laterRoute(route: string, number: number): string {
    const file = route === "" || route.endsWith("/") ? `${route}index.html` : route;
    const name = file.slice(0, file.length - posix.extname(file).length);
    const rules = [this.keys["PAGINATION_PATTERNS"]].flat().filter((rule) => Array.isArray(rule));
    const rule: unknown[] | undefined = rules.findLast(([first]) => first > 0 && first <= number);
    const values = {
      name,
      number,
      save_as: file,
      extension: posix.extname(file),
      base_name: name.replace(/\/?\bindex$/, ""),
    };
    return this.fill(textOf(rule?.[2]) ?? "{save_as}", values, "PAGINATION_PATTERNS");
  }

  noteUnconverted(): void {
    for (const name of Object.keys(this.keys).filter((each) => UNCONVERTED.test(each))) {
      if (textsOf(Object.values(Object(this.keys[name]) as Keys)).length > 0)
        this.folder.note(this.path, `${name} is not converted`, name);
    }
    this.folder.note(this.path, "feeds are now named feed.xml; have the server redirect the old ones");
  }

  private fill(pattern: string, values: Keys, setting: string): string {
    const path = pattern.replace(/\{(\w+)(?::([^}]*))?\}/g, (written, name: string, format = "%Y-%m-%d") => {
      const value = values[name];
      if (value instanceof Date) return formatClock(value, String(format));
      if (typeof value === "string" || typeof value === "number") return String(value);
      this.folder.note(this.path, `${written} has no value for some pages`, setting);
      return "";
    });
    return routeOfFile(path);
  }
}

function forThemes([name, value]: [string, unknown]): [string, unknown][] {
  if (!NOT_FOR_THEMES.test(name)) return [[name, value]];
  // None turns a page or a feed off, and site.yaml leaves out what has no value.
  return WITH_OLD_THEME.test(name) && value !== DEFAULTS[name] ? [[name, value ?? false]] : [];
}

export function routeOfFile(path: string): string {
  return posix
    .join("/", path)
    .replace(/\/index\.html$/, "/")
    .slice(1);
}

function substitute(text: string, substitution: unknown): string {
  const [pattern, replacement] = [substitution].flat().map(String);
  const expression = pythonPattern(pattern ?? "", "gi");
  return expression ? text.replace(expression, (replacement ?? "").replace(/\\(\d)/g, "$$$1")) : text;
}
