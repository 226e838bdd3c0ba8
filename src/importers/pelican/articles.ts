import { statSync } from "node:fs";
import { posix } from "node:path";
import { countLineEnds, Source } from "../../sources/source.js";
import { foldersAbove } from "../bundles.js";
import { clockOf, isPast } from "../days.js";
import type { UnconvertedPage } from "../generator.js";
import { inLowerCase, isOff, isOn, type Keys, keysOf, textOf, textsOf, without } from "../keys.js";
import type { OldFolder, OldText } from "../old-folder.js";
import { pythonPattern } from "./python.js";
import { type PelicanSettings, routeOfFile } from "./settings.js";

export interface Article extends UnconvertedPage {
  /** Within the content folder. */
  readonly file: string;
  readonly kind: "ARTICLE" | "PAGE";
  readonly slug: string;
}

const HEADER = /^(?: {0,3}[\w-]+:.*(?:\n|$)(?: {4,}\S.*(?:\n|$))*)+/;
const FENCED_HEADER = /^---[ \t]*\n([^]*?\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const CONVERTED_KEYS =
  "title description summary date modified status slug url save_as tags category authors lang".split(" ");

export function readArticle(file: string, path: string, settings: PelicanSettings, folder: OldFolder): Article {
  const kind = settings.covers("PAGE_PATHS", file) ? "PAGE" : "ARTICLE";
  const text = readMetadata(path, settings, folder);
  const keys = { ...impliedMetadata(file, settings), ...text.keys };
  const title = textOf(keys["title"]);
  const date =
    monthFirst(keys["date"]) ?? (kind === "ARTICLE" ? defaultDate(folder.fileAt(path), settings) : undefined);
  const stem = posix.parse(file).name;
  const slug =
    textOf(keys["slug"]) ?? settings.slug(settings.text("SLUGIFY_SOURCE") === "basename" ? stem : (title ?? stem));
  const lang = textOf(keys["lang"])?.toLowerCase() ?? settings.text("DEFAULT_LANG")?.toLowerCase();
  const language = lang === settings.text("DEFAULT_LANG")?.toLowerCase() ? undefined : lang;
  const category = textOf(keys["category"]) ?? settings.text("DEFAULT_CATEGORY");
  const authors = keys["authors"] ? namesIn(keys["authors"]) : textsOf(keys["author"] ?? settings.text("AUTHOR"));
  const values = {
    ...keys,
    slug,
    lang,
    path: file,
    date: clockOf(date),
    modified: clockOf(monthFirst(keys["modified"]) ?? date),
    category: settings.slug(category ?? "", "CATEGORY"),
    author: settings.slug(authors[0] ?? "", "AUTHOR"),
  };
  const own = textOf(keys["save_as"]);
  const route =
    own === undefined ? settings.route(`${kind}${language ? "_LANG" : ""}_SAVE_AS`, values) : routeOfFile(own);

  const status = textOf(keys["status"])?.toLowerCase() ?? "published";
  const isSkipped = title === undefined || route === undefined || (kind === "ARTICLE" && date === undefined);
  if (isSkipped && status !== "draft")
    folder.note(path, "Pelican skips a page with no title, date or URL, so it became a draft");
  if (status === "hidden")
    folder.note(path, "a hidden page is in no feed or term, but its folder's page lists it", "status");
  const isEarly = isOff(settings.keys["WITH_FUTURE_DATES"]) && isPast(date) === false;
  const terms = { tags: namesIn(keys["tags"]), categories: textsOf(category), authors };
  return {
    file,
    kind,
    slug,
    path,
    name: posix.join(posix.dirname(file), stem),
    language,
    route: route ?? `${slug}.html`,
    known: {
      title,
      description: keys["description"],
      summary: keys["summary"],
      updated: monthFirst(keys["modified"]),
      draft: !["published", "hidden"].includes(status) || isSkipped || isEarly || text.isUnreadable,
      ...(status === "hidden" ? { sitemap: false } : kind === "ARTICLE" && { date, ...terms }),
    },
    // A date would make it a post.
    own: { ...without(keys, CONVERTED_KEYS), date: status === "hidden" || kind === "PAGE" ? date : undefined },
    source: text.body,
  };
}

/** Lines of `Key: value` at the top, which are not YAML unless a plugin reads them so. */
function readMetadata(path: string, settings: PelicanSettings, folder: OldFolder): OldText {
  let text: string;
  try {
    text = folder.text(path);
  } catch {
    return folder.page(path);
  }
  const fenced = FENCED_HEADER.exec(text);
  const isYaml =
    /yaml/.test(textsOf(settings.keys["PLUGINS"]).join()) || /^\s*(?:- |[\w-]+: *["'[])/m.test(fenced?.[1] ?? "");
  if (fenced && isYaml) {
    const page = folder.page(path);
    return { ...page, keys: inLowerCase(page.keys) };
  }
  const [header = ""] = HEADER.exec(fenced?.[1] ?? text) ?? [];
  const entries = Array.from(header.matchAll(/^ {0,3}([\w-]+):(.*(?:\n {4,}\S.*)*)/gm), ([, name = "", value = ""]) => {
    const lines = textsOf(value.split("\n"));
    return [
      name.toLowerCase(),
      lines.length > 1 && /^(?:tags|authors)$/i.test(name) ? lines : lines.join(" "),
    ] as const;
  });
  const start = fenced?.[0].length ?? header.length;
  // Of a key that is written twice, Pelican takes the first.
  const keys = Object.fromEntries(
    entries.filter(([name, value], index) => value !== "" && entries.findIndex(([each]) => each === name) === index),
  );
  return { keys, body: new Source(path, text.slice(start), countLineEnds(text, start) + 1) };
}

/** What the settings and the file's path say of it, the weakest first. */
function impliedMetadata(file: string, settings: PelicanSettings): Keys {
  const { dir, name } = posix.parse(file);
  const matched = (setting: string, text: string): Keys => {
    const groups = pythonPattern(`^(?:${settings.text(setting) ?? ""})`)?.exec(text)?.groups ?? {};
    return Object.fromEntries(Object.entries(groups).filter(([, value]) => value));
  };
  const extra = keysOf(settings.keys["EXTRA_PATH_METADATA"]);
  const holders = [
    ...foldersAbove(file)
      .toReversed()
      .flatMap((each) => [each, each.slice(0, -1)]),
    file,
  ];
  const layers = [
    settings.keys["DEFAULT_METADATA"],
    ...holders.map((each) => extra[each]),
    dir !== "" && isOn(settings.keys["USE_FOLDER_AS_CATEGORY"]) && { category: posix.basename(dir) },
    matched("PATH_METADATA", file),
    matched("FILENAME_METADATA", name),
  ];
  return layers.reduce<Keys>((keys, layer) => ({ ...keys, ...inLowerCase(keysOf(layer)) }), {});
}

/** Of the two readings of `03/04/2020`, Pelican takes March. */
function monthFirst(date: unknown): string | undefined {
  return textOf(date)?.replace(/^(0?[1-9]|1[0-2])([-/.])(\d\d?)\2(\d{4})\b/, "$4-$1-$3");
}

function defaultDate(file: string, settings: PelicanSettings): string | undefined {
  const written = settings.keys["DEFAULT_DATE"];
  if (written === "fs") return statSync(file).mtime.toISOString();
  if (!Array.isArray(written)) return settings.text("DEFAULT_DATE");
  const [year, month, day, hour = "00", minute = "00"] = textsOf(written).map((part) => part.padStart(2, "0"));
  return `${year}-${month}-${day} ${hour}:${minute}`;
}

/** A list, or names between semicolons or else commas. */
function namesIn(value: unknown): string[] {
  return textsOf(typeof value === "string" ? value.split(value.includes(";") ? ";" : ",") : value);
}
