import { posix } from "node:path";
import { folderOf, splitUrl } from "../../site/routes.js";
import { placeBesidePages } from "../bundles.js";
import type { Contents, Generator, OldPage, OldSite, UnconvertedPage } from "../generator.js";
import { inLowerCase, keysOf, textOf, textsOf } from "../keys.js";
import type { OldFolder } from "../old-folder.js";
import { basePathOf, linkTo, type Unconvertible } from "../tags.js";
import { contentOf } from "./content.js";
import { HugoEdition, placeOf } from "./edition.js";
import {
  type HugoSettings,
  type Language,
  laterPagesOf,
  mountsOf,
  readSettings,
  SETTINGS_FILES,
  siteSettings,
  taxonomiesOf,
} from "./settings.js";
import { convertShortcodes } from "./shortcodes.js";

export const hugo: Generator = {
  name: "Hugo",
  mark: "hugo.toml",
  recognises: (folder) => [...SETTINGS_FILES, "config/_default"].some((path) => folder.has(path)),
  read,
};

function read(folder: OldFolder): OldSite {
  const settings = readSettings(folder);
  const editions = settings.languages.map((language) => {
    const { pages, others } = contentOf(language, settings, folder);
    const edition = new HugoEdition(pages, language, folder, settings.path);
    const written = edition.written();
    const unwritten = edition.unwritten(written.filter(({ known }) => !known.draft));
    return { language, edition, written, unwritten, others };
  });
  const references = new References(
    editions.map(({ language, written, unwritten }) => [language.key, [...written, ...unwritten]]),
  );
  const pages = editions.flatMap(({ language, written, unwritten }) => [
    ...written.map((page) => ({ ...page, body: bodyOf(page, language, references, folder) })),
    ...unwritten,
  ]);
  const taxonomies = [...new Set(settings.languages.flatMap(taxonomiesOf))].map((name) => ({
    name,
    routeOf: (term: string | undefined, code: string | undefined) =>
      editions.find(({ language }) => language.code === code)?.edition.termRoute(name, term),
    termKeys: () => ({ paginate: laterPagesOf(settings.languages[0]) }),
  }));
  const files = new Map(mountedFiles(settings, folder));
  for (const { language, others, written, unwritten } of editions) {
    const areApart = Boolean(language.keys["uglyurls"]);
    for (const [path, contents] of placeBesidePages(others, [...written, ...unwritten], areApart)) {
      if (!files.has(path)) files.set(path, contents);
      else folder.note(contents.copyOf, `another file takes its place as ${path}, so it was left out`);
    }
  }
  noteUnconverted(settings, folder);
  return { settings: siteSettings(settings), pages, taxonomies, files };
}

function mountedFiles({ languages: [main] }: HugoSettings, folder: OldFolder): [string, Contents][] {
  return [
    // Pages may show the pictures of a theme.
    ...textsOf(main.keys["theme"])
      .toReversed()
      .flatMap((theme) => folder.staticFiles(`themes/${theme}/static`)),
    ...mountsOf(main, "static").flatMap(({ source, prefix }) => folder.staticFiles(source, prefix)),
    ...mountsOf(main, "data").flatMap(({ source }) => folder.dataFiles(source)),
  ];
}

function bodyOf(page: UnconvertedPage, language: Language, references: References, folder: OldFolder): string {
  const basePath = basePathOf(textOf(language.keys["baseurl"]));
  const params = { ...inLowerCase(keysOf(language.keys["params"])), ...page.own, ...page.known };
  const urlOf = (reference: string, key = language.key): string | Unconvertible => {
    const [path, fragment] = splitUrl(reference);
    return linkTo(path === "" ? page : references.find(path, page, key), basePath, fragment);
  };
  const param = (name: string): string | undefined =>
    textOf(name.split(".").reduce<unknown>((holder, key) => inLowerCase(keysOf(holder))[key.toLowerCase()], params));
  return convertShortcodes(page.source, { isHtml: page.isHtml === true, urlOf, param }, folder.warn);
}

function noteUnconverted({ path, keys }: HugoSettings, folder: OldFolder): void {
  folder.noteTemplates("layouts", "assets", "i18n");
  folder.note(path, "feeds are now named feed.xml; have the server redirect each index.xml");
  const unconverted = {
    theme: keys["theme"] && "the theme",
    imports: keysOf(keys["module"])["imports"] && "what modules bring",
    menu: keys["menu"] && "the menu",
    menus: keys["menus"] && "the menu",
    outputformats: keys["outputformats"] && "each format but HTML",
    permalinks: Array.isArray(keys["permalinks"]) && "a list of permalinks with targets",
  };
  for (const [key, what] of Object.entries(unconverted)) {
    if (typeof what === "string" && what !== "") folder.note(path, `${what} is not converted`, key);
  }
}

/** Finds the page that a `ref` names: by a path from the page or from the content folder, or by its name alone. */
class References {
  private readonly pages = new Map<string, OldPage>();

  constructor(editions: readonly (readonly [language: string, pages: readonly OldPage[]])[]) {
    for (const [language, pages] of editions) {
      for (const page of pages) {
        const place = placeOf(page.name).toLowerCase();
        this.pages.set(`${language} /${place}`, page).set(`${language} ${posix.basename(place)}`, page);
      }
    }
  }

  find(written: string, from: OldPage, language: string): OldPage | undefined {
    const path = written
      .toLowerCase()
      .replace(new RegExp(String.raw`(?:\.${language.replace(/\W/g, ".")})?\.(?:md|markdown|html)$`), "");
    const starts = path.startsWith("/") ? [""] : [folderOf(from.name), folderOf(placeOf(from.name)), ""];
    const places = starts.map(
      (start) => posix.join("/", start.toLowerCase(), path).replace(/\/(?:_?index)?$/, "") || "/",
    );
    return [...places, placeOf(path)].map((place) => this.pages.get(`${language} ${place}`)).find(Boolean);
  }
}
