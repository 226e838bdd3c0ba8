import { decodePath } from "../../site/routes.js";
import { formatClock } from "../days.js";

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);

const DATE_CODES = {
  year: "%Y",
  short_year: "%y",
  month: "%m",
  i_month: "%-m",
  short_month: "%b",
  long_month: "%B",
  day: "%d",
  i_day: "%-d",
  y_day: "%j",
  w_year: "%G",
  week: "%V",
  w_day: "%u",
  short_day: "%a",
  long_day: "%A",
  hour: "%H",
  minute: "%M",
  second: "%S",
};

export function postPattern(style: string): string {
  return STYLES.get(style) ?? style;
}

/** Other pages end as the posts do: in a slash or in an extension. */
export function withEndingOf(style: string, pattern: string): string {
  return pattern + (/(?:\/|:output_ext)$/.exec(postPattern(style))?.[0] ?? "");
}

export function jekyllSlug(text: string): string {
  return withHyphens(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();
}

/** The slug of `:title`, which keeps its case and the signs that a URL may hold. */
export function prettySlug(text: string): string {
  return withHyphens(text, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu);
}

function withHyphens(text: string, unwanted: RegExp): string {
  return text.replace(unwanted, "-").replace(/^-|-$/g, "");
}

export type Placeholders = Readonly<Record<string, string>>;

export function datePlaceholders(clock: Date): Placeholders {
  const used = Object.entries(DATE_CODES).map(([name, code]) => [name, formatClock(clock, code)]);
  return Object.fromEntries(used) as Placeholders;
}

/** The route of the file that Jekyll writes for a permalink pattern. */
export function routeFrom(pattern: string, placeholders: Placeholders, extension: string): string {
  const values = new Map(Object.entries({ ...placeholders, output_ext: extension }));
  const url = decodePath(pattern).replace(
    /:([a-z]+(?:_[a-z]+)*)/g,
    (written, name: string) => values.get(name) ?? written,
  );
  const route = `/${url}`.replace(/\/(?:\.*\/)+/g, "/").slice(1);
  if (route === "" || route.endsWith("/")) return extension === ".html" ? route : `${route}index${extension}`;
  return (route.endsWith(extension) ? route : route + extension).replace(/(^|\/)index\.html$/, "$1");
}
