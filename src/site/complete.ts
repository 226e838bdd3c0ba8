import { posix } from "node:path";
import type { FrontMatter } from "../sources/page-fields.js";
import { howToRaise } from "../sources/work-limits.js";
import { placeAssets } from "./assets.js";
import type { Edition } from "./edition.js";
import { displacedFallbacks, fallbackRouteOf } from "./fallback.js";
import { type Listing, Page, type PageFault } from "./page.js";
import { folderOf, listingFolderOf, parseRoute } from "./routes.js";
import type { Site } from "./site.js";
import { slugify } from "./slug.js";

/** Runs the Jinja that front matter may hold. It reports a fault itself, and then answers undefined. */
export interface Evaluator {
  text(page: Page, key: keyof FrontMatter, template: string): string | undefined;
  items(page: Page, key: keyof FrontMatter, expression: string): readonly unknown[] | undefined;
}

export interface Completion {
  readonly site: Site;
  readonly evaluator: Evaluator;
  readonly fault: PageFault;
}

/** Finishes the model with all that depends on templates: permalinks, generated pages, listings and assets' places. */
export function completeSite(assets: readonly string[], completion: Completion): void {
  const { site } = completion;
  for (const page of site.all) if (!isGenerator(page)) applyPermalink(page, completion);
  for (const edition of site.editions) generatePages(edition, completion);
  for (const edition of site.editions) {
    const displaced = edition.config.fallback ? displacedFallbacks(edition) : [];
    if (displaced.length > 0) site.replace(edition, new Map(displaced.map((page) => [page, []])));
  }
  placeAssets(site, assets.concat(site.demos));
  site.forget();
  if (site.editions.length > 1) linkTranslations(site.all);
  for (const edition of site.editions) {
    for (const page of edition.all) page.listing = listingOf(page, edition, completion);
  }
}

function isGenerator(page: Page): boolean {
  return page.fields.forEach !== undefined;
}

function expand(page: Page, key: keyof FrontMatter, text: string, evaluator: Evaluator): string | undefined {
  return /\{[{%#]/.test(text) ? evaluator.text(page, key, text) : text;
}

export function applyPermalink(page: Page, { evaluator, fault }: Completion): void {
  // The home page is wherever its language's root is.
  if (page.fields.permalink === undefined || page.kind === "home") return;
  const permalink = expand(page, "permalink", page.fields.permalink, evaluator);
  if (permalink === undefined) return;
  const parsed = parseRoute(permalink, page.kind === "file");
  if ("fault" in parsed) fault(page, "permalink", `the permalink "${permalink}" ${parsed.fault}`);
  else page.route = fallbackRouteOf(page, parsed.route);
}

function generatePages(edition: Edition, completion: Completion): void {
  const generators = edition.all.filter((page) => {
    if (!isGenerator(page)) return false;
    if (page.kind === "page" || page.kind === "file") return true;
    completion.fault(page, "forEach", `for_each cannot be on a ${page.kind} page: put it in a file of its own`);
    return false;
  });
  if (generators.length === 0) return;
  // An expression sees the pages that have files of their own, and neither generators nor what they make.
  completion.site.replace(edition, new Map(generators.map((generator) => [generator, []])));
  const made = generators.flatMap((generator) => {
    const items = completion.evaluator.items(generator, "forEach", generator.fields.forEach ?? "") ?? [];
    if (isTooMany(generator, "forEach", items.length, completion)) return [];
    return items.map((value, index) => generatePage(generator, { index, value }, completion));
  });
  // Pages that are not rendered may share a route, but not an id.
  const ids = new Set<string>();
  for (const page of made) {
    if (ids.has(page.id)) page.id += `#${page.item?.index}`;
    ids.add(page.id);
  }
  completion.site.replace(edition, new Map([[edition.home, [edition.home, ...made]]]));
}

function isTooMany(page: Page, key: "forEach" | "paginate", count: number, { site, fault }: Completion): boolean {
  const { pages } = site.config.jinja.limits;
  if (count <= pages) return false;
  const [made, most] = [count.toLocaleString("en"), pages.toLocaleString("en")];
  fault(page, key, `this makes ${made} pages, and the limit is ${most}; ${howToRaise("pages")}`);
  return true;
}

function generatePage(generator: Page, item: Page["item"], completion: Completion): Page {
  const page = new Page(generator.kind, generator.lang, generator.key, generator.source, generator.id);
  page.isFallback = generator.isFallback;
  page.item = item;
  page.parent = generator.parent;
  page.fields = generator.fields;
  page.date = generator.date;
  page.title = expand(page, "title", generator.title, completion.evaluator)?.trim() ?? generator.title;
  page.slug = slugify(expand(page, "slug", page.fields.slug ?? "", completion.evaluator) ?? "") || slugify(page.title);
  page.route = page.kind === "file" ? generator.route : `${generator.parent?.route ?? ""}${page.slug}/`;
  applyPermalink(page, completion);
  // By route rather than by position, so that inserting an item leaves the other pages as they were. It is a new
  // object, as the view that the templates above were given goes by the old id.
  const identity = { id: `${generator.id}#${page.route}`, key: `${generator.key}#${item?.index}` };
  return Object.assign(new Page(page.kind, page.lang, page.key, page.source), page, identity);
}

function linkTranslations(pages: readonly Page[]): void {
  const groups = new Map<string, Page[]>();
  for (const page of pages) {
    // A taxonomy `tags` and a page `tags.md` are not translations of each other.
    const key = page.kind === "taxonomy" || page.kind === "term" ? `/${page.key}` : page.key;
    if (page.isRendered) groups.set(key, [...(groups.get(key) ?? []), page]);
  }
  for (const group of groups.values()) {
    for (const page of group) page.translations = group.filter((other) => other.lang !== page.lang);
  }
}

export function listingOf(page: Page, edition: Edition, completion: Completion): Listing | undefined {
  const { paginate } = page.fields;
  const over = paginate === false ? undefined : paginate?.over;
  if (over === undefined && !page.isListing) return undefined;
  const items = over === undefined ? page.pages : (completion.evaluator.items(page, "paginate", over) ?? []);
  // A list of terms is an index to scan, so the site's page size does not split it.
  const usual = page.kind === "taxonomy" ? undefined : edition.config.paginate;
  const size = paginate === false ? undefined : (paginate?.size ?? usual);
  const count = size === undefined ? 1 : Math.max(1, Math.ceil(items.length / size));
  if (over !== undefined && isTooMany(page, "paginate", count, completion)) return undefined;
  const url = paginate === false ? undefined : paginate?.url;
  // As in a browser, ".." stops at the root.
  const pattern =
    url === undefined
      ? `${listingFolderOf(page.route)}page/{number}/`
      : posix.join("/", folderOf(page.route), url).slice(1);
  const routes = Array.from({ length: count }, (_, index) =>
    index === 0 ? page.route : pattern.replaceAll("{number}", `${index + 1}`),
  );
  return { items, size, routes };
}
