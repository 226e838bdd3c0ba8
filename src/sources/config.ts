import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type BaseUrl, parseBaseUrl } from "./base-url.js";
import { type FEED_FORMATS, checkConfigKeys } from "./config-keys.js";
import { type Diagnostic, SiteError, type Warn } from "./diagnostic.js";
import type { DocsFolder } from "./docs-folder.js";
import type { Field } from "./field.js";
import { type NavItem, readNav } from "./nav.js";
import type { PythonMarkdown } from "./python-markdown.js";
import { readSettingsFile } from "./settings-file.js";
import { type DialectName, loadThemes, type Theme } from "./themes.js";
import { isMapValue, listValue, mapValue, type Value, type ValueMap } from "./value.js";
import { type WorkLimits, workLimitsOf } from "./work-limits.js";

export { ignoreMatcher } from "./ignore.js";

const IMPORT_ADVICE = '"ssg import" converts a Jekyll, Hugo, Zola or Pelican site.';
const FOREIGN_SETTINGS = ["config.yaml", "config.yml", "config.toml", "_config.yml", "hugo.toml", "hugo.yaml"];

export type FeedFormat = (typeof FEED_FORMATS)[number];

/** A page that is gone, and the page or URL that its visitors are sent to. Pages go by the names of their files. */
export interface Redirect {
  readonly from: string;
  readonly to: string;
  /** Places a message at its line. */
  locate(message: string): Diagnostic;
}

/** What the command line says. */
export interface Overrides {
  readonly baseUrl?: string;
  readonly drafts?: boolean;
  readonly strict?: boolean;
}

export interface Config extends BaseUrl {
  readonly title?: string;
  readonly language: string;
  readonly timezone: string;
  readonly output: string;
  /** What takes the place of `content/`, if anything does. */
  readonly docs?: DocsFolder;
  /** That of the theme, if it was written for another generator. */
  readonly dialect?: DialectName;
  readonly redirects?: readonly Redirect[];
  readonly taxonomies: readonly string[];
  readonly paginate?: number;
  /** What replaces the folders' order in `site.tree`. */
  readonly nav?: readonly NavItem[];
  /** Whether this language shows the main language's pages where it has none of its own. */
  readonly fallback?: boolean;
  readonly feeds: readonly FeedFormat[];
  readonly sitemap: boolean;
  readonly search: boolean;
  /** Photos are meant to be published with their positions. */
  readonly allowsGps: boolean;
  /** Any other key names a piece of syntax to turn on or off. */
  readonly markdown: Readonly<Record<"html" | "linkify" | "typographer", boolean>> & {
    readonly python?: PythonMarkdown;
    /** Where snippets are looked for, in order, from the site's folder. */
    readonly snippetFolders?: readonly string[];
    /** The snippets that go below every page. */
    readonly appendedSnippets?: readonly string[];
    readonly [piece: string]: unknown;
  };
  readonly jinja: Readonly<Record<"trimBlocks" | "lstripBlocks" | "strictUndefined", boolean>> & {
    readonly limits: WorkLimits;
  };
  readonly plugins: readonly string[];
  readonly ignore: readonly string[];
  /** What templates see as `site.KEY`: everything written, and the defaults, in site.yaml's spelling. */
  readonly values: ValueMap;
  /** The extra languages by their codes. Their own `languages` are empty. */
  readonly languages: ReadonlyMap<string, Config>;
}

export interface Settings {
  readonly config: Config;
  /** The theme, then its parents. */
  readonly themes: readonly Theme[];
  /** The configuration file's name, if the site has one. */
  readonly configPath?: string;
  /** The absolute paths of the files, and the whole folders, that another generator's layout adds to the sources. */
  readonly otherSources?: readonly string[];
}

/** Reads a site's configuration, over the defaults of its themes. */
export function loadSettings(siteDir: string, overrides: Overrides, warn: Warn): Settings {
  const dir = resolve(siteDir);
  if (!existsSync(dir)) throw notASite(dir, "does not exist");
  if (!statSync(dir).isDirectory()) throw notASite(dir, "is a file, not a site's folder");
  const file = readSettingsFile(dir, "site", "", warn);
  if (!file && !existsSync(join(dir, "content"))) throw notASite(dir, "is not a site: it has no site.yaml or content/");
  const foreign = file ? undefined : FOREIGN_SETTINGS.find((name) => existsSync(join(dir, name)));
  if (foreign !== undefined)
    warn({
      path: foreign,
      message: "this file is not read: a site's settings go in site.yaml",
      notes: [IMPORT_ADVICE],
    });

  const own = file ? checkConfigKeys(file, "site") : mapValue([]);
  const { themes, defaults } = loadThemes(dir, fieldNamed(file, "theme"), warn);
  const written = [...defaults.toReversed(), own].reduce(mergeDeeply);
  const config = configOfSite(written, overriddenValues(overrides.baseUrl), file);
  warnOfMissingHost(config, file, warn);
  const dialect = themes.find((theme) => theme.dialect !== undefined)?.dialect;
  return { config: { ...config, dialect }, themes, configPath: file?.source.path };
}

/** @param layers Settings in site.yaml's spelling and of the right types, each over the one before. */
export function configOfValues(layers: readonly ValueMap[], { baseUrl }: Overrides): Config {
  return configOfSite(layers.reduce(mergeDeeply), overriddenValues(baseUrl), undefined);
}

function warnOfMissingHost(config: Config, file: Field | undefined, warn: Warn): void {
  const note = "Set it to the site's whole address, such as https://example.org/, or pass --base-url.";
  const hostless = [config, ...config.languages.values()].filter(({ origin }) => origin === "");
  const check = (key: string, readers: string, isOn: (config: Config) => boolean): void => {
    if (!hostless.some(isOn)) return;
    const message = `base_url has no host, so ${readers} cannot use the URLs in the ${key}`;
    // A language or the theme may be what turns it on.
    const field = fieldNamed(file, key);
    if (field === undefined) warn({ path: file?.source.path, message, notes: [note] });
    else field.warnAtKey(message, note);
  };
  check("feeds", "feed readers", ({ feeds }) => feeds.length > 0);
  check("sitemap", "search engines", ({ sitemap }) => sitemap);
}

function fieldNamed(mapping: Field | undefined, key: string): Field | undefined {
  return mapping?.node.kind === "map" ? mapping.fields().find(({ name }) => name.toLowerCase() === key) : undefined;
}

function notASite(dir: string, cause: string): SiteError {
  const notes = ['Run ssg in a site\'s folder or name that folder, or start a site with "ssg new DIR".'];
  if (FOREIGN_SETTINGS.some((name) => existsSync(join(dir, name)))) notes.push(IMPORT_ADVICE);
  return new SiteError({ message: `${dir} ${cause}`, notes });
}

function overriddenValues(baseUrl: string | undefined): ValueMap {
  if (baseUrl === undefined) return mapValue([]);
  const refuse = (cause: string): Error => new SiteError({ message: `the base URL "${baseUrl}" ${cause}` });
  return mapValue([["base_url", parseBaseUrl(baseUrl, refuse).baseUrl]]);
}

/** Mappings merge key by key; anything else in `over`, a list too, replaces what is under it. */
function mergeDeeply(under: ValueMap, over: ValueMap): ValueMap {
  // The upper mapping's keys come first, so that a menu keeps the order in which the site wrote it.
  const merged = new Map(over);
  for (const [key, lower] of under) {
    const upper = over.get(key);
    if (upper === undefined) merged.set(key, lower);
    else if (isMapValue(lower) && isMapValue(upper)) merged.set(key, mergeDeeply(lower, upper));
  }
  return mapValue(merged);
}

function configOfSite(written: ValueMap, overridden: ValueMap, file: Field | undefined): Config {
  const main = (written.get("language") ?? "en") as string;
  const byLanguage = (written.get("languages") ?? new Map()) as ReadonlyMap<string, ValueMap>;
  const valuesIn = (code: string): ValueMap =>
    [written, byLanguage.get(code) ?? mapValue([]), mapValue([["language", code]]), overridden].reduce(mergeDeeply);
  const isMain = (code: string): boolean => code.toLowerCase() === main.toLowerCase();
  const codes = [...byLanguage.keys()];
  const configIn = (code: string, languages: ReadonlyMap<string, Config>): Config => {
    const own = fieldNamed(fieldNamed(file, "languages"), code.toLowerCase());
    const nav = fieldNamed(own, "nav") ?? fieldNamed(file, "nav");
    const fallback = byLanguage.get(code)?.get("fallback") === true;
    return { ...configOf(valuesIn(code), languages), nav: nav && readNav(nav), fallback };
  };
  const extra = codes.filter((code) => !isMain(code)).map((code) => [code, configIn(code, new Map())] as const);
  return configIn(codes.find(isMain) ?? main, new Map(extra));
}

function defaultValues(hasHost: boolean): ValueMap {
  const mapOf = (record: Readonly<Record<string, Value>>): ValueMap => mapValue(Object.entries(record));
  return mapOf({
    base_url: "/",
    timezone: "UTC",
    output: "public",
    theme: "default",
    taxonomies: listValue(["tags"]),
    paginate: false,
    feeds: hasHost,
    sitemap: hasHost,
    search: false,
    markdown: mapOf({ highlight: true, html: true, linkify: true, typographer: false }),
    jinja: mapOf({ trim_blocks: false, lstrip_blocks: false, undefined: "default" }),
    plugins: listValue([]),
    ignore: listValue([]),
    languages: mapOf({}),
  });
}

/** `written` has passed `checkConfigKeys`, which is what makes the casts safe. */
function configOf(written: ValueMap, languages: ReadonlyMap<string, Config>): Config {
  const address = parseBaseUrl((written.get("base_url") ?? "/") as string, (cause) => new Error(cause));
  const values = mergeDeeply(defaultValues(address.origin !== ""), written);
  const markdown = values.get("markdown") as ValueMap;
  const feeds = values.get("feeds") as boolean | readonly FeedFormat[];
  const jinja = values.get("jinja") as ValueMap;
  return {
    ...address,
    title: values.get("title") as string | undefined,
    language: values.get("language") as string,
    timezone: values.get("timezone") as string,
    output: values.get("output") as string,
    taxonomies: values.get("taxonomies") as readonly string[],
    paginate: (values.get("paginate") as number | false) || undefined,
    feeds: feeds === true ? ["atom"] : feeds || [],
    sitemap: values.get("sitemap") === true,
    search: values.get("search") === true,
    allowsGps: values.get("allow_gps") === true,
    markdown: {
      highlight: markdown.get("highlight") === true,
      html: markdown.get("html") === true,
      linkify: markdown.get("linkify") === true,
      typographer: markdown.get("typographer") === true,
      math: markdown.get("math") === true,
      emoji: markdown.get("emoji") === true,
      marks: markdown.get("marks") === true,
      snippets: markdown.get("snippets") === true,
      wikilinks: markdown.get("wikilinks") === true,
    },
    jinja: {
      trimBlocks: jinja.get("trim_blocks") === true,
      lstripBlocks: jinja.get("lstrip_blocks") === true,
      strictUndefined: jinja.get("undefined") === "strict",
      limits: workLimitsOf(jinja.get("limits") as ValueMap | undefined),
    },
    plugins: values.get("plugins") as readonly string[],
    ignore: values.get("ignore") as readonly string[],
    values,
    languages,
  };
}
