import { posix } from "node:path";
import { DateTime } from "../../../jinja/values/index.js";
import type { Edition } from "../../../site/edition.js";
import { Page } from "../../../site/page.js";
import { outputPathOf, parseRoute } from "../../../site/routes.js";
import type { Site } from "../../../site/site.js";
import { termSlug } from "../../../site/slug.js";
import { PageView } from "../../views/page-view.js";
import { laterRouteOf, routeOf } from "./paths.js";
import { PelicanSettings, namesIn } from "./settings.js";

/** Pelican's three ways to group articles, each with its plural. */
export const GROUPINGS = { tag: "tags", category: "categories", author: "authors" } as const;
export type Grouping = keyof typeof GROUPINGS;
export const PERIODS = ["year", "month", "day"] as const;

/** What a page is to a Pelican theme. */
export interface Role {
  /** Without `.html`. */
  readonly template: string;
  /** Set for a listing. */
  readonly articles?: readonly Page[];
  /** A year, and perhaps a month and a day. */
  readonly period?: readonly number[];
}

/** One language of a site as Pelican would have it. It adds to the model the listings that themes link to. */
export class Blog {
  readonly settings: PelicanSettings;
  /** Newest first. */
  readonly articles: readonly Page[];
  readonly periods: Page[] = [];
  private readonly roles = new Map<Page, Role>();
  /** By slug. */
  private readonly groups = {
    tag: new Map<string, Page>(),
    category: new Map<string, Page>(),
    author: new Map<string, Page>(),
  };
  private readonly added: Page[] = [];
  /** The page that has each output path, or an alias there. */
  private readonly taken = new Map<string, Page>();

  constructor(
    private readonly site: Site,
    private readonly edition: Edition,
  ) {
    this.settings = new PelicanSettings(edition.config, edition.home.route);
    this.articles = newestFirst(edition.pages);
    for (const page of edition.all) if (page.isRendered) this.take(page);
    for (const page of edition.all) this.roles.set(page, this.usualRoleOf(page));
    for (const grouping of Object.keys(GROUPINGS) as Grouping[]) this.group(grouping);
    // Themes link to these from SITEURL, which all languages share.
    if (edition === site.main) {
      for (const name of this.settings.list("DIRECT_TEMPLATES")) this.addDirect(String(name));
      for (const depth of PERIODS.keys()) this.addPeriods(depth);
    }
    edition.all = edition.all.concat(this.added);
    for (const [page, role] of this.roles) this.paginate(page, role);
  }

  roleOf(page: Page): Role {
    return this.roles.get(page) ?? { template: "page" };
  }

  /** The pages for a menu, or else those that ask to stay out of sight. */
  pages(areHidden: boolean): Page[] {
    const isOwn = (page: Page): boolean =>
      page.kind === "page" || (page.kind === "section" && page.source !== undefined);
    const nameOf = ({ key }: Page): string => posix.basename(key);
    return this.edition.all
      .filter((page) => isOwn(page) && isShown(page) && this.roleOf(page).template === "page")
      .filter(({ fields }) => (fields.sitemap === false) === areHidden)
      .sort(
        (a, b) =>
          ascending(a.fields.weight ?? Infinity, b.fields.weight ?? Infinity) || ascending(nameOf(a), nameOf(b)),
      );
  }

  /** Those that have articles. Tags are in order of use, and the others by name. */
  allOf(grouping: Grouping): Page[] {
    const groups = [...new Set(this.articles.flatMap((article) => this.groupsOf(article, grouping)))];
    if (grouping === "tag") return groups;
    groups.sort((a, b) => ascending(a.slug, b.slug));
    return grouping === "category" && this.settings.get("REVERSE_CATEGORY_ORDER") === true ? groups.reverse() : groups;
  }

  /** Those that a page is in. */
  groupsOf(page: Page, grouping: Grouping): Page[] {
    const terms = termsOf(page, grouping);
    if (terms.length > 0) return terms;
    return [
      ...new Set(this.namesOf(page, grouping).flatMap((name) => this.groups[grouping].get(termSlug(name)) ?? [])),
    ];
  }

  private take(page: Page): void {
    for (const alias of page.fields.aliases ?? []) {
      const parsed = parseRoute(alias, false);
      if ("route" in parsed) this.taken.set(outputPathOf(parsed.route), page);
    }
    this.taken.set(outputPathOf(page.route), page);
  }

  private usualRoleOf(page: Page): Role {
    if (isArticle(page)) return { template: "article" };
    if (page.kind === "taxonomy") return { template: GROUPINGS[groupingOf(page) ?? "tag"], articles: this.articles };
    const articles = newestFirst(this.listedBy(page));
    if (page.kind === "home") {
      const isElsewhere = articles.length === 0 || this.settings.text("INDEX_SAVE_AS") !== "index.html";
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

  private listedBy(page: Page): readonly Page[] {
    const { paginate } = page.fields;
    if (!paginate || paginate.over === undefined) return page.isListing ? this.edition.allPagesOf(page) : [];
    return (page.listing?.items ?? []).flatMap((item) => (item instanceof PageView ? item.page : []));
  }

  /** The names of a page's groups, where no taxonomy gives it any. */
  private namesOf(page: Page, grouping: Grouping): string[] {
    const written = [GROUPINGS[grouping], grouping].map((key) => this.site.written.get(page, key));
    const names = written.map((value) =>
      namesIn(typeof value === "string" && grouping === "tag" ? value.split(",") : value),
    );
    const own = names.find((each) => each.length > 0);
    if (own !== undefined || grouping === "tag") return own ?? [];
    if (grouping === "author") return namesIn(this.edition.config.values.get("author"));
    const { parent } = page;
    const isInFolder = parent?.kind === "section" && this.settings.get("USE_FOLDER_AS_CATEGORY") === true;
    return [
      isInFolder
        ? (parent.writtenTitle ?? posix.basename(parent.key))
        : this.settings.text("DEFAULT_CATEGORY") || "misc",
    ];
  }

  /** Takes the terms of the site's own taxonomy, and adds a page for each other name that an article has. */
  private group(grouping: Grouping): void {
    const groups = this.groups[grouping];
    const terms = this.edition.taxonomies.flatMap((taxonomy) =>
      groupingOf(taxonomy) === grouping ? taxonomy.pages : [],
    );
    for (const term of terms) groups.set(termSlug(term.title), term).set(term.slug, term);
    const setting = `${grouping.toUpperCase()}_SAVE_AS`;
    const joined = new Map<Page, Set<Page>>();
    for (const article of this.articles) {
      for (const name of termsOf(article, grouping).length > 0 ? [] : this.namesOf(article, grouping)) {
        const slug = termSlug(name);
        const pattern = this.settings.text(setting);
        const route = (): string | undefined =>
          routeOf(setting, pattern && this.edition.home.route + pattern, { slug, name: slug });
        const group = groups.get(slug) ?? this.add("term", `${grouping}:${slug}`, name, route());
        groups.set(slug, group);
        joined.set(group, (joined.get(group) ?? new Set()).add(article));
      }
    }
    for (const [group, articles] of joined) {
      group.pages = [...group.pages, ...articles];
      this.roles.set(group, { template: grouping, articles: newestFirst(group.pages) });
    }
  }

  /** A listing that the site already has at the template's path takes the template. */
  private addDirect(template: string): void {
    const setting = `${template.toUpperCase().replace(/\W/g, "_")}_SAVE_AS`;
    const route = routeOf(
      setting,
      this.settings.get(setting) === undefined ? `${template}.html` : this.settings.text(setting),
    );
    if (route === undefined) return;
    const page = this.taken.get(outputPathOf(route)) ?? this.add("section", `direct:${template}`, template, route);
    const role = this.roles.get(page);
    const isListing = role === undefined || (role.template === "index" && page.route === route);
    if (isListing) this.roles.set(page, { template, articles: role?.articles ?? this.articles });
  }

  private addPeriods(depth: number): void {
    const setting = `${PERIODS[depth]?.toUpperCase()}_ARCHIVE_SAVE_AS`;
    const pattern = this.settings.text(setting);
    const lists = new Map<string, Page[]>();
    for (const article of pattern === "" ? [] : this.articles) {
      const date = new DateTime(...(article.date ?? [0, 0]));
      const period = PERIODS.slice(0, depth + 1).map((field) => date.getAttribute(field) as number);
      const name = period.join("-");
      const articles = lists.get(name) ?? [];
      if (articles.push(article) > 1) continue;
      lists.set(name, articles);
      const page = this.add("section", `period:${name}`, name, routeOf(setting, pattern, { date }));
      this.roles.set(page, { template: "period_archives", articles, period });
      this.periods.push(page);
    }
  }

  /** It is not rendered if it has no route, or if one of the site's own pages is there. */
  private add(kind: "term" | "section", key: string, title: string, route: string | undefined): Page {
    const page = new Page(kind, this.edition.config.language, key, undefined);
    Object.assign(page, { title, slug: termSlug(title), route: route ?? "", parent: this.edition.home });
    if (route === undefined || this.taken.has(outputPathOf(route))) page.fields = { render: false };
    else this.take(page);
    this.added.push(page);
    return page;
  }

  private paginate(page: Page, { template, articles }: Role): void {
    if (articles === undefined) {
      // Its template has no way to the later pages.
      const isOwnListing = page.listing !== undefined && page.fields.jinja !== true && page.isListing;
      if (isOwnListing) page.listing = { items: page.listing?.items ?? [], size: undefined, routes: [page.route] };
      return;
    }
    const size = this.sizeOf(page, template);
    const count = size === undefined ? 1 : Math.max(1, Math.ceil(articles.length / size));
    const routes = Array.from({ length: count }, (_, index) =>
      index === 0 ? page.route : laterRouteOf(this.settings, page.route, index + 1, index + 1 === count),
    );
    page.listing = { items: articles, size, routes };
  }

  private sizeOf({ fields: { paginate } }: Page, template: string): number | undefined {
    const forTemplate = this.settings.entry("PAGINATED_TEMPLATES", template);
    if (forTemplate === undefined || paginate === false) return undefined;
    const size = paginate?.size ?? forTemplate ?? this.settings.get("DEFAULT_PAGINATION");
    return typeof size === "number" && size >= 1 ? Math.floor(size) : undefined;
  }
}

export function ascending<T extends string | number>(a: T, b: T): number {
  return Number(a > b) - Number(a < b);
}

/** Which of Pelican's a taxonomy is, by its name. */
export function groupingOf(taxonomy: Page | undefined): Grouping | undefined {
  const key = taxonomy?.key.toLowerCase();
  return Object.entries(GROUPINGS).find((names) => names.some((name) => name === key))?.[0] as Grouping | undefined;
}

function termsOf({ terms }: Page, grouping: Grouping): Page[] {
  return terms.filter(({ parent }) => groupingOf(parent) === grouping);
}

function isShown(page: Page): boolean {
  return page.isRendered && !page.isNotFound;
}

function isArticle(page: Page): boolean {
  return page.kind === "page" && page.date !== undefined && isShown(page);
}

function newestFirst(pages: readonly Page[]): Page[] {
  return pages.filter(isArticle).sort((a, b) => (b.date?.[0] ?? 0) - (a.date?.[0] ?? 0));
}
