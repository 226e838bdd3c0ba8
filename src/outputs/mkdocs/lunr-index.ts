import { dictEntries, dictGet, isDict, isTruthy, toDouble, isNumeric, toText } from "../../jinja/values/index.js";
import type { Page } from "../../site/page.js";
import { lazyLibrary } from "../../sources/lazy.js";
import { MATERIAL_SEARCH, pluginOptionsOf, searchLanguagesOf } from "../../sources/mkdocs/theme-config.js";
import { Navigation } from "../../templating/dialects/mkdocs/navigation.js";
import type { Renderer } from "../../templating/renderer.js";
import type { DictView } from "../../templating/views/dict-view.js";
import type { OutputKind } from "../output.js";
import { type Section, sectionsOf } from "./sections.js";

const entities = lazyLibrary<typeof import("entities/decode")>("entities/decode");

/** Material keeps the settings that suit each language among its translations. */
const TRANSLATION = '{% import "partials/language.html" as lang with context %}{{ lang.t(key) }}';
const MATERIAL_FIELDS = { title: { boost: 1e3 }, text: { boost: 1 }, tags: { boost: 1e6 } };

interface Searched {
  readonly url: string;
  readonly title: string;
  readonly meta: DictView;
  readonly sections: readonly Section[];
}

/** The text that MkDocs' themes search in the browser, in Material's form or in MkDocs' own. */
export const lunrIndex: OutputKind = {
  plan({ site, pages, claims }) {
    const plugin = [MATERIAL_SEARCH, "search"].find((name) => pluginOptionsOf(site.config, name) !== undefined);
    if (plugin === undefined) return;
    const searched = pages.filter(({ source, kind }) => source?.format === "markdown" && kind !== "404");
    // The browser would stop at a language whose script is missing.
    const known = searchLanguagesOf(site.config).map((code) => (claims.has(`search/lunr.${code}.js`) ? code : "en"));
    const languages = [...new Set(known)];
    claims.offer({
      path: "search/search_index.json",
      label: "the search index",
      sourcePath: undefined,
      recipe: [plugin, ...languages, ...searched.map(({ id }) => id)].join("\n"),
      recipeChange: "the pages to search changed",
      render(renderer) {
        const scene = new Navigation(renderer, undefined, 1);
        const options = ["plugins", plugin, "config"].reduce((dict, key) => dict.get(key) as DictView, scene.config);
        const texts = searched.map((page) => read(scene, page));
        const index =
          plugin === MATERIAL_SEARCH
            ? materialIndex(texts, options, renderer, scene.config)
            : plainIndex(texts, options, languages);
        return JSON.stringify(index);
      },
    });
  },
};

function read(scene: Navigation, page: Page): Searched {
  const object = scene.page(scene.host.views.view(page));
  const [url, title, content] = ["url", "title", "content"].map((name) => toText(object.getAttribute(name))) as [
    string,
    string,
    string,
  ];
  return { url, title, meta: object.getAttribute("meta") as DictView, sections: sectionsOf(content) };
}

function materialIndex(pages: readonly Searched[], options: DictView, renderer: Renderer, config: DictView): object {
  const translate = (name: string): string =>
    renderer.engines.inlineTemplate(TRANSLATION).render({ config, key: `search.config.${name}` });
  return {
    config: {
      lang: [plain(options.get("lang")) ?? translate("lang")].flat(),
      separator: options.get("separator") ?? translate("separator"),
      pipeline: options.get("pipeline") ?? translate("pipeline").match(/\w+/g) ?? [],
      fields: { ...MATERIAL_FIELDS, ...(plain(options.get("fields")) as object | undefined) },
    },
    docs: pages.flatMap(materialEntries),
  };
}

function materialEntries({ url, title, meta, sections }: Searched): object[] {
  const search = meta.get("search");
  const option = (name: string): unknown => (isDict(search) ? dictGet(search, name) : undefined);
  if (isTruthy(option("exclude") ?? false)) return [];
  const tags = meta.get("tags");
  const shared = {
    tags: Array.isArray(tags) ? tags.map((tag) => toText(tag)) : undefined,
    boost: plain(option("boost")),
  };
  // The first entry is the page itself, which a main heading at its top speaks for.
  const own = sections[0]?.text === "" && sections[1]?.level === 1 ? sections.slice(1) : sections;
  return own.map((section, index) => ({
    location: index === 0 ? url : `${url}#${section.id}`,
    title: section.title || title,
    text: section.text,
    ...shared,
  }));
}

function plainIndex(pages: readonly Searched[], options: DictView, lang: readonly string[]): object {
  const indexing = options.get("indexing") ?? "full";
  const textOf = (html: string): string => (indexing === "full" ? wordsOf(html) : "");
  return {
    config: {
      lang,
      indexing,
      min_search_length: options.get("min_search_length") ?? 3,
      prebuild_index: false,
      separator: options.get("separator") ?? String.raw`[\s\-]+`,
    },
    docs: pages.flatMap(({ url, title, sections }) => [
      {
        location: url,
        title: wordsOf(title),
        text: textOf(sections.map((each) => `${each.title} ${each.text}`).join(" ")),
      },
      ...sections
        .slice(indexing === "titles" ? sections.length : 1)
        .map((each) => ({ location: `${url}#${each.id}`, title: wordsOf(each.title), text: textOf(each.text) })),
    ]),
  };
}

function wordsOf(html: string): string {
  const text = html.replace(/<\/?(?:code|sub|sup)>/g, "").replace(/<[^<>]*>/g, " ");
  return entities().decodeHTML(text).replace(/\s+/g, " ").trim();
}

/** A value as JSON has it. */
function plain(value: unknown): unknown {
  if (isDict(value))
    return Object.fromEntries(Array.from(dictEntries(value), ([key, item]) => [toText(key), plain(item)]));
  return isNumeric(value) ? toDouble(value) : (value ?? undefined);
}
