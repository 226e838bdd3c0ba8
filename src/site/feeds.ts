import type { Page } from "./page.js";
import { listingFolderOf } from "./routes.js";
import type { Site } from "./site.js";

const FEED_LENGTH = 20;

/** Where a page's feed goes. The home page has one, and so has each section and term with dated pages. */
export function feedRouteOf(site: Site, page: Page): string | undefined {
  if (!page.isListing || !page.isRendered || !site.editionOf(page).config.feeds) return undefined;
  const hasFeed = page.kind === "home" || candidatesOf(site, page).some(isEntry);
  return hasFeed ? `${listingFolderOf(page.route)}feed.xml` : undefined;
}

/** Newest first, whatever the listing's own order. */
export function feedEntriesOf(site: Site, page: Page): Page[] {
  return candidatesOf(site, page)
    .filter(isEntry)
    .sort((a, b) => (b.date?.[0] ?? 0) - (a.date?.[0] ?? 0))
    .slice(0, FEED_LENGTH);
}

function candidatesOf(site: Site, page: Page): readonly Page[] {
  return site.editionOf(page).allPagesOf(page);
}

function isEntry(page: Page): boolean {
  return page.date !== undefined && page.isRendered;
}
