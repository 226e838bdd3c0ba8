import type { Page } from "../site/page.js";
import type { Site } from "../site/site.js";
import { FixedText } from "./fixed-text.js";
import type { OutputKind } from "./output.js";
import { XML_DECLARATION, escapeXml } from "./xml.js";

/** The protocol's limit for one file. */
const MOST_URLS = 50_000;
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';

export const sitemaps: OutputKind = {
  plan({ site, pages, claims }) {
    if (!site.config.sitemap || claims.has("sitemap.xml")) return;
    const listed = pages.filter(isListed);
    const wording = { label: "the sitemap", sourcePath: undefined, recipeChange: "the pages' URLs or dates changed" };
    for (const [path, text] of renderSitemaps(site, listed)) claims.claim(new FixedText(path, text, wording));
  },
};

/** A fallback repeats its original, unless it lists the pages of its own language. */
function isListed(page: Page): boolean {
  if (page.kind === "file" || page.kind === "404" || page.isNotFound || page.fields.sitemap === false) return false;
  return !page.isFallback || page.isListing;
}

/** The sitemap, by output path. Past the protocol's limit, `sitemap.xml` is an index of several. */
function renderSitemaps(site: Site, pages: readonly Page[]): Map<string, string> {
  const location = (route: string): string => `<loc>${escapeXml(site.config.origin + site.urlOf(route))}</loc>`;
  const entries = pages.map((page) => `<url>${location(page.route)}${lastModified(page)}</url>`);
  if (entries.length <= MOST_URLS) return new Map([["sitemap.xml", document("urlset", entries)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < entries.length; start += MOST_URLS) {
    files.set(`sitemap-${files.size + 1}.xml`, document("urlset", entries.slice(start, start + MOST_URLS)));
  }
  const index = Array.from(files.keys(), (route) => `<sitemap>${location(route)}</sitemap>`);
  return files.set("sitemap.xml", document("sitemapindex", index));
}

function lastModified(page: Page): string {
  const moment = page.updated ?? page.date;
  if (moment === undefined) return "";
  return `<lastmod>${new Date(moment[0] + moment[1] * 60_000).toISOString().slice(0, 10)}</lastmod>`;
}

function document(root: string, entries: readonly string[]): string {
  return `${XML_DECLARATION}\n<${root} ${NAMESPACE}>\n${entries.join("\n")}\n</${root}>\n`;
}
