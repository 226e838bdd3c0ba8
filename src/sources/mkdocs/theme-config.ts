import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { toText } from "../../jinja/values/index.js";
import type { Config, Settings } from "../config.js";
import type { Warn } from "../diagnostic.js";
import { findInPythonPackages } from "../python-packages.js";
import { type Theme, labelOf } from "../themes.js";
import { type Value, type ValueMap, isMapValue, listValue, mapValue } from "../value.js";
import { type MkdocsTheme, withParents } from "./theme.js";

/** The layer that holds the scripts of MkDocs' own search. */
export const SEARCH_LAYER = "mkdocs-search";
/** Material has a search of its own, with an index of another form. */
export const MATERIAL_SEARCH = "material/search";

const NONE = mapValue([]);
const REPOSITORY_HOSTS = new Map([
  ["github.com", { name: "GitHub", editUri: "edit/master/docs/" }],
  ["gitlab.com", { name: "GitLab", editUri: "edit/master/docs/" }],
  ["bitbucket.org", { name: "Bitbucket", editUri: "src/default/docs/" }],
]);

/** For an ordinary site in an MkDocs theme, which has what MkDocs would be told under the key `mkdocs`. */
export function withMkdocsTheme(settings: Settings, siteDir: string, warn: Warn): Settings {
  const { config, themes } = settings;
  const own = mapAt(mapAt(config.values, "mkdocs"), "theme");
  const spoken = config.language.replace("-", "_");
  const options = mapValue([
    ["name", themes.at(-1)?.name ?? null],
    ["locale", spoken],
    ["language", config.language],
    ...own,
  ]);
  return withThemeConfig(settings, withParents(themes, options, siteDir, warn), siteDir, warn);
}

/** Completes `mkdocs` in the site's values, which the theme sees as `config`. */
export function withThemeConfig(settings: Settings, theme: MkdocsTheme, siteDir: string, warn: Warn): Settings {
  const written = mapAt(settings.config.values, "mkdocs");
  const plugins = new Map(written.has("plugins") ? mapAt(written, "plugins") : [["search", NONE]]);
  const search = plugins.get("search");
  if (search !== undefined && theme.themes.some(({ name }) => name === "material")) {
    plugins.set(MATERIAL_SEARCH, search).delete("search");
  }
  const needsScripts = plugins.has("search") && theme.options.get("search_index_only") !== true;
  const scripts = needsScripts ? findSearchScripts(siteDir) : undefined;
  if (
    needsScripts &&
    scripts === undefined &&
    (theme.options.get("name") !== null || theme.themes.some(hasSearchBox))
  ) {
    const message = "the theme's search needs scripts from MkDocs' own package, which is not installed";
    warn({ path: settings.configPath, message, notes: ['Install it, as with ".venv/bin/pip install mkdocs".'] });
  }
  const hasSearchPage = plugins.has("search") && theme.options.get("include_search_page") === true;
  const staticTemplates = new Set([...theme.staticTemplates, ...(hasSearchPage ? ["search.html"] : [])]);
  const extraScripts = new Set([...listAt(written, "extra_javascript"), ...(scripts ? ["search/main.js"] : [])]);
  const worked: Record<string, Value> = {
    theme: mapValue([...theme.options, ["static_templates", listValue([...staticTemplates])]]),
    plugins: mapValue(Array.from(plugins, ([name, options]) => [name, pluginOf(options as ValueMap)])),
    extra: mapAt(written, "extra"),
    extra_css: listValue(listAt(written, "extra_css")),
    extra_javascript: listValue([...extraScripts]),
    ...repositoryOf(written),
  };
  const complete = (config: Config): Config => {
    const entries = [...Object.entries(defaultsOf(config)), ...written, ...Object.entries(worked)];
    const mkdocs = mapValue([...entries, ["site_url", config.origin === "" ? null : config.baseUrl]]);
    const languages = new Map(Array.from(config.languages, ([code, each]) => [code, complete(each)]));
    return { ...config, dialect: "mkdocs", values: mapValue([...config.values, ["mkdocs", mkdocs]]), languages };
  };
  // An installed theme is not edited, and may be too large to watch.
  const own = theme.themes.filter(
    ({ dir, dialect }) => dialect === "mkdocs" && !/site-packages|node_modules/.test(relative(siteDir, dir)),
  );
  return {
    ...settings,
    config: complete(settings.config),
    themes: [...theme.themes, ...(scripts ? [scripts] : [])],
    otherSources: [...(settings.otherSources ?? []), ...own.map(({ dir }) => dir)],
  };
}

/** The mapping under a key, or an empty one. */
export function mapAt(values: ValueMap, key: string): ValueMap {
  const value = values.get(key);
  return isMapValue(value) ? value : NONE;
}

export function listAt(values: ValueMap, key: string): Value[] {
  return [values.get(key) ?? []].flat() as Value[];
}

/** The languages of MkDocs' own search, as they are written. */
export function searchLanguagesOf(config: Config): string[] {
  const theme = mapAt(mapAt(config.values, "mkdocs"), "theme");
  const written = pluginOptionsOf(config, "search")?.get("lang") ?? theme.get("locale") ?? "en";
  return [written].flat().map((code) =>
    toText(code)
      .toLowerCase()
      .replace(/[-_].*/, ""),
  );
}

/** The options that a plugin was given, if it is in use. */
export function pluginOptionsOf({ values }: Config, name: string): ValueMap | undefined {
  const plugins = mapAt(mapAt(values, "mkdocs"), "plugins");
  return plugins.has(name) ? mapAt(mapAt(plugins, name), "config") : undefined;
}

function pluginOf(options: ValueMap): Value {
  return mapValue([["config", mapValue([["enabled", true], ...options])]]);
}

function defaultsOf({ values, docs, output }: Config): Record<string, Value> {
  return {
    site_name: values.get("title") ?? "",
    site_description: values.get("description") ?? null,
    site_author: values.get("author") ?? null,
    copyright: null,
    google_analytics: null,
    nav: null,
    docs_dir: docs?.path ?? "content",
    site_dir: output,
    use_directory_urls: true,
    mdx_configs: NONE,
  };
}

function repositoryOf(written: ValueMap): Record<string, Value> {
  const url = written.get("repo_url") || null;
  const host = typeof url === "string" && URL.canParse(url) ? new URL(url).host : undefined;
  const known = REPOSITORY_HOSTS.get(host ?? "");
  const guessed = host?.replace(/\..*/, "").replace(/^./, (letter) => letter.toUpperCase());
  const editUri = written.get("edit_uri") ?? known?.editUri ?? null;
  return {
    repo_url: url,
    repo_name: written.get("repo_name") ?? known?.name ?? guessed ?? null,
    edit_uri: typeof editUri === "string" ? editUri.replace(/(?<=[^/])$/, "/") : null,
    edit_uri_template: written.get("edit_uri_template") ?? null,
  };
}

function findSearchScripts(siteDir: string): Theme | undefined {
  const dir = findInPythonPackages("mkdocs/contrib/search", siteDir);
  return dir === undefined ? undefined : { name: SEARCH_LAYER, dir, label: labelOf(dir, siteDir), dialect: "mkdocs" };
}

/** A theme of the project's own may well have no search, and then misses nothing. */
function hasSearchBox({ dir }: Theme): boolean {
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".html"))
    .some(({ parentPath, name }) => /mkdocs-search|search\/\w+\.js/.test(readFileSync(join(parentPath, name), "utf8")));
}
