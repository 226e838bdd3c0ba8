import type { MarkdownIt } from "markdown-it";
import { Markup, TemplateRuntimeError } from "../../jinja/index.js";
import { lipsumWith } from "../../jinja/internal.js";
import {
  CalendarDate,
  DateTime,
  defineFunctions,
  isTruthy,
  isUndefined,
  passContext,
  toArray,
  toText,
  typeName,
} from "../../jinja/values/index.js";
import { type Surroundings, renderMarkdown } from "../../markdown/converter.js";
import { isExternal } from "../../markdown/html/links.js";
import { restoreCode } from "../../markdown/literal-code.js";
import { withoutMargin } from "../../markdown/shortcodes/marks.js";
import { slugify } from "../../site/slug.js";
import { digestText, hexOf } from "../../sources/digest.js";
import type { SiteEnvironment } from "../environment.js";
import type { TemplateHost } from "../host.js";
import { type Message, messageKeyOf } from "../translations.js";
import { PageView } from "../views/page-view.js";
import { formatDate } from "./date-filter.js";
import { urlFor, urlOfPage } from "./url-for.js";

/** Gives templates the site's functions and filters. Each works on whichever build is in progress when it is called. */
export function installFunctions(env: SiteEnvironment, markdown: () => MarkdownIt): void {
  const globals = defineFunctions({
    "get_page(path)": (path: unknown) => getPage(env, path),
    "url_for(path, hash?)": (path: unknown, hash: unknown) => urlFor(env.host, path, isTruthy(hash ?? false)),
    "lipsum(n?, html?, min?, max?)": lipsumWith(() => seededRandom(env.host)),
  });
  // A filter that takes the context is not folded into compiled code, which outlives the site's settings.
  const filters = defineFunctions({
    "absolute_url(url)": passContext((_: unknown, url: unknown) =>
      absoluteUrl(env.host, url instanceof PageView ? urlOfPage(url) : toText(url)),
    ),
    "markdown(text)": passContext((_: unknown, text: unknown) => {
      return new Markup(text === null ? "" : convert(env.host, markdown(), text));
    }),
    "date(value, format?)": passContext((_: unknown, value: unknown, format: unknown) => {
      return formatDate(env.host, value, format);
    }),
    "random(seq)": passContext((_: unknown, items: unknown) => choose(env, toArray(items))),
    "slugify(text)": (text: unknown) => slugify(toText(text)),
  });
  Object.assign(env.globals, globals);
  Object.assign(env.filters, filters);
  env.policies["json.dumps_kwargs"] = { ...env.policies["json.dumps_kwargs"], default: jsonFormOf };
  installTranslations(env);
}

function convert(host: TemplateHost, md: MarkdownIt, text: unknown): string {
  const { marker } = host.scope;
  if (marker === undefined) return host.resolveWikilinks(renderMarkdown(md, toText(text), surroundingsOf(host)));
  const source = restoreCode(text instanceof Markup ? withoutMargin(toText(text)) : toText(text));
  const html = renderMarkdown(md, source, surroundingsOf(host));
  marker.noteConversion(source, html);
  return html;
}

function surroundingsOf(host: TemplateHost): Surroundings {
  const { scope } = host;
  return {
    language: scope.edition.config.language,
    uniqueName: (text) => hexOf((scope.seed = digestText(`${scope.seed} ${text}`))),
    warn: (warning) => host.warnOfMarkdown(warning, scope.page),
  };
}

/** A missing page is undefined, so that `{% if get_page(...) %}` can ask; using it is an error that says why. */
function getPage(env: SiteEnvironment, path: unknown): unknown {
  // An undefined path prints as "", which would name the home page.
  if (isUndefined(path)) return path;
  const name = toText(path);
  const page = path instanceof PageView ? path : env.host.pageAt(name);
  return page ?? new env.undefined({ hint: `get_page() finds no published page "${name}" in content/` });
}

/** Front matter and data are full of dates, which Python's `tojson` refuses. */
function jsonFormOf(value: unknown): unknown {
  if (value instanceof DateTime || value instanceof CalendarDate || value instanceof Date) return value.toJSON();
  const advice = value instanceof PageView ? '; give it the fields that you need, as in {"url": page.url}' : "";
  throw new TemplateRuntimeError(`Object of type ${typeName(value)} is not JSON serializable${advice}`);
}

function absoluteUrl({ snapshot }: TemplateHost, url: string): string {
  if (isExternal(url)) return url;
  const { origin, basePath } = snapshot.site.config;
  return origin + (`${url}/`.startsWith(basePath) && url !== "" ? url : basePath + url.replace(/^\//, ""));
}

function choose(env: SiteEnvironment, items: readonly unknown[]): unknown {
  if (items.length === 0) return new env.undefined({ hint: "No random item, sequence was empty." });
  return items[Math.floor(seededRandom(env.host) * items.length)];
}

/** From 0 up to 1, and the same in every build of a page. */
function seededRandom({ scope }: TemplateHost): number {
  scope.seed = digestText(`${scope.seed}`);
  return scope.seed / 2 ** 48;
}

/** @param newstyle Whether `gettext` itself fills in the placeholders, as in Jinja's option of that name. */
export function installTranslations(env: SiteEnvironment, newstyle: boolean = true): void {
  const translate = (message: Message): string | undefined => {
    const { lookups, scope } = env.host;
    return lookups.read("message", messageKeyOf(scope.edition.config.language, message));
  };
  const pgettext = (context: string | undefined, id: string): string => translate({ context, id }) ?? id;
  const npgettext = (context: string | undefined, id: string, plural: string, count: number): string =>
    translate({ context, id, count }) ?? (count === 1 ? id : plural);
  env.installGettextCallables(
    (id) => pgettext(undefined, id),
    (id, plural, count) => npgettext(undefined, id, plural, count),
    { pgettext, npgettext, newstyle },
  );
}
