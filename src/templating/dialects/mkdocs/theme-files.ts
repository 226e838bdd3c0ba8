import type { Config } from "../../../sources/config.js";
import { DOCUMENT_EXTENSION } from "../../../sources/docs-folder.js";
import { ICONS_FOLDER } from "../../../sources/mkdocs/theme.js";
import { SEARCH_LAYER, listAt, mapAt, searchLanguagesOf } from "../../../sources/mkdocs/theme-config.js";
import type { Theme } from "../../../sources/themes.js";
import { type SourceFile, findFile } from "../../../sources/walk.js";
import type { ThemeFiles } from "../dialect.js";

/** Python, notes, translations and Sass sources are a theme's own business. */
const UNPUBLISHED = /\.(?:pyc?|s[ac]ss)$|readme|^mkdocs_theme\.yml$|^locales\//i;
const CATALOG = /^locales\/([^/]+)\/LC_MESSAGES\/messages(\.[mp]o)$/;

/** An MkDocs theme keeps its templates and its static files together, in one folder. */
export function filesOf(theme: Theme, config: Config, list: (folder: string) => SourceFile[]): ThemeFiles {
  if (theme.name === SEARCH_LAYER)
    return { templates: [], statics: searchScripts(config, list), data: [], locales: [] };
  const staticTemplates = listAt(mapAt(mapAt(config.values, "mkdocs"), "theme"), "static_templates");
  const isTemplate = ({ name }: SourceFile): boolean =>
    /\.html$|^sitemap\.xml$/i.test(name) || staticTemplates.includes(name);
  const files = list("");
  const others = new Map(files.filter((file) => !isTemplate(file)).map((file) => [file.name, file]));
  const icons = new Map<string, SourceFile | undefined>();
  return {
    templates: files.filter(isTemplate),
    statics: [...others.values()].filter(({ name }) => !UNPUBLISHED.test(name) && !DOCUMENT_EXTENSION.test(name)),
    data: [],
    locales: files.flatMap((file) =>
      CATALOG.test(file.name) ? { ...file, name: file.name.replace(CATALOG, "$1$2") } : [],
    ),
    findUnlisted(name) {
      if (!name.startsWith(`${ICONS_FOLDER}/`)) return others.get(name);
      // Material has 14,000 icons, which take longer to list than a small site does to build.
      if (!icons.has(name)) icons.set(name, findFile(theme.dir, theme.label, name));
      return icons.get(name);
    },
  };
}

/** The scripts that MkDocs' own search runs in the browser, with those for the site's languages. */
function searchScripts(config: Config, list: (folder: string) => SourceFile[]): SourceFile[] {
  const languages = searchLanguagesOf(config);
  const wanted = [
    ...languages.map((code) => `lunr.${code}.js`),
    ...(languages.some((code) => code !== "en") ? ["lunr.stemmer.support.js"] : []),
    ...(languages.length > 1 ? ["lunr.multi.js"] : []),
    ...(languages.some((code) => code === "ja" || code === "jp") ? ["tinyseg.js"] : []),
  ];
  const stemmers = list("lunr-language").filter(({ name }) => wanted.includes(name));
  return [...list("templates"), ...stemmers.map((file) => ({ ...file, name: `search/${file.name}` }))];
}
