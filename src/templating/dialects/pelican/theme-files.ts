import type { Config } from "../../../sources/config.js";
import type { Theme } from "../../../sources/themes.js";
import type { SourceFile } from "../../../sources/walk.js";
import type { ThemeFiles } from "../dialect.js";
import { routeOf } from "./paths.js";
import { PelicanSettings } from "./settings.js";

/** Where the i18n_subsites plugin looks. */
const CATALOG = /^([^/]+)\/LC_MESSAGES\/messages(\.[mp]o)$/;

export function filesOf(_: Theme, config: Config, list: (folder: string) => SourceFile[]): ThemeFiles {
  const folder = routeOf("THEME_STATIC_DIR", `${new PelicanSettings(config).text("THEME_STATIC_DIR")}/`) ?? "";
  return {
    templates: list("templates"),
    // A theme brings its compiled styles, and its Sass may need tools that are not here.
    statics: list("static").flatMap((file) =>
      /\.s[ac]ss$/i.test(file.name) ? [] : { ...file, name: folder + file.name },
    ),
    data: [],
    locales: list("translations").flatMap((file) =>
      CATALOG.test(file.name) ? { ...file, name: file.name.replace(CATALOG, "$1$2") } : [],
    ),
  };
}
