import { freezeMap } from "../../jinja/values/index.js";
import type { FirstHeading } from "../../markdown/converted.js";
import type { Edition } from "../../site/edition.js";
import { FEED_FILES, feedEntriesOf, feedsOf, hasFeedEntries } from "../../site/feeds.js";
import { dateTimeOf } from "../../site/field-values.js";
import { languageTagOf } from "../../site/locales.js";
import type { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { languageNameOf } from "../translations.js";
import { AssetView } from "./asset-view.js";

export interface FieldHost {
  readonly site: Site;
  readonly bodies: { firstHeading(page: Page): FirstHeading | undefined; backlinksOf(page: Page): readonly Page[] };
  /** The view of a page, or a read-only list of views for a list of pages. */
  view(page: Page | undefined): unknown;
  list(items: readonly unknown[]): readonly unknown[];
  entry(edition: Edition, id: string): unknown;
  meta(page: Page): unknown;
  item(page: Page): unknown;
}

type Field = (page: Page, host: FieldHost) => unknown;

/** These win over a front matter key of the same name, which stays in `page.meta`. */
const COMPUTED_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ["title", (page) => page.title],
  ["date", (page) => dateTimeOf(page.date)],
  ["updated", (page) => dateTimeOf(page.updated)],
  ["description", (page) => page.fields.description],
  ["slug", (page) => page.slug],
  ["url", (page, { site }) => (page.isRendered ? site.urlOf(page.route) : undefined)],
  ["source", (page) => page.source?.name],
  ["kind", (page) => page.kind],
  ["lang", (page) => page.lang],
  ["parent", (page, host) => host.view(page.parent)],
  ["prev", (page, host) => host.view(page.prev)],
  ["next", (page, host) => host.view(page.next)],
  ["ancestors", (page, host) => host.list(page.ancestors)],
  ["pages", (page, host) => host.list(page.pages)],
  ["sections", (page, host) => host.list(page.sections)],
  ["all_pages", (page, host) => host.list(host.site.editionOf(page).allPagesOf(page))],
  ["translations", (page, host) => host.list(page.translations)],
  ["terms", termsOf],
  [
    "assets",
    (page, { site }) => Object.freeze(page.assets.map((asset) => new AssetView(asset, site.urlOf(asset.route)))),
  ],
  ["meta", (page, host) => host.meta(page)],
]);

/** These yield to a front matter key of the same name, so that a new one breaks no site. */
const YIELDING_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ["title_in_content", isTitleInContent],
  ["feed_url", feedUrlOf],
  ["feeds", feedListOf],
  [
    "has_posts",
    (page, { site }) =>
      site
        .editionOf(page)
        .allPagesOf(page)
        .some(({ date }) => date !== undefined),
  ],
  ["related", relatedOf],
  [
    "backlinks",
    (page, host) => (host.site.usesKey("backlinks") ? undefined : host.list(host.bodies.backlinksOf(page))),
  ],
  ["tree_prev", (page, host) => treeNeighbourOf(page, host, -1)],
  ["tree_next", (page, host) => treeNeighbourOf(page, host, 1)],
  ["tree_trail", treeTrailOf],
  ["is_fallback", (page) => page.isFallback],
  ["original", originalOf],
  ["language_tag", (page) => languageTagOf(page.lang)],
  ["language_name", (page) => languageNameOf(page.lang)],
]);

/** The value of `page.NAME`, for every name but those of the body. */
export function fieldOf(page: Page, name: string, host: FieldHost): unknown {
  const computed = COMPUTED_FIELDS.get(name);
  if (computed !== undefined) return computed(page, host);
  if (page.item !== undefined && name === (page.fields.as ?? "item")) return host.item(page);
  const { fields } = page;
  // These are read leniently (`draft: yes`, `tags: a, b`), so the reading is more use than the spelling.
  if (name === "draft" || name === "weight") return fields[name];
  if (fields.terms !== undefined && Object.hasOwn(fields.terms, name)) return Object.freeze(fields.terms[name]);
  const written = host.site.written.get(page, name);
  return written === undefined ? YIELDING_FIELDS.get(name)?.(page, host) : written;
}

/** Whether the generator works the field out, rather than taking it from the page's front matter or text. */
export function isWorkedOut(name: string): boolean {
  return COMPUTED_FIELDS.has(name) || YIELDING_FIELDS.has(name);
}

/** The names that `fieldOf` knows for a page. */
export function fieldNamesOf(page: Page, site: Site): string[] {
  const own = [...site.written.keysOf(page), ...Object.keys(page.fields.terms ?? {})];
  if (page.item !== undefined) own.push(page.fields.as ?? "item");
  return [...COMPUTED_FIELDS.keys(), ...own, "draft", "weight", ...YIELDING_FIELDS.keys()];
}

/** What the paginator and the feed ask of a listing. `number` counts from 1. */
export const LISTING_FIELDS = {
  items({ listing }: Page, host: FieldHost, number: number): unknown {
    if (listing?.size === undefined) return listing && host.list(listing.items);
    return host.list(listing.items.slice((number - 1) * listing.size, number * listing.size));
  },
  count: ({ listing }: Page): unknown => listing?.routes.length,
  urls: ({ listing }: Page, { site }: FieldHost): unknown =>
    Object.freeze(listing?.routes.map((route) => site.urlOf(route))),
  urlOfPage: ({ listing }: Page, { site }: FieldHost, number: number): unknown =>
    urlOf(site, listing?.routes[number - 1]),
  feedEntries: (page: Page, host: FieldHost): unknown => host.list(feedEntriesOf(host.site, page)),
};

function urlOf(site: Site, route: string | undefined): string | undefined {
  return route === undefined ? undefined : site.urlOf(route);
}

/** Themes take it for Atom, so it is that wherever the site has it. */
function feedUrlOf(page: Page, { site }: FieldHost): unknown {
  const feeds = feedsOf(site, page);
  return urlOf(site, (feeds.find(({ format }) => format === "atom") ?? feeds[0])?.route);
}

function feedListOf(page: Page, { site }: FieldHost): unknown {
  const feeds = hasFeedEntries(site, page) ? feedsOf(site, page) : [];
  return Object.freeze(
    feeds.map(({ format, route }) => {
      const { name, type } = FEED_FILES[format];
      return freezeMap(new Map(Object.entries({ format, name, type, url: site.urlOf(route) })));
    }),
  );
}

/** Templates that were written for a key of this name expect nothing from the pages that lack it. */
function relatedOf(page: Page, host: FieldHost): unknown {
  return host.site.usesKey("related") ? undefined : host.list(host.site.editionOf(page).relatedTo(page));
}

function treeNeighbourOf(page: Page, host: FieldHost, step: -1 | 1): unknown {
  return host.view(host.site.readingOrderOf(host.site.editionOf(page)).neighbourOf(page, step));
}

function treeTrailOf(page: Page, host: FieldHost): unknown {
  const edition = host.site.editionOf(page);
  const trail = host.site.readingOrderOf(edition).trailOf(page);
  return Object.freeze(trail.map(({ id }) => host.entry(edition, id)));
}

function originalOf({ isFallback, translations }: Page, host: FieldHost): unknown {
  return isFallback ? host.view(translations.find(({ lang }) => lang === host.site.config.language)) : undefined;
}

function termsOf(page: Page, host: FieldHost): unknown {
  const { taxonomies } = host.site.editionOf(page);
  const termsIn = (taxonomy: Page): unknown => host.list(page.terms.filter((term) => term.parent === taxonomy));
  return freezeMap(new Map(taxonomies.map((taxonomy) => [taxonomy.key, termsIn(taxonomy)])));
}

/** Whether the text has the title as its own main heading, so that a layout should not print it again. */
function isTitleInContent(page: Page, host: FieldHost): boolean {
  const { fields, title } = page;
  const heading = host.bodies.firstHeading(page);
  if (heading === undefined || !(heading.leading || heading.level === 1)) return false;
  return fields.title === undefined || (heading.leading && (heading.text === title || heading.text === fields.title));
}
