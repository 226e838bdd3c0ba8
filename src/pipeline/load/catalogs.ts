import type { Catalog } from "../../sources/catalog.js";
import type { Config } from "../../sources/config.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { SiteError } from "../../sources/diagnostic.js";
import type { SourceFile } from "../../sources/walk.js";
import { Translations } from "../../templating/translations.js";
import type { ParsedFiles } from "./parsed-files.js";

/** Reads the `.po` or `.mo` files of the site's languages. `pt-BR` also takes `pt_BR.po`, and then `pt.po`. */
export function loadTranslations(
  config: Config,
  layers: readonly (readonly SourceFile[])[],
  parsed: ParsedFiles<Catalog>,
  diagnostics: Diagnostics,
): Translations {
  const catalogsOf = (language: string): Catalog[] => {
    const names = new Set([language, language.replace(/[-_].*/, "")].map((code) => plainName(`${code}.po`)));
    return layers
      .flatMap((files) => [...names].flatMap((name) => files.filter((file) => plainName(file.name) === name)))
      .map((file) => parsed.read(file, diagnostics).value)
      .filter((catalog): catalog is Catalog => !(catalog instanceof SiteError));
  };
  const languages = [config.language, ...config.languages.keys()];
  return new Translations(new Map(languages.map((language) => [language, catalogsOf(language)])));
}

function plainName(name: string): string {
  return name.toLowerCase().replaceAll("_", "-").replace(/\.mo$/, ".po");
}
