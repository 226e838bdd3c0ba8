import type { Variables } from "../../../jinja/index.js";
import { DateTime, Tuple, toText } from "../../../jinja/values/index.js";
import type { Page } from "../../../site/page.js";
import { outputPathOf } from "../../../site/routes.js";
import type { PageView } from "../../views/page-view.js";
import { PERIODS } from "./blog.js";
import { Content, listOf } from "./content.js";
import { GroupArticles } from "./group-articles.js";
import { Group } from "./group.js";
import { type Getters, paginationOf } from "./paginator.js";
import { pageNameOf } from "./paths.js";
import { GROUPINGS, type Grouping } from "./roles.js";
import type { Scene } from "./scene.js";
import { KNOWN_SETTINGS, SETTING_NAME } from "./settings.js";

/** What a layout is given. Nothing is read until a template names it, so a page depends only on what it uses. */
export function variablesOf(scene: Scene, page: Page, layout: string, number: number): Variables {
  const getters = { ...ofBlog(scene, page, number), ...ofPage(scene, page, layout, number) };
  const settings = scene.settingsOf(page);
  const values = scene.host.views.siteIn(scene.host.snapshot.site.editionOf(page));
  const known = new Map<string, unknown>();
  const has = (name: unknown): name is string =>
    typeof name === "string" && (Object.hasOwn(getters, name) || SETTING_NAME.test(name));
  const get = (name: string): unknown => {
    if (!known.has(name)) known.set(name, Object.hasOwn(getters, name) ? getters[name]?.() : settings.get(name));
    return known.get(name);
  };
  // A proxy, as a theme may ask for any setting, and that the site has no such key must be recorded too.
  return new Proxy<Variables>(
    {},
    {
      get: (_, name) => (has(name) ? get(name) : undefined),
      getOwnPropertyDescriptor: (_, name) => (has(name) ? { enumerable: true, configurable: true } : undefined),
      ownKeys: () => [...new Set([...Object.keys(getters), ...KNOWN_SETTINGS, ...values.keys()])].filter(has),
    },
  );
}

function ofBlog(scene: Scene, page: Page, number: number): Getters {
  const { site } = scene.host.snapshot;
  const { home } = site.editionOf(page);
  const all = (grouping: Grouping) => (): Tuple[] => withArticles(scene, scene.ask("list", home, grouping));
  return {
    articles: () => listOf(scene, scene.ask("articles", home)),
    all_articles: () => listOf(scene, scene.ask("articles", home)),
    dates: () => byDate(scene, page, scene.ask("articles", home)),
    pages: () => listOf(scene, scene.ask("pages", home)),
    // Its name before Pelican 3.7.
    PAGES: () => listOf(scene, scene.ask("pages", home)),
    hidden_pages: () => listOf(scene, scene.ask("hidden pages", home)),
    hidden_articles: () => [],
    drafts: () => [],
    tags: all("tag"),
    categories: all("category"),
    authors: all("author"),
    tag_cloud: () => tagCloudOf(scene, home),
    period_archives: () => periodArchivesOf(scene, site.main.home),
    output_file() {
      const url = number === 1 ? undefined : scene.host.views.view(page).internal("urlOfPage", number);
      return outputPathOf(url === undefined ? scene.urlOf(page) : toText(url).slice(site.config.basePath.length));
    },
  };
}

function ofPage(scene: Scene, page: Page, layout: string, number: number): Getters {
  const template = scene.ask("template", page);
  const content = new Content(scene, page);
  if (layout === "article.html" || (template === "article" && layout !== "page.html")) {
    return { article: () => content, category: () => content.getAttribute("category"), blog: () => true };
  }
  if (layout === "page.html" || !scene.ask("listing", page)) return { page: () => content };
  const isUsualLayout = layout === `${template}.html`;
  if (isUsualLayout) warnOfText(scene, page, layout, number);
  const isOldestFirst = (): boolean => scene.settingsOf(page).get("NEWEST_FIRST_ARCHIVES") === false;
  const isPaginated = scene.settingsOf(page).entry("PAGINATED_TEMPLATES", template) !== undefined;
  const terms = (): Page[] => (scene.field(page, "pages") as readonly PageView[]).map((view) => view.page);
  return {
    ...(!isUsualLayout && { page: () => content }),
    // Themes ask this before they link to later pages, which a section's own "paginate" can also bring about.
    DEFAULT_PAGINATION: () => scene.ask("page size", page) ?? scene.settingsOf(page).get("DEFAULT_PAGINATION"),
    blog: () => true,
    articles: () => listOf(scene, scene.ask("listed articles", page)),
    dates: () => byDate(scene, page, scene.ask("listed articles", page)),
    ...(template === "period_archives" ? periodOf(scene, page) : { page_name: () => pageNameOf(scene.urlOf(page)) }),
    ...(Object.hasOwn(GROUPINGS, template) && { [template]: () => new Group(scene, page) }),
    // Any further taxonomy is shown as if it were the tags.
    ...(template === "tags" && scene.ask("other taxonomy", page) && { tags: () => withArticles(scene, terms()) }),
    ...(isPaginated && paginationOf(scene, page, number, "articles", () => false)),
    ...(isPaginated && paginationOf(scene, page, number, "dates", isOldestFirst)),
  };
}

function warnOfText(scene: Scene, page: Page, layout: string, number: number): void {
  if (number > 1 || !scene.field(page, "word_count")) return;
  scene.host.snapshot.log.warn({
    path: page.path,
    message: `this text is not shown: a Pelican theme's ${layout} has no place for it`,
    notes: ['To show it in place of the list of articles, add "layout: page".'],
  });
}

function withArticles(scene: Scene, groups: readonly Page[]): Tuple[] {
  return groups.map((group) => new Tuple([new Group(scene, group), new GroupArticles(scene, group)]));
}

/** Pelican had this until 3.6, and many themes still count on it. The step of the most used tags is 1. */
function tagCloudOf(scene: Scene, home: Page): Tuple[] {
  const steps = Number(scene.settingsOf(home).get("TAG_CLOUD_STEPS"));
  const tags = scene
    .ask("list", home, "tag")
    .map((tag) => [new Group(scene, tag), scene.ask("number of articles", tag)] as const);
  const most = tags.reduce((largest, [, count]) => Math.max(largest, count), 0);
  const stepOf = (count: number): number => Math.floor(steps - ((steps - 1) * Math.log(count)) / (Math.log(most) || 1));
  return tags.sort(([a], [b]) => a.compare(b) ?? 0).map(([tag, count]) => new Tuple([tag, stepOf(count)]));
}

function byDate(scene: Scene, page: Page, articles: readonly Page[]): readonly unknown[] {
  const list = listOf(scene, articles);
  return scene.settingsOf(page).get("NEWEST_FIRST_ARCHIVES") === false ? list.toReversed() : list;
}

function periodOf(scene: Scene, page: Page): Getters {
  const numbers = scene.ask("period", page);
  const names = scene.host.snapshot.translations.dateNamesOf(page.lang, "%B");
  const monthOf = (month: number): string => new DateTime(Date.UTC(2024, month - 1), 0).strftime("%B", names);
  return {
    period: () => new Tuple(numbers.map((part, index) => (PERIODS[index] === "month" ? monthOf(part) : part))),
    period_num: () => new Tuple(numbers),
  };
}

function periodArchivesOf(scene: Scene, home: Page): Map<string, unknown> {
  const archiveOf = (page: Page): Map<string, unknown> => {
    const articles = scene.ask("listed articles", page);
    const period = Object.entries(periodOf(scene, page)).map(([name, get]) => [name, get()] as const);
    const url = scene.urlOf(page);
    const rest = {
      url,
      save_as: outputPathOf(url),
      articles: listOf(scene, articles),
      dates: byDate(scene, page, articles),
    };
    return new Map([...period, ...Object.entries(rest)]);
  };
  const isOldestFirst = scene.settingsOf(home).get("NEWEST_FIRST_ARCHIVES") === false;
  const pages = isOldestFirst ? scene.ask("periods", home).toReversed() : scene.ask("periods", home);
  return new Map(
    PERIODS.map((name, depth) => [
      name,
      pages.filter((page) => scene.ask("period", page).length === depth + 1).map(archiveOf),
    ]),
  );
}
