import { type DateTime, dictGet, escapeToText, isDict, toText } from "../jinja/values/index.js";
import { rewriteLinks } from "../markdown/links.js";
import { feedRouteOf } from "../site/feeds.js";
import type { DictView } from "../templating/views/dict-view.js";
import type { PageView } from "../templating/views/page-view.js";
import type { OutputKind } from "./output.js";
import { XML_DECLARATION, escapeXml } from "./xml.js";

/** The Atom feed of each listing. */
export const feeds: OutputKind = {
  plan({ site, pages, claims }) {
    for (const page of pages) {
      const path = feedRouteOf(site, page);
      if (path === undefined) continue;
      claims.offer({
        path,
        label: `the feed of ${page.label}`,
        sourcePath: page.path,
        recipe: `feed ${page.lang} ${page.kind} ${page.id}`,
        render: ({ views }) =>
          renderFeed(views.view(page), site.urlOf(path), views.siteIn(site.editionOf(page)), site.config.origin),
      });
    }
  },
};

/** It reads the site through views, as a template would. */
function renderFeed(listing: PageView, feedUrl: string, site: DictView, origin: string): string {
  const entries = listing.internal("feedEntries") as readonly PageView[];
  const siteTitle = textOf(site.get("title"));
  const isHome = listing.page.kind === "home";
  const ownTitle = isHome && siteTitle !== undefined ? undefined : textOf(listing.getAttribute("title"));
  const title = [ownTitle, siteTitle].filter((part) => part !== undefined).join(" · ");
  const description = listing.getAttribute("description") ?? (isHome ? site.get("description") : undefined);
  const newest = entries.map(updatedOf).sort((a, b) => b.epochMilliseconds - a.epochMilliseconds)[0];
  const authors = authorsOf(site.get("author"));
  const url = origin + toText(listing.getAttribute("url"));
  return lines([
    XML_DECLARATION,
    `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${escapeXml(listing.page.lang)}">`,
    element("title", title),
    element("subtitle", textOf(description)),
    `<link rel="self" type="application/atom+xml" href="${escapeXml(origin + feedUrl)}"/>`,
    alternateLink(url),
    element("id", url),
    // The time of the build would make every build's output differ.
    element("updated", newest?.isoformat() ?? "1970-01-01T00:00:00+00:00"),
    ...(authors.length > 0 ? authors : authorsOf(siteTitle ?? title)),
    ...entries.map((entry) => renderEntry(entry, origin)),
    "</feed>\n",
  ]);
}

function renderEntry(entry: PageView, origin: string): string {
  const url = origin + toText(entry.getAttribute("url"));
  const html = (field: string): string | undefined => {
    const value = entry.getAttribute(field);
    return value === undefined ? undefined : rewriteLinks(escapeToText(value), (href) => absoluteUrl(href, url));
  };
  const terms = [...(entry.getAttribute("terms") as ReadonlyMap<string, PageView[]>).values()].flat();
  return lines([
    "<entry>",
    element("title", toText(entry.getAttribute("title"))),
    alternateLink(url),
    element("id", url),
    element("published", (entry.getAttribute("date") as DateTime).isoformat()),
    element("updated", updatedOf(entry).isoformat()),
    ...authorsOf(entry.getAttribute("author")),
    ...terms.map((term) => `<category term="${escapeXml(toText(term.getAttribute("title")))}"/>`),
    element("summary", html("summary") || undefined, ' type="html"'),
    element("content", html("content"), ' type="html"'),
    "</entry>",
  ]);
}

function absoluteUrl(href: string, base: string): string {
  return URL.canParse(href, base) ? new URL(href, base).href : href;
}

function updatedOf(entry: PageView): DateTime {
  return (entry.getAttribute("updated") ?? entry.getAttribute("date")) as DateTime;
}

/** An author may be a name, a dict with a `name`, or a list of either. */
function authorsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(authorsOf);
  const name = textOf(isDict(value) ? dictGet(value, "name") : value);
  return name === undefined ? [] : [`<author>${element("name", name)}</author>`];
}

function textOf(value: unknown): string | undefined {
  return value === undefined || value === null || value === "" ? undefined : toText(value);
}

function alternateLink(url: string): string {
  return `<link rel="alternate" type="text/html" href="${escapeXml(url)}"/>`;
}

function element(name: string, text: string | undefined, attributes = ""): string | undefined {
  return text === undefined ? undefined : `<${name}${attributes}>${escapeXml(text)}</${name}>`;
}

function lines(parts: readonly (string | undefined)[]): string {
  return parts.filter((part) => part !== undefined).join("\n");
}
