import type { Moment } from "./time-zones.js";

/** A page's front matter, checked. It is plain JSON, as it is cached; absent keys are left out. */
export interface FrontMatter {
  /** Every key and value, for `unpackFrontMatter`. */
  readonly written?: string;
  readonly title?: string;
  readonly description?: string;
  readonly summary?: string;
  readonly slug?: string;
  readonly date?: Moment;
  /** `git` stands for the time of the file's last commit. */
  readonly updated?: Moment | "git";
  readonly draft?: boolean;
  readonly jinja?: boolean;
  readonly render?: boolean;
  readonly sitemap?: boolean;
  readonly weight?: number;
  readonly aliases?: readonly string[];
  /** By taxonomy, named as in the configuration. */
  readonly terms?: Readonly<Record<string, readonly string[]>>;
  readonly template?: string;
  readonly layout?: string;
  readonly permalink?: string;
  readonly sortBy?: string;
  readonly forEach?: string;
  readonly as?: string;
  readonly paginate?: Pagination | false;
  readonly cascade?: FrontMatter;
  /** Its keys that another generator would obey. */
  readonly foreign?: readonly ForeignKey[];
}

export type ForeignKey = "published" | "status" | "url" | "path";

export interface Pagination {
  readonly size: number;
  /** An expression for the items, in place of the page's own pages. */
  readonly over?: string;
  /** Where the later pages are, from the first, with `{number}` in it. */
  readonly url?: string;
}

/** The 1-based line on which the front matter of `text` sets `key` (as it is written there: `sort_by`), in any case. */
export function lineOfKey(text: string, key: string): number | undefined {
  const name = key.replace(/[^\p{L}\p{N}_]/gu, (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`);
  const assignment = String.raw`["']?${name}["']?\s*[:=]`;
  const lines = text.split("\n");
  const first = lines.findIndex((line) => line.trim() !== "");
  if (!/^\s*(?:---|\+\+\+|\{)/.test(lines[first] ?? "")) return undefined;
  const end = lines.findIndex((line, index) => index > first && /^(?:-{3,}|\+{3,}|\.{3}|\})\s*$/.test(line));
  const head = lines.slice(0, end < 0 ? undefined : end);
  // The page's own key comes before one of the same name that is nested, as under `cascade`.
  for (const before of ["^", String.raw`(?:^|[{,.])\s*`]) {
    const pattern = new RegExp(before + assignment, "iu");
    const index = head.findIndex((line) => pattern.test(line));
    if (index >= 0) return index + 1;
  }
  return undefined;
}
