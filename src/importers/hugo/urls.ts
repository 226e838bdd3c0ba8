import { posix } from "node:path";
import { decodePath, folderOf } from "../../site/routes.js";
import { formatClock } from "../days.js";
import { isKeys, isOn, keysOf, textOf } from "../keys.js";
import type { Language } from "./settings.js";

export type Kind = "home" | "section" | "page" | "taxonomy" | "term";

/** What Hugo makes a URL from. */
export interface Located {
  readonly kind: Kind;
  /** In the content folder, without an extension or `/index`. */
  readonly place: string;
  /** The folders of the sections that hold it, from the top. */
  readonly sections: readonly string[];
  readonly title?: string | undefined;
  readonly slug?: string | undefined;
  readonly url?: string | undefined;
  readonly clock?: Date | undefined;
}

/** Hugo's names for the parts of a date, and those of Go's layouts. */
const DATE_CODES = new Map(
  Object.entries({
    year: "%-Y",
    month: "%m",
    monthname: "%B",
    day: "%d",
    weekday: "%w",
    weekdayname: "%A",
    yearday: "%-j",
    "2006": "%Y",
    "06": "%y",
    "01": "%m",
    "1": "%-m",
    "02": "%d",
    "2": "%-d",
    Jan: "%b",
    January: "%B",
    Mon: "%a",
    Monday: "%A",
  }),
);
const NO_DATE = new Date("0001-01-01");

/** @param onUnknown Is told of each part of a pattern that has no meaning here. */
export function routeOf(page: Located, language: Language, onUnknown: (token: string) => void): string {
  const { keys, root } = language;
  const expand = (pattern: string): string =>
    pattern.replace(/:(\w+)(?:\[([^\]]*)\])?/g, (written, token: string, slice: string | undefined) => {
      const value = valueOf(token, slice, page);
      if (value === undefined) onUnknown(written);
      return value === undefined ? written : asPath(asQueryText(value), language);
    });
  if (page.url !== undefined) {
    const url = decodePath(expand(page.url));
    return withEnding((url.startsWith("/") ? "" : root) + url, posix.extname(url) !== "" && !url.endsWith("/"));
  }
  if (page.kind === "home") return root;
  const [top = ""] = page.kind === "page" ? page.sections : page.place.split("/");
  const pattern = patternFor(page.kind, top, language);
  const usual = page.kind === "page" && page.slug !== undefined ? folderOf(page.place) + page.slug : page.place;
  const path = root + asPath(pattern === undefined ? usual : expand(pattern), language);
  const ugly = keys["uglyurls"];
  const isUgly = isOn(isKeys(ugly) ? ugly[top.toLowerCase()] : ugly) && (page.kind === "page" || page.kind === "term");
  if (pattern?.endsWith(".html")) return withEnding(path, true);
  return isUgly ? withEnding(`${path.replace(/\/$/, "")}.html`, true) : withEnding(path, false);
}

/** Hugo passes a token's value through a URL parser. */
function asQueryText(value: string): string {
  return decodePath(value.replaceAll("+", " ").replace(/#$/, ""));
}

function withEnding(path: string, isFile: boolean): string {
  return posix.join("/", path, isFile ? "" : "/").slice(1);
}

function patternFor(kind: Kind, section: string, { keys }: Language): string | undefined {
  const patterns = keysOf(keys["permalinks"]);
  const name = section.toLowerCase() || "/";
  return textOf(keysOf(patterns[kind])[name] ?? (kind === "page" || kind === "term" ? patterns[name] : undefined));
}

function valueOf(token: string, slice: string | undefined, page: Located): string | undefined {
  const code = DATE_CODES.get(token);
  if (code !== undefined) return formatClock(page.clock ?? NO_DATE, code);
  const [name, title] = [posix.basename(page.place), page.title ?? ""];
  if (token === "sections") return sliceOf(page.sections, slice).join("/");
  if (token === "section") return page.sections[0] ?? "";
  if (token === "title") return title;
  if (token === "slug") return page.slug ?? title;
  if (token === "filename" || token === "contentbasename") return name;
  return token === "slugorfilename" || token === "slugorcontentbasename" ? (page.slug ?? name) : undefined;
}

/** `[1:]`, `[:last]`, `[last]` and so on. */
function sliceOf(sections: readonly string[], slice = ":"): string[] {
  const [from, to] = slice.split(":").map((end) => (end === "last" ? sections.length - 1 : Number.parseInt(end)));
  const start = from || 0;
  return sections.slice(start, to === undefined ? start + 1 : Number.isNaN(to) ? undefined : to);
}

/** Spaces become a hyphen, and most other signs go. */
function asPath(text: string, { keys }: Language): string {
  const letters = isOn(keys["removepathaccents"]) ? text.normalize("NFD").replace(/\p{Mn}/gu, "") : text;
  const kept = letters.replace(/[^\p{L}\p{Nd}\p{M}\s./_#+~@-]/gu, "").trim();
  const path = kept.replace(/\s+(?=-)|(?<=-)\s+/g, "").replace(/\s+/g, "-");
  return isOn(keys["disablepathtolower"]) ? path : path.toLowerCase();
}
