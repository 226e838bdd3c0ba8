import { posix } from "node:path";
import { Moment, isList, toText } from "../../../jinja/values/index.js";
import { outputPathOf, parseRoute } from "../../../site/routes.js";
import { SiteError } from "../../../sources/diagnostic.js";
import type { PelicanSettings } from "./settings.js";

type Values = Readonly<Record<string, string | number | Moment>>;

/** The route that a setting's pattern gives, such as `posts/{date:%Y}/index.html`. Undefined if it is turned off. */
export function routeOf(setting: string, pattern: string, values: Values = {}): string | undefined {
  if (pattern === "") return undefined;
  const refuse = (cause: string): SiteError => new SiteError({ message: `${setting}: "${pattern}" ${cause}` });
  const path = pattern.replace(/\{(\w+)(?::([^}]*))?\}/g, (written, name: string, format: string | undefined) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value === undefined) throw refuse(`cannot use ${written}`);
    return value instanceof Moment ? value.strftime(format ?? "%Y-%m-%d") : String(value);
  });
  const parsed = parseRoute(path, true);
  if ("fault" in parsed) throw refuse(parsed.fault);
  return parsed.route.replace(/(^|\/)index\.html$/, "$1");
}

/** Pelican's `page_name`, to which themes add a number and `.html`. */
export function pageNameOf(route: string): string {
  return outputPathOf(route).replace(/\.[^./]*$/, "");
}

/** Where the page `number` of the listing at `route` goes. A rule for -1 is for the last page. */
export function laterRouteOf(settings: PelicanSettings, route: string, number: number, isLast: boolean): string {
  const rules = settings.list("PAGINATION_PATTERNS").filter(isList);
  const rule =
    rules.find(([first]) => isLast && first === -1) ??
    rules.findLast(([first]) => typeof first === "number" && first > 0 && first <= number);
  const [file, name] = [outputPathOf(route), pageNameOf(route)];
  const values = {
    name,
    number,
    url: route,
    save_as: file,
    extension: posix.extname(file),
    base_name: name.replace(/(?:^|\/)index$/, ""),
  };
  const later = routeOf("PAGINATION_PATTERNS", toText(rule?.[2] ?? ""), values);
  if (later !== undefined) return later;
  throw new SiteError({ message: `PAGINATION_PATTERNS has no [first, url, save_as] for page ${number}` });
}
