import type { FeedFormat } from "../sources/config.js";
import type { Page } from "./page.js";
import { listingFolderOf } from "./routes.js";
import type { Site } from "./site.js";

const FEED_LENGTH = 20;

export const FEED_FILES: Readonly<Record<FeedFormat, { name: string; file: string; type: string }>> = {
  atom: { name: "Atom", file: "feed.xml", type: "application/atom+xml" },
  rss: { name: "RSS", file: "rss.xml", type: "application/rss+xml" },
  json: { name: "JSON Feed", file: "feed.json", type: "application/feed+json" },
};

export interface Feed {
  readonly format: FeedFormat;
  readonly route: string;
}

/** A page's feeds, one in each of the site's formats. The home page has them, and each section and term with entries. */
export function feedsOf(site: Site, page: Page): Feed[] {
  if (!page.isListing || !page.isRendered) return [];
  const { feeds } = site.editionOf(page).config;
  if (feeds.length === 0 || (page.kind !== "home" && !hasFeedEntries(site, page))) return [];
  return feeds.map((format) => ({ format, route: listingFolderOf(page.route) + FEED_FILES[format].file }));
}

export function hasFeedEntries(site: Site, page: Page): boolean {
  return candidatesOf(site, page).some(isEntry);
}

/** Newest first, whatever the listing's own order. */
export function feedEntriesOf(site: Site, page: Page): Page[] {
  return candidatesOf(site, page)
    .filter(isEntry)
    .sort((a, b) => (b.date?.[0] ?? 0) - (a.date?.[0] ?? 0))
    .slice(0, FEED_LENGTH);
}

function candidatesOf(site: Site, page: Page): readonly Page[] {
  return page.kind === "taxonomy" ? [] : site.editionOf(page).allPagesOf(page);
}

/** A fallback is in its own language's feed already. */
function isEntry(page: Page): boolean {
  return page.date !== undefined && page.isRendered && !page.isFallback && !page.isNotFound;
}
