import { join } from "node:path";
import type { Settings } from "./config.js";
import type { Warn } from "./diagnostic.js";
import { readSettingsFile } from "./settings-file.js";
import { BUNDLED_DIR, type Theme, findTheme } from "./themes.js";

/** What a theme lacks comes from Pelican's `simple`, or else from here. `!simple/base.html` finds either. */
const STAND_INS: Theme = {
  name: "simple",
  dir: join(BUNDLED_DIR, "../pelican"),
  label: "jinja-ssg/themes/pelican",
  dialect: "pelican",
};

/** The settings that Pelican would obey and a build does not, with what to do instead. */
const UNHEEDED: readonly (readonly [RegExp, string])[] = [
  [/^(?:SITEURL|FEED_DOMAIN)$/, 'Set "base_url".'],
  [/^DEFAULT_LANG$/, 'Set "language".'],
  [/^(?:ARTICLE|PAGE|DRAFT)\w*_(?:URL|SAVE_AS)$/, 'Give pages a "permalink", for all of them under "cascade".'],
  [/^(?:TAG|CATEGORY|AUTHOR)_URL$/, "The URL follows from the setting that ends in _SAVE_AS."],
  [/^JINJA_(?:FILTERS|GLOBALS|TESTS)$/, "Add them with a JavaScript plugin."],
  [
    /^(?:TEMPLATE_PAGES|THEME_TEMPLATES_OVERRIDES)$/,
    "Put templates in templates/, and list those that are pages in DIRECT_TEMPLATES.",
  ],
  [/^(?:STATIC_PATHS|THEME_STATIC_PATHS|EXTRA_PATH_METADATA)$/, "Put the files in static/."],
  [/^PAGE_ORDER_BY$/, 'Give pages a "weight".'],
  [/^(?:RELATIVE_URLS|ARTICLE_ORDER_BY|DEFAULT_ORPHANS|FEED_MAX_ITEMS|TYPOGRIFY)$/, "It is not supported."],
];

export function withPelicanTheme(settings: Settings, siteDir: string, warn: Warn): Settings {
  // The first reading has given its warnings.
  const file = readSettingsFile(siteDir, "site", "", () => {});
  for (const { name, source, keyOffset } of file?.fields() ?? []) {
    const advice = UNHEEDED.find(([pattern]) => pattern.test(name))?.[1];
    if (advice !== undefined)
      warn({ ...source.error(keyOffset, `${name} has no effect here`).diagnostic, notes: [advice] });
  }
  const isPelicans = (dir: string): boolean => dir.endsWith(join("site-packages", "pelican", "themes", "simple"));
  const simple = findTheme("simple", siteDir, isPelicans) ?? STAND_INS;
  const { themes } = settings;
  return themes.some(({ dir }) => dir === simple.dir) ? settings : { ...settings, themes: [...themes, simple] };
}
