import { posix } from "node:path";
import picomatch from "picomatch";
import { foldersAbove } from "../bundles.js";
import { type Keys, keysOf, listOf, merged, textOf, textsOf, without } from "../keys.js";
import type { OldFolder } from "../old-folder.js";
import { basePathOf } from "../tags.js";

export const SETTINGS_FILES = ["_config.yml", "_config.yaml", "_config.toml"];

const ALWAYS_EXCLUDED = ["Gemfile", "gemfiles", "vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/"];
/** What these do, a build does too, or the import converts. */
const COVERED_PLUGINS =
  /^jekyll-(?:feed|sitemap|seo-tag|paginate|redirect-from|archives|relative-links|optional-front-matter|include-cache)$/;
const OWN_SETTINGS = `title description author url baseurl lang timezone source destination collections collections_dir
  defaults permalink paginate paginate_path include exclude plugins gems theme remote_theme markdown kramdown highlighter
  sass future strict_front_matter excerpt_separator markdown_ext jekyll-archives`.split(/\s+/);

/** A Jekyll site's `_config.yml`. */
export class JekyllSettings {
  readonly path: string;
  readonly keys: Keys;
  readonly plugins: readonly string[];
  readonly basePath: string;
  /** The site's URL without its path. */
  readonly host: string;
  readonly timezone: string;
  private readonly isExcluded: (name: string) => boolean;
  private readonly isIncluded: (name: string) => boolean;

  constructor(private readonly folder: OldFolder) {
    const path = SETTINGS_FILES.find((each) => folder.has(each));
    const keys = path === undefined ? {} : folder.settings(path);
    this.path = path ?? "_config.yml";
    this.keys = keys;
    this.plugins = textsOf(keys["plugins"] ?? keys["gems"]);
    this.basePath = basePathOf(textOf(keys["baseurl"]));
    this.host = textOf(keys["url"])?.replace(/\/+$/, "") ?? "";
    this.timezone = textOf(keys["timezone"]) ?? "UTC";
    const destination = `${textOf(keys["destination"]) ?? "_site"}/`;
    this.isExcluded = entryMatcher([...ALWAYS_EXCLUDED, destination, ...textsOf(keys["exclude"])]);
    this.isIncluded = entryMatcher(textsOf(keys["include"] ?? ".htaccess"));
  }

  get forSite(): Keys {
    const { keys } = this;
    return {
      title: keys["title"] ?? keys["name"],
      description: keys["description"],
      author: keysOf(keys["author"])["name"] ?? keys["author"],
      base_url: this.host + this.basePath,
      language: keys["lang"],
      timezone: keys["timezone"],
      markdown: { typographer: true, emoji: this.plugins.includes("jemoji") || undefined },
      extra: without(keys, OWN_SETTINGS),
    };
  }

  /** GitHub Pages has this plugin on. */
  get isFrontMatterOptional(): boolean {
    const gems = this.folder.isFile("Gemfile") ? this.folder.text("Gemfile") : "";
    return this.plugins.includes("jekyll-optional-front-matter") || /^\s*gem ["']github-pages/m.test(gems);
  }

  isMarkdown(name: string): boolean {
    const extensions = textsOf(this.keys["markdown_ext"] ?? "markdown,mkdown,mkdn,mkd,md").flatMap((each) =>
      each.split(","),
    );
    return extensions.some((extension) => name.toLowerCase().endsWith(`.${extension.trim().toLowerCase()}`));
  }

  /** @param within The part of `name` in which a leading `_` or `.` hides a file. */
  leavesOut(name: string, within = name): boolean {
    const segments = within.split("/");
    const start = name.slice(0, name.length - within.length);
    const isHidden = segments.some((segment, index) => {
      const isSpecial = /^[._#~]/.test(segment);
      return isSpecial && !this.isIncluded(segment) && !this.isIncluded(start + segments.slice(0, index + 1).join("/"));
    });
    return isHidden || (this.isExcluded(name) && !this.isIncluded(name));
  }

  /** The front matter that `defaults` gives a file: a longer path wins, and then a scope with a type. */
  defaultsFor(name: string, type: string): Keys {
    const applying = listOf(this.keys["defaults"]).flatMap((entry) => {
      const scope = keysOf(keysOf(entry)["scope"]);
      const path = posix.join(".", textOf(scope["path"]) ?? "").replace(/^\.$/, "");
      const scopeType = textOf(scope["type"])?.replace(/^(page|post|draft)$/, "$1s");
      const isWithin = path.includes("*") ? entryMatcher([path])(name) : name.startsWith(path);
      if (!isWithin || (scopeType ?? type) !== type) return [];
      return [{ rank: path.length * 2 + Number(scopeType !== undefined), values: keysOf(keysOf(entry)["values"]) }];
    });
    return applying.sort((one, other) => one.rank - other.rank).reduce((keys, { values }) => merged(keys, values), {});
  }

  noteUnconverted(): void {
    for (const plugin of this.plugins.filter((each) => !COVERED_PLUGINS.test(each) && each !== "jemoji")) {
      this.folder.note(this.path, `the plugin ${plugin} is not converted`, "plugins" in this.keys ? "plugins" : "gems");
    }
    for (const key of ["theme", "remote_theme"].filter((each) => this.keys[each])) {
      this.folder.note(this.path, "the theme is not converted; the default theme stands in", key);
    }
  }
}

/** An entry of `exclude` or `include` is a glob whose `*` crosses folders, or else the start of a path. */
function entryMatcher(entries: readonly string[]): (name: string) => boolean {
  const paths = entries.map((entry) => entry.replace(/^\.?\//, "")).filter((path) => path !== "");
  const matches = picomatch(paths, { bash: true, dot: true });
  return (name) =>
    paths.some((path) => name.startsWith(path)) ||
    [name, ...foldersAbove(name)].some((each) => each !== "" && matches(each.replace(/\/$/, "")));
}
