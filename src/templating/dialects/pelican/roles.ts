import { posix } from "node:path";
import type { Edition } from "../../../site/edition.js";
import type { Listing, Page } from "../../../site/page.js";
import type { Site } from "../../../site/site.js";
import { PageView } from "../../views/page-view.js";
import { laterRouteOf } from "./paths.js";
import { type PelicanSettings, namesIn } from "./settings.js";

/** Pelican's three ways to group articles, each with its plural. */
export const GROUPINGS = { tag: "tags", category: "categories", author: "authors" } as const;
export type Grouping = keyof typeof GROUPINGS;

/** What a page is to a Pelican theme. */
export interface Role {
  /** Without `.html`. */
  readonly template: string;
  /** Set for a listing. */
  readonly articles?: readonly Page[];
  /** A year, and perhaps a month and a day. */
  readonly period?: readonly number[];
}

export function usualRoleOf(page: Page, edition: Edition, settings: PelicanSettings): Role {
  if (isArticle(page)) return { template: "article" };
  if (page.kind === "taxonomy")
    return { template: GROUPINGS[groupingOf(page) ?? "tag"], articles: newestFirst(edition.pages) };
  const articles = newestFirst(listedBy(page, edition));
  if (page.fields.layout === "page") return { template: "page" };
  if (page.kind === "home") {
    const isElsewhere = articles.length === 0 || settings.text("INDEX_SAVE_AS") !== "index.html";
    return isElsewhere && page.source !== undefined ? { template: "page" } : { template: "index", articles };
  }
  if (articles.length === 0) return { template: "page" };
  if (page.kind === "term") return { template: groupingOf(page.parent) ?? "tag", articles };
  if (page.kind === "section") return { template: "category", articles };
  // A text that is a template shows its own items.
  return page.fields.jinja === true || page.source?.format !== "markdown"
    ? { template: "page" }
    : { template: "index", articles };
}

function listedBy(page: Page, edition: Edition): readonly Page[] {
  const { paginate } = page.fields;
  if (!paginate || paginate.over === undefined) return page.isListing ? edition.allPagesOf(page) : [];
  return (page.listing?.items ?? []).flatMap((item) => (item instanceof PageView ? item.page : []));
}

/** The names of a page's groups, where no taxonomy gives it any. */
export function namesOf(site: Site, page: Page, grouping: Grouping, settings: PelicanSettings): string[] {
  const written = [GROUPINGS[grouping], grouping].map((key) => site.written.get(page, key));
  const names = written.map((value) =>
    namesIn(typeof value === "string" && grouping === "tag" ? value.split(",") : value),
  );
  const own = names.find((each) => each.length > 0);
  if (own !== undefined || grouping === "tag") return own ?? [];
  if (grouping === "author") return namesIn(site.editionOf(page).config.values.get("author"));
  const { parent } = page;
  const isInFolder = parent?.kind === "section" && settings.get("USE_FOLDER_AS_CATEGORY") === true;
  return [
    isInFolder ? (parent.writtenTitle ?? posix.basename(parent.key)) : settings.text("DEFAULT_CATEGORY") || "misc",
  ];
}

export function listingOf(page: Page, { template, articles }: Role, settings: PelicanSettings): Listing | undefined {
  if (articles === undefined) {
    // The template of a page has no way to later pages, though a text that is a template may have.
    const isOnePage = page.isListing && page.fields.jinja !== true;
    return isOnePage && page.listing ? { ...page.listing, size: undefined, routes: [page.route] } : page.listing;
  }
  const size = sizeOf(page, template, settings);
  const count = size === undefined ? 1 : Math.max(1, Math.ceil(articles.length / size));
  const routes = Array.from({ length: count }, (_, index) =>
    index === 0 ? page.route : laterRouteOf(settings, page.route, index + 1, index + 1 === count),
  );
  return { items: articles, size, routes };
}

function sizeOf({ fields: { paginate } }: Page, template: string, settings: PelicanSettings): number | undefined {
  const forTemplate = settings.entry("PAGINATED_TEMPLATES", template);
  if (forTemplate === undefined || paginate === false) return undefined;
  const size = paginate?.size ?? forTemplate ?? settings.get("DEFAULT_PAGINATION");
  return typeof size === "number" && size >= 1 ? Math.floor(size) : undefined;
}

export function ascending<T extends string | number>(a: T, b: T): number {
  return Number(a > b) - Number(a < b);
}

/** Which of Pelican's a taxonomy is, by its name. */
export function groupingOf(taxonomy: Page | undefined): Grouping | undefined {
  const key = taxonomy?.key.toLowerCase();
  return Object.entries(GROUPINGS).find((names) => names.some((name) => name === key))?.[0] as Grouping | undefined;
}

export function termsOf({ terms }: Page, grouping: Grouping): Page[] {
  return terms.filter(({ parent }) => groupingOf(parent) === grouping);
}

export function isShown(page: Page): boolean {
  return page.isRendered && !page.isNotFound;
}

function isArticle(page: Page): boolean {
  return page.kind === "page" && page.date !== undefined && isShown(page);
}

export function newestFirst(pages: readonly Page[]): Page[] {
  return pages.filter(isArticle).sort((a, b) => (b.date?.[0] ?? 0) - (a.date?.[0] ?? 0));
}
