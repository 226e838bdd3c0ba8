import { closeSync, openSync, readSync } from "node:fs";
import { posix } from "node:path";
import { clockOf } from "../days.js";
import type { UnconvertedPage } from "../generator.js";
import { isKeys, isOff, isOn, type Keys, keysOf, merged, textOf, textsOf, without } from "../keys.js";
import type { OldFolder } from "../old-folder.js";
import type { JekyllSettings } from "./settings.js";
import {
  datePlaceholders,
  jekyllSlug,
  type Placeholders,
  postPattern,
  prettySlug,
  routeFrom,
  withEndingOf,
} from "./urls.js";

/** A file of the site, and what its folder makes it. */
export interface Entry {
  readonly path: string;
  /** Within the source folder. */
  readonly name: string;
  /** `pages`, `posts`, `drafts` or the name of a collection. */
  readonly type: string;
  /** The folders above `_posts`, which are categories. */
  readonly above: string;
  /** Within the folder of its collection. */
  readonly inner: string;
}

export interface Document extends UnconvertedPage {
  readonly entry: Entry;
  /** Its front matter as Jekyll saw it. */
  readonly keys: Keys;
  /** Of its output. */
  readonly extension: string;
}

const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)-(.*)/;
/** Ruby takes such a time for UTC. */
const ZONELESS_TIMESTAMP = /^\d{4}-\d\d?-\d\d?[T ]\d\d?:\d\d:\d\d$/;
const CONVERTED_KEYS = `title description excerpt date last_modified_at published permalink slug redirect_from tag tags
  category categories weight render_with_liquid excerpt_separator`.split(/\s+/);

export function isPost({ type }: Entry): boolean {
  return type === "posts" || type === "drafts";
}

/** The files that Jekyll would read or copy. */
export function entriesOf(folder: OldFolder, settings: JekyllSettings): Entry[] {
  const collectionsDir = posix.join(textOf(settings.keys["collections_dir"]) ?? ".", "/").replace(/^\.\//, "");
  const types = ["posts", "drafts", ...Object.keys(collectionsOf(settings))];
  return folder.below(textOf(settings.keys["source"]) ?? "").flatMap(([name, path]) => {
    const local = name.startsWith(collectionsDir) ? name.slice(collectionsDir.length) : "";
    const [, above = "", type = "", inner = ""] = /^((?:[^_/][^/]*\/)*)_([^/]+)\/(.+)/.exec(local) ?? [];
    const entry = { path, name, type, above, inner };
    if (!types.includes(type) || (above !== "" && !isPost(entry))) {
      return settings.leavesOut(name) ? [] : [{ path, name, type: "pages", above: "", inner: name }];
    }
    return settings.leavesOut(name, inner) || (above !== "" && settings.leavesOut(above)) ? [] : [entry];
  });
}

function collectionsOf({ keys }: JekyllSettings): Keys {
  const written = keys["collections"];
  return isKeys(written) ? written : Object.fromEntries(textsOf(written).map((name) => [name, {}]));
}

export function hasOutput(entry: Entry, settings: JekyllSettings): boolean {
  return entry.type === "pages" || isPost(entry) || isOn(keysOf(collectionsOf(settings)[entry.type])["output"]);
}

export function startsWithFence(file: string): boolean {
  const descriptor = openSync(file, "r");
  try {
    const start = Buffer.alloc(64);
    readSync(descriptor, start);
    return /^\ufeff?---[ \t]*\r?\n/.test(start.toString());
  } finally {
    closeSync(descriptor);
  }
}

export function readDocument(entry: Entry, folder: OldFolder, settings: JekyllSettings): Document {
  const { path, type, inner } = entry;
  const { keys: written, body, isUnreadable } = folder.page(path);
  const defaults = settings.defaultsFor(entry.name, isPost(entry) ? "posts" : type);
  const keys = merged(defaults, written);
  const { dir, name: stem, ext } = posix.parse(inner);
  const [, dateInName, undated = stem] = (type !== "pages" && DATED_NAME.exec(stem)) || [];
  const date = dateOf(keys, dateInName, path, folder);
  const categories = [...new Set([...textsOf(entry.above.split("/")), ...termsOf(keys, "category", "categories")])];
  const isMarkdown = settings.isMarkdown(inner);
  const extension = isMarkdown ? ".html" : ext;
  const slug = textOf(keys["slug"]) ?? undated;
  const clock = clockOf(date, settings.timezone);
  const placeholders: Placeholders =
    type === "pages"
      ? { path: dir, basename: stem }
      : {
          ...datePlaceholders(clock ?? new Date()),
          collection: isPost(entry) ? "posts" : type,
          path: posix.join(dir, stem),
          name: jekyllSlug(stem),
          title: prettySlug(slug),
          slug: jekyllSlug(slug),
          categories: [...new Set(categories.map((each) => each.toLowerCase()))].join("/"),
          slugified_categories: [...new Set(categories.map(jekyllSlug))].join("/"),
        };
  const isSkipped = type === "posts" && dateInName === undefined;
  if (isSkipped) folder.note(path, "Jekyll skips a post with no date in its name, so it became a draft");
  const isHeldBack = type === "drafts" || isOff(keys["published"]) || !hasOutput(entry, settings);
  return {
    entry,
    keys,
    extension,
    path,
    name: posix
      .join(entry.above, type === "pages" ? "" : isPost(entry) ? "posts" : type, dir, stem)
      .replace(/(^|\/)[_.]+/g, "$1"),
    route: routeFrom(textOf(keys["permalink"]) ?? patternFor(entry, extension, settings), placeholders, extension),
    known: {
      title: keys["title"] ?? (type === "pages" ? undefined : titleFrom(undated)),
      description: keys["description"],
      summary: keys["excerpt"],
      date,
      updated: keys["last_modified_at"],
      draft: isHeldBack || isSkipped || isUnreadable,
      weight: keys["weight"],
      tags: termsOf(keys, "tag", "tags"),
      categories,
      aliases: textsOf(keys["redirect_from"]).map((alias) => routeFrom(alias, {}, ".html")),
    },
    own: without(keys, CONVERTED_KEYS),
    source: body,
    isHtml: !isMarkdown,
  };
}

function dateOf(keys: Keys, dateInName: string | undefined, path: string, folder: OldFolder): string | undefined {
  const written = textOf(keys["date"]);
  if (written === undefined) return dateInName;
  if (clockOf(written) || dateInName === undefined)
    return ZONELESS_TIMESTAMP.test(written) ? `${written} +0000` : written;
  folder.note(path, `the date "${written}" cannot be read, so the one in the file's name is used`, "date");
  return dateInName;
}

/** The singular key holds one term. The plural one is a list, or words between spaces. */
function termsOf(keys: Keys, singular: string, plural: string): string[] {
  const several = keys[plural];
  const listed = textsOf(typeof several === "string" ? several.split(/\s+/) : several);
  return [...listed, ...textsOf(keys[singular])];
}

function titleFrom(slug: string): string {
  return slug.replaceAll("-", " ").replace(/(?<=^| )./g, (letter) => letter.toUpperCase());
}

function patternFor(entry: Entry, extension: string, settings: JekyllSettings): string {
  const style = textOf(settings.keys["permalink"]) ?? "date";
  if (entry.type !== "pages") {
    const own = textOf(keysOf(collectionsOf(settings)[isPost(entry) ? "posts" : entry.type])["permalink"]);
    return own ?? (isPost(entry) ? postPattern(style) : withEndingOf(style, "/:collection/:path"));
  }
  if (extension !== ".html") return "/:path/:basename:output_ext";
  return posix.parse(entry.inner).name === "index" ? "/:path/" : withEndingOf(style, "/:path/:basename");
}
