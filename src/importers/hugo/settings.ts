import { posix } from "node:path";
import { countOf, inLowerCase, isKeys, isOn, type Keys, keysOf, listOf, merged, textOf, textsOf } from "../keys.js";
import { ANY_NUMBER, laterPagesAt } from "../listings.js";
import type { OldFolder } from "../old-folder.js";

export const SETTINGS_FILES = ["hugo", "config"].flatMap((stem) =>
  ["toml", "yaml", "yml", "json"].map((each) => `${stem}.${each}`),
);
const SETTINGS_FOLDERS = ["config/_default", "config/production"];

/** One language of a Hugo site. */
export interface Language {
  /** Undefined for the main one. */
  readonly code: string | undefined;
  /** As Hugo has it in URLs and file names. */
  readonly key: string;
  /** Then Hugo also has a redirect under its key. */
  readonly isMainOfSeveral: boolean;
  /** The route of its home page. */
  readonly root: string;
  /** The site's settings under its own, with keys in lower case. */
  readonly keys: Keys;
}

export interface HugoSettings {
  readonly path: string;
  readonly keys: Keys;
  /** The main one first. */
  readonly languages: readonly [Language, ...Language[]];
  /** Those whose pages Hugo does not publish. */
  readonly disabled: readonly string[];
}

export function readSettings(folder: OldFolder): HugoSettings {
  const top = SETTINGS_FILES.find((path) => folder.has(path));
  const parts = SETTINGS_FOLDERS.flatMap((each) => folder.below(each)).filter(([name]) =>
    /\.(?:toml|ya?ml|json)$/.test(name),
  );
  const layers = parts.map(([name, path]) => nested(posix.parse(name).name, folder.settings(path)));
  const keys = [top === undefined ? {} : folder.settings(top), ...layers].map(lowered).reduce(merged);

  const written = keysOf(keys["languages"]);
  const disabled = Object.keys(written).filter(
    (key) => isOn(keysOf(written[key])["disabled"]) || textsOf(keys["disablelanguages"]).includes(key),
  );
  const enabled = Object.keys(written).filter((key) => !disabled.includes(key));
  const main = textOf(keys["defaultcontentlanguage"])?.toLowerCase() ?? ("en" in written ? "en" : (enabled[0] ?? "en"));
  const language = (key: string): Language => ({
    code: key === main ? undefined : key,
    key,
    isMainOfSeveral: key === main && enabled.length > 1,
    root: key === main && !isOn(keys["defaultcontentlanguageinsubdir"]) ? "" : `${key}/`,
    keys: merged(keys, keysOf(written[key])),
  });
  const path = top ?? parts.find(([name]) => SETTINGS_FILES.includes(name))?.[1] ?? "config";
  return { path, keys, disabled, languages: [language(main), ...enabled.filter((key) => key !== main).map(language)] };
}

/** `params.toml` holds `params`, and `menus.fr.toml` the `menus` of one language. */
function nested(stem: string, keys: Keys): Keys {
  const [name = "", language] = stem.split(".");
  const isWhole = ["hugo", "config"].includes(name) || (name === "languages" && language !== undefined);
  const inner = isWhole || Object.keys(keys).join() === name ? keys : { [name]: keys };
  return language === undefined ? inner : { languages: { [language]: inner } };
}

/** Hugo reads keys in any case. The site's own keep theirs. */
function lowered(keys: Keys): Keys {
  const entries = Object.entries(inLowerCase(keys));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, isKeys(value) && name !== "params" ? lowered(value) : value]),
  );
}

export function pageSizeOf({ keys }: Language): number {
  return countOf(keysOf(keys["pagination"])["pagersize"] ?? keys["paginate"]) ?? 10;
}

/** The `paginate` of each listing, if the site's page size alone would put its later pages elsewhere. */
export function laterPagesOf(language: Language): Keys | undefined {
  const name = textOf(keysOf(language.keys["pagination"])["path"] ?? language.keys["paginatepath"]) ?? "page";
  const { url } = laterPagesAt("", `${name}/${ANY_NUMBER}/`);
  return url === undefined ? undefined : { size: pageSizeOf(language), url };
}

export function taxonomiesOf({ keys }: Language): string[] {
  return "taxonomies" in keys ? textsOf(Object.values(keysOf(keys["taxonomies"]))) : ["tags", "categories"];
}

/** The folders that Hugo's `content`, `static` or `data` comes from, each with the place that it is mounted at. */
export function mountsOf({ keys, key }: Language, kind: string): { source: string; prefix: string }[] {
  const mounts = listOf(keysOf(keys["module"])["mounts"]).flatMap((mount) => {
    const { source, target, lang } = keysOf(mount);
    const [top, ...rest] = textsOf(textOf(target)?.split("/"));
    if (top !== kind || (lang ?? key) !== key) return [];
    return [{ source: textOf(source) ?? "", prefix: rest.map((name) => `${name}/`).join("") }];
  });
  return mounts.length > 0 ? mounts : textsOf(keys[`${kind}dir`] ?? kind).map((source) => ({ source, prefix: "" }));
}

export function siteSettings({ languages: [main, ...others] }: HugoSettings): Keys {
  const { keys } = main;
  const params = inLowerCase(keysOf(keys["params"]));
  const author = params["author"] ?? keys["author"];
  const locale = textOf(keys["locale"] ?? keys["languagecode"]);
  return {
    ...described(main),
    author: textOf(keysOf(author)["name"] ?? author),
    base_url: keys["baseurl"],
    language: others.length === 0 ? (locale ?? main.key) : main.key,
    languages: Object.fromEntries(others.map((each) => [each.key, described(each)])),
    timezone: keys["timezone"],
    paginate: pageSizeOf(main),
    markdown: { typographer: true, emoji: isOn(keys["enableemoji"]) || undefined },
    params: keys["params"],
  };
}

function described({ keys }: Language): Keys {
  return { title: keys["title"], description: inLowerCase(keysOf(keys["params"]))["description"] };
}
