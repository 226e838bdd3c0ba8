import { Page } from "../../../site/page.js";
import type { Site } from "../../../site/site.js";
import type { Lookup } from "../../../tracking/lookups.js";
import type { Snapshot } from "../../snapshot.js";
import { Blog } from "./blog.js";
import { type Grouping, groupingOf } from "./roles.js";

/** All that a render can ask of a blog. Each is about a page, which for the whole blog is its home page. */
const QUESTIONS = {
  template: (blog, page) => blog.roleOf(page).template,
  listing: (blog, page) => blog.roleOf(page).articles !== undefined,
  period: (blog, page) => blog.roleOf(page).period ?? [],
  "other taxonomy": (_, page) => page.kind === "taxonomy" && groupingOf(page) === undefined,
  "listed articles": (blog, page) => blog.roleOf(page).articles ?? [],
  "number of articles": (blog, page) => blog.roleOf(page).articles?.length ?? 0,
  "page size": (_, page) => page.listing?.size,
  articles: (blog) => blog.articles,
  pages: (blog) => blog.pages(false),
  "hidden pages": (blog) => blog.pages(true),
  periods: (blog): readonly Page[] => blog.periods,
  list: (blog, _, grouping) => blog.allOf(grouping as Grouping),
  groups: (blog, page, grouping) => blog.groupsOf(page, grouping as Grouping),
  // Themes link to every group, so one that has no page leads home.
  route: (_, page, __, site) => (page.isRendered || site.hasRoute(page.route) ? page.route : ""),
  key: (_, page, key, site) => site.written.get(page, key),
} satisfies Record<string, (blog: Blog, page: Page, detail: string, site: Site) => unknown>;

export type Question = keyof typeof QUESTIONS;
export type Answer<Name extends Question> = ReturnType<(typeof QUESTIONS)[Name]>;

/** They last as long as the model that they were made from. */
const blogs = new WeakMap<Site, readonly Blog[]>();

export function arrange(site: Site): void {
  blogs.set(
    site,
    site.editions.map((edition) => new Blog(site, edition)),
  );
  site.forget();
}

export function blogOf(site: Site, page: Page): Blog {
  return blogs.get(site)?.[site.editions.indexOf(site.editionOf(page))] as Blog;
}

export function answer<Name extends Question>(site: Site, question: Name, page: Page, detail: string): Answer<Name> {
  return QUESTIONS[question](blogOf(site, page), page, detail, site) as Answer<Name>;
}

export function nameOf(question: Question, page: Page, detail: string): string {
  return `${question}\0${page.id}\0${detail}`;
}

function partsOf(name: string): [question: Question, id: string, detail: string] {
  return name.split("\0") as [Question, string, string];
}

export const pelicanLookup: Lookup<Snapshot> = {
  answer(name, { site }) {
    const [question, id, detail] = partsOf(name);
    const page = site.page(id);
    const value: unknown = page && answer(site, question, page, detail);
    return Array.isArray(value) ? value.map((item: unknown) => (item instanceof Page ? item.id : item)) : value;
  },
  describeChange(name, { site }) {
    const [question, id, detail] = partsOf(name);
    const page = site.page(id);
    const owner = page?.kind === "home" ? "the site" : (page?.label ?? "a page that it showed");
    return `the ${`${detail} ${question}`.trim()} of ${owner} changed`;
  },
};
