import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseBaseUrl } from "../base-url.js";
import { type Config, type Overrides, type Redirect, type Settings, configOfValues } from "../config.js";
import { SiteError, type Warn } from "../diagnostic.js";
import type { DocsFolder } from "../docs-folder.js";
import { readNav } from "../nav.js";
import { didYouMean } from "../suggest.js";
import { labelOf, loadThemes } from "../themes.js";
import { type Value, type ValueMap, listValue, mapValue } from "../value.js";
import { readExtensions } from "./extensions.js";
import { pathPatterns } from "./path-patterns.js";
import { readProjectFile } from "./project-file.js";
import type { Setting } from "./setting.js";
import { type MkdocsTheme, iconSetsOf, readProjectTheme } from "./theme.js";
import { withThemeConfig } from "./theme-config.js";

const KEYS = `INHERIT site_name site_url site_description site_author copyright nav docs_dir site_dir exclude_docs
  draft_docs not_in_nav use_directory_urls repo_url repo_name edit_uri edit_uri_template theme extra extra_css
  extra_javascript markdown_extensions plugins hooks google_analytics
  strict validation watch dev_addr remote_branch remote_name`.split(/\s+/);
const SEARCH_OPTIONS = "enabled lang separator min_search_length indexing pipeline fields prebuild_index".split(" ");

/** The settings that an MkDocs project's file comes to. */
export function loadProject(siteDir: string, name: string, overrides: Overrides, warn: Warn): Settings {
  const { project, files } = readProjectFile(siteDir, name, warn);
  warnOfUnknownKeys(project);
  if (overrides.strict !== true) warnOfChecks(project);
  const plugins = readPlugins(project);
  const theme = readProjectTheme(project, siteDir);
  const { themes, defaults } = theme.isOurs ? loadThemes(siteDir, theme.nameField, warn) : { ...theme, defaults: [] };
  const docs = readDocsFolder(project, siteDir, !theme.isOurs, overrides.drafts ?? false);
  const extensions = readExtensions(project.get("markdown_extensions"), {
    siteDir,
    docsPath: docs.path,
    iconSets: theme.isOurs ? undefined : iconSetsOf(themes),
  });
  const written = new Map<unknown, Value>(project.value() as ValueMap)
    .set("mdx_configs", extensions.options)
    .set("plugins", mapValue(Array.from(plugins, ([plugin, options]) => [plugin, optionsOf(options)])));
  const nav = project.get("nav");
  const config: Config = {
    ...configOfValues([...defaults.toReversed(), ownValues(project, theme, mapValue(written))], overrides),
    docs,
    markdown: extensions.markdown,
    nav: nav && readNav(nav.field, true),
    redirects: readRedirects(plugins.get("redirects")),
  };
  const settings = { config, themes, configPath: name, otherSources: [...files, resolve(siteDir, docs.path)] };
  return theme.isOurs ? settings : withThemeConfig(settings, theme, siteDir, warn);
}

/** In site.yaml's spelling, with all that was written under `mkdocs`. */
function ownValues(project: Setting, theme: MkdocsTheme, written: ValueMap): ValueMap {
  const title = project.text("site_name");
  if (title === undefined)
    throw project.field.error("site_name is missing", 'Add a line such as "site_name: My Docs".');
  const url = project.get("site_url")?.field;
  const language = theme.options.get("language") ?? theme.options.get("locale");
  const locale = theme.options.get("locale");
  const values: Record<string, Value | undefined> = {
    title,
    description: project.text("site_description"),
    author: project.text("site_author"),
    base_url: url && parseBaseUrl(url.text(), (cause) => url.error(`site_url "${url.text()}" ${cause}`)).baseUrl,
    // Material has its own key, whose default must not hide a locale.
    language: [language === "en" ? locale : language, "en"].find((code) => typeof code === "string"),
    output: project.text("site_dir") ?? "site",
    taxonomies: listValue([]),
    feeds: false,
    mkdocs: written,
  };
  return mapValue(Object.entries(values).filter((entry): entry is [string, Value] => entry[1] !== undefined));
}

function readDocsFolder(project: Setting, siteDir: string, hasRelativeLinks: boolean, withDrafts: boolean): DocsFolder {
  const setting = project.get("docs_dir");
  const folder = resolve(siteDir, setting?.field.text() ?? "docs");
  const path = labelOf(folder, siteDir);
  const refuse = (message: string): SiteError =>
    setting?.field.error(message) ?? new SiteError({ message, path: project.field.source.path });
  if (!existsSync(folder)) throw refuse(`there is no folder ${path}/ for the pages; create it, or set docs_dir`);
  if (folder === resolve(siteDir)) throw refuse("docs_dir cannot be the folder that this file is in");
  const patterns = (key: string): string =>
    project
      .list(key)
      .map(({ field }) => field.text())
      .join("\n");
  const isExcluded = pathPatterns(patterns("exclude_docs"), (name) => /(?:^|\/)\.|^templates\//.test(name));
  const isDraft = pathPatterns(withDrafts ? "" : patterns("draft_docs"));
  return {
    path,
    hasFolderUrls: project.flag("use_directory_urls") ?? true,
    hasRelativeLinks,
    mayHaveHiddenFiles: /^\s*!/m.test(patterns("exclude_docs")),
    isExcluded: (name) => isExcluded(name) || isDraft(name),
    isOutOfTree: pathPatterns(patterns("not_in_nav")),
  };
}

/** Those that are supported and not turned off. */
function readPlugins(project: Setting): Map<string, Setting | undefined> {
  const listed = project.entries().get("plugins");
  if (listed === undefined || listed.field.isEmpty) return new Map([["search", undefined]]);
  const plugins = new Map<string, Setting>();
  for (const [written, options] of listed.named()) {
    if (options.isMapping && options.get("enabled")?.field.optionalFlag() === false) continue;
    const name = written.replace(/^material\//, "");
    if (name === "search" || name === "redirects") plugins.set(name, options);
    else options.warn(`the plugin "${written}" is not supported, so the site is built without it`);
  }
  for (const [name, option] of plugins.get("search")?.entries() ?? []) {
    if (!SEARCH_OPTIONS.includes(name)) option.warn(`the search option "${name}" is not supported`);
  }
  return plugins;
}

function optionsOf(options: Setting | undefined): Value {
  return options?.isMapping === true ? options.value() : mapValue([]);
}

function readRedirects(plugin: Setting | undefined): Redirect[] {
  return Array.from(plugin?.get("redirect_maps")?.entries() ?? [], ([from, { field }]) => ({
    from,
    to: field.text(),
    locate: (message: string) => field.source.diagnostic(field.keyOffset, message),
  }));
}

function warnOfUnknownKeys(project: Setting): void {
  for (const [key, setting] of project.entries()) {
    if (!KEYS.includes(key)) setting.warn(`the setting "${key}" is not supported${didYouMean(key, KEYS)}`);
  }
  for (const { field } of project.list("hooks")) {
    field.warn(field.error(`the hook "${field.text()}" is Python, so the site is built without it`).diagnostic);
  }
}

/** MkDocs' `strict` is not ours, which would also fail a project for each plugin that it lacks. */
function warnOfChecks(project: Setting): void {
  const [strict, validation] = [project.get("strict"), project.get("validation")];
  if (strict?.field.optionalFlag() === true)
    strict.warn('"strict" is not obeyed, so warnings do not fail this build', 'For that, use "ssg build --strict".');
  validation?.warn('"validation" is not obeyed', '"ssg check" finds dead links and anchors.');
}
