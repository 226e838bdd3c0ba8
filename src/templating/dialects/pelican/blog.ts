import { posix } from "node:path";
import { DateTime } from "../../../jinja/values/index.js";
import type { Edition } from "../../../site/edition.js";
import { Page } from "../../../site/page.js";
import { outputPathOf, parseRoute, urlOfRoute } from "../../../site/routes.js";
import type { Site } from "../../../site/site.js";
import { termSlug } from "../../../site/slug.js";
import { routeOf } from "./paths.js";
import {
  GROUPINGS,
  type Grouping,
  type Role,
  ascending,
  groupingOf,
  isShown,
  listingOf,
  namesOf,
  newestFirst,
  termsOf,
  usualRoleOf,
} from "./roles.js";
import { PelicanSettings } from "./settings.js";

export const PERIODS = ["year", "month", "day"] as const;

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
    for (const page of edition.all) this.roles.set(page, usualRoleOf(page, edition, this.settings));
    for (const grouping of Object.keys(GROUPINGS) as Grouping[]) this.group(grouping);
    // Themes link to these from SITEURL, which all languages share.
    if (edition === site.main) {
      for (const name of this.settings.list("DIRECT_TEMPLATES")) this.addDirect(String(name));
      for (const depth of PERIODS.keys()) this.addPeriods(depth);
    }
    edition.all = edition.all.concat(this.added);
    for (const [page, role] of this.roles) page.listing = listingOf(page, role, this.settings);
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
      ...new Set(
        namesOf(this.site, page, grouping, this.settings).flatMap(
          (name) => this.groups[grouping].get(termSlug(name)) ?? [],
        ),
      ),
    ];
  }

  private take(page: Page): void {
    for (const alias of page.fields.aliases ?? []) {
      const parsed = parseRoute(alias, false);
      if ("route" in parsed) this.taken.set(outputPathOf(parsed.route), page);
    }
    this.taken.set(outputPathOf(page.route), page);
  }

  /** Takes the terms of the site's own taxonomy, and adds a page for each other name that an article has. */
  private group(grouping: Grouping): void {
    const groups = this.groups[grouping];
    const terms = this.edition.taxonomies.flatMap((taxonomy) =>
      groupingOf(taxonomy) === grouping ? taxonomy.pages : [],
    );
    for (const term of terms) groups.set(termSlug(term.title), term).set(term.slug, term);
    const setting = `${grouping.toUpperCase()}_SAVE_AS`;
    const pattern = this.settings.text(setting);
    const routeFor = (slug: string): string | undefined =>
      routeOf(setting, pattern && this.edition.home.route + pattern, { slug, name: slug });
    if (this.edition === this.site.main) for (const term of terms) this.redirect(routeFor(term.slug), term);
    const joined = new Map<Page, Set<Page>>();
    for (const article of this.articles) {
      for (const name of termsOf(article, grouping).length > 0
        ? []
        : namesOf(this.site, article, grouping, this.settings)) {
        const slug = termSlug(name);
        const group = groups.get(slug) ?? this.add("term", `${grouping}:${slug}`, name, routeFor(slug));
        groups.set(slug, group);
        joined.set(group, (joined.get(group) ?? new Set()).add(article));
      }
    }
    for (const [group, articles] of joined) {
      group.pages = [...group.pages, ...articles];
      this.roles.set(group, { template: grouping, articles: newestFirst(group.pages) });
    }
  }

  /** Some themes spell out Pelican's URL for a term. */
  private redirect(route: string | undefined, term: Page): void {
    if (route === undefined || !term.isRendered || this.taken.has(outputPathOf(route))) return;
    term.fields = { ...term.fields, aliases: [...(term.fields.aliases ?? []), urlOfRoute("/", route)] };
    this.take(term);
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
}
