import { folderOf } from "./routes.js";

/** `markdown` is converted, `html` is a template for a page, and `text` is a template for any other file. */
export type Format = "markdown" | "html" | "text";

const FORMATS: ReadonlyMap<string, Format> = new Map([
  ["md", "markdown"],
  ["markdown", "markdown"],
  ["html", "html"],
  ["jinja", "text"],
  ["j2", "text"],
]);

/** How a file in `content/` becomes a page; undefined for one that is only copied. */
export function formatOf(name: string): Format | undefined {
  // Nearly every name ends so, and a large site asks for each.
  if (name.endsWith(".md")) return "markdown";
  const dot = name.lastIndexOf(".");
  return dot < 0 ? undefined : FORMATS.get(name.slice(dot + 1).toLowerCase());
}

export interface ContentName {
  /** Within `content/`: "" or ending in "/". */
  readonly folder: string;
  /** The file's name without its language and extension. */
  readonly stem: string;
  /** One of `languages`, if the name has one before its extension. */
  readonly language: string | undefined;
}

export function parseContentName(name: string, languages: readonly string[]): ContentName {
  const folder = folderOf(name);
  const stem = name.slice(folder.length, name.lastIndexOf("."));
  const dot = stem.lastIndexOf(".");
  const suffix = dot < 0 ? undefined : stem.slice(dot + 1).toLowerCase();
  const language = suffix === undefined ? undefined : languages.find((code) => code.toLowerCase() === suffix);
  return { folder, stem: language === undefined ? stem : stem.slice(0, dot), language };
}

/** A page's place among the sources, which is the same for `trip.md`, `trip/index.md` and `trip/_index.fr.md`. */
export function keyOf({ folder, stem }: Pick<ContentName, "folder" | "stem">): string {
  return /^_?index$/i.test(stem) ? folder.slice(0, -1) : folder + stem;
}

export interface DatedName {
  readonly day: readonly [year: number, month: number, day: number];
  readonly rest: string;
}

/** Splits `2024-03-01-thaw` into its day and `thaw`. A bare date is its own rest. */
export function splitDatedName(stem: string): DatedName | undefined {
  const match = /^(\d{4})-(\d\d?)-(\d\d?)(?:[-_ ]+(.+))?$/.exec(stem);
  if (match === null) return undefined;
  return { day: [Number(match[1]), Number(match[2]), Number(match[3])], rest: match[4] ?? stem };
}

/** Whether a page's file, or the folder that it is the index of, has a date in its name. */
export function isDatedByName(name: string): boolean {
  return /(?:^|\/)\d{4}-\d\d?-\d\d?(?:[-_ .][^/]*)?(?:\/index\.[^/]*)?$/i.test(name);
}
