import { type DateTime, dictGet, escapeToText, isDict, toText } from "../../jinja/values/index.js";
import { rewriteLinks } from "../../markdown/html/links.js";
import { languageTagOf } from "../../site/locales.js";
import type { Page } from "../../site/page.js";
import type { PageView } from "../../templating/views/page-view.js";
import type { SiteViews } from "../../templating/views/site-views.js";

/** What a feed says, in any format. Its URLs have the site's host. */
export interface Channel {
  readonly title: string;
  readonly siteTitle: string | undefined;
  readonly description: string | undefined;
  readonly language: string;
  readonly url: string;
  readonly feedUrl: string;
  /** That of the newest entry. The time of the build would make every build's output differ. */
  readonly updated: DateTime | undefined;
  readonly authors: readonly string[];
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly title: string;
  readonly url: string;
  readonly published: DateTime;
  readonly updated: DateTime;
  readonly authors: readonly string[];
  readonly terms: readonly string[];
  /** These two are HTML. */
  readonly summary: string | undefined;
  readonly content: string | undefined;
}

/** It reads the site through views, as a template would. */
export function readChannel(views: SiteViews, page: Page, route: string): Channel {
  const { site } = views;
  const { origin } = site.config;
  const listing = views.view(page);
  const settings = views.siteIn(site.editionOf(page));
  const entries = (listing.internal("feedEntries") as readonly PageView[]).map((entry) => readEntry(entry, origin));
  const siteTitle = textOf(settings.get("title"));
  const isHome = page.kind === "home";
  const ownTitle = isHome && siteTitle !== undefined ? undefined : textOf(listing.getAttribute("title"));
  return {
    title: [ownTitle, siteTitle].filter((part) => part !== undefined).join(" · "),
    siteTitle,
    description: textOf(listing.getAttribute("description") ?? (isHome ? settings.get("description") : undefined)),
    language: languageTagOf(page.lang),
    url: origin + toText(listing.getAttribute("url") ?? site.config.basePath),
    feedUrl: origin + site.urlOf(route),
    updated: entries.map(({ updated }) => updated).sort((a, b) => b.epochMilliseconds - a.epochMilliseconds)[0],
    authors: namesOf(settings.get("author")),
    entries,
  };
}

function readEntry(entry: PageView, origin: string): Entry {
  const url = origin + toText(entry.getAttribute("url"));
  const html = (field: string): string | undefined => {
    const value = entry.getAttribute(field);
    return value === undefined ? undefined : rewriteLinks(escapeToText(value), (href) => absoluteUrl(href, url));
  };
  const terms = [...(entry.getAttribute("terms") as ReadonlyMap<string, PageView[]>).values()].flat();
  const published = entry.getAttribute("date") as DateTime;
  return {
    title: toText(entry.getAttribute("title")),
    url,
    published,
    updated: (entry.getAttribute("updated") as DateTime | undefined) ?? published,
    authors: namesOf(entry.getAttribute("author")),
    terms: terms.map((term) => toText(term.getAttribute("title"))),
    summary: html("summary") || undefined,
    content: html("content"),
  };
}

function absoluteUrl(href: string, base: string): string {
  return URL.canParse(href, base) ? new URL(href, base).href : href;
}

/** An author may be a name, a dict with a `name`, or a list of either. */
function namesOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(namesOf);
  const name = textOf(isDict(value) ? dictGet(value, "name") : value);
  return name === undefined ? [] : [name];
}

function textOf(value: unknown): string | undefined {
  return value === undefined || value === null || value === "" ? undefined : toText(value);
}
