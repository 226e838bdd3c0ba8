import { posix } from "node:path";
import { formatOf } from "./content-name.js";
import type { Page } from "./page.js";
import { decodePath, folderOf, outputPathOf, relativeUrl, splitUrl, urlOfRoute, withBasePath } from "./routes.js";
import type { Site } from "./site.js";

export interface LinkContext {
  readonly site: Site;
  /** Whether the site or its theme has this file in `static/`. */
  isStatic(name: string): boolean;
}

/**
 * The URL, from the host's root, for a link or image in a page's text. It holds wherever the text is shown,
 * unless the site asks for relative links.
 * Undefined if the link names a Markdown file that is no published page.
 */
export function resolveLink(context: LinkContext, page: Page, href: string): string | undefined {
  const [path, suffix] = splitUrl(href);
  const { site } = context;
  if (path === "") return page.isRendered && suffix !== "" ? site.urlOf(page.route) + suffix : href;
  if (site.config.docs?.hasRelativeLinks === true) return relativeLink(context, page, path, suffix);
  const decoded = decodePath(path);
  const isRooted = path.startsWith("/");
  const isMarkdown = formatOf(decoded) === "markdown";
  if (!isRooted || isMarkdown) {
    for (const candidate of sourcePaths(page, decoded)) {
      const route = routeOfTranslation(site, page, candidate, suffix) ?? routeOfSource(context, candidate);
      if (route !== undefined) return site.urlOf(route) + suffix;
    }
  }
  if (isMarkdown) return undefined;
  if (isRooted) return withBasePath(site.config.basePath, href);
  const fromUrl = posix.join(site.urlOf(folderOf(page.route)), path.replace(/(^|\/)\.\.?$/, "$&/"));
  if (isPublished(context, fromUrl)) return fromUrl + suffix;
  const meant = pageOfFolder(site, page, decoded);
  return (meant ? site.urlOf(meant.route) : (untranslatedUrl(context, page, fromUrl) ?? fromUrl)) + suffix;
}

/** The same URL in the main language, if something is published there. */
function untranslatedUrl(context: LinkContext, page: Page, url: string): string | undefined {
  const { site } = context;
  const root = site.urlOf(site.editionOf(page).home.route);
  const inMain = site.urlOf("") + url.slice(root.length);
  return url.startsWith(root) && isPublished(context, inMain) ? inMain : undefined;
}

/** A link that names a file leads there from the page's own URL, and any other stays as it is written. */
function relativeLink(context: LinkContext, page: Page, path: string, suffix: string): string | undefined {
  const decoded = decodePath(path).replace(/(?<=\.md)\/$/, "");
  const isMarkdown = formatOf(decoded) === "markdown";
  if (path.startsWith("/") && !isMarkdown) return path + suffix;
  const name = posix.join(path.startsWith("/") ? "." : folderOf(page.source?.name ?? ""), decoded);
  const route = routeOfContent(context.site, name) ?? (context.isStatic(name) ? name : undefined);
  if (route === undefined) return isMarkdown ? undefined : path + suffix;
  return relativeUrl(urlOfRoute("", page.route), urlOfRoute("", route) || "./") + suffix;
}

/** The linked file's page in the language of the page that links to it. */
function routeOfTranslation(site: Site, page: Page, path: string, suffix: string): string | undefined {
  if (site.editions.length === 1 || !path.startsWith("content/") || formatOf(path) === undefined) return undefined;
  const name = path.slice("content/".length);
  const target = site.pageNamed(name, site.editionOf(page));
  // A translation that links to its original, and to no part of it, offers the other language.
  const isOriginal = target === page && suffix === "" && !page.isFallback;
  if (isOriginal || site.assets.has(name)) return undefined;
  return (target ?? site.pageNamed(name, site.main))?.route;
}

/** The page that `guide/` or `guide` names, from the folder of the linking page's file. */
function pageOfFolder(site: Site, page: Page, path: string): Page | undefined {
  const key = posix.join(sourceFolderOf(page), path).replace(/^\.\/?$|\/$/, "");
  return site.editionOf(page).pageAt(key) ?? site.main.pageAt(key);
}

function isPublished(context: LinkContext, url: string): boolean {
  const { basePath } = context.site.config;
  if (!url.startsWith(basePath)) return false;
  const route = decodePath(url.slice(basePath.length));
  const forms = route === "" || route.endsWith("/") ? [route] : [route, `${route}/`];
  return forms.some((form) => context.site.hasRoute(form) || context.isStatic(outputPathOf(form)));
}

/** Whether the link needs nothing but the base path put before it, whatever pages and files the site has. */
export function isFromRoot(href: string): boolean {
  return href.startsWith("/") && formatOf(decodePath(splitUrl(href)[0])) !== "markdown";
}

/** The files that a link may mean, as paths within the site's folder: what an editor would open comes first. */
function sourcePaths(page: Page, path: string): string[] {
  if (path.startsWith("/"))
    return [`content${path}`, path.slice(1), `static${path}`].map((each) => posix.normalize(each));
  return [posix.join("content", sourceFolderOf(page), path)];
}

function sourceFolderOf(page: Page): string {
  return folderOf(page.source?.name ?? posix.join(page.key, "index"));
}

function routeOfSource(context: LinkContext, path: string): string | undefined {
  const name = path.slice(path.indexOf("/") + 1);
  if (path.startsWith("static/")) return context.isStatic(name) ? name : undefined;
  return path.startsWith("content/") ? routeOfContent(context.site, name) : undefined;
}

/** Where a page's file or an asset, named within `content/`, is published. */
export function routeOfContent(site: Site, name: string): string | undefined {
  const page = site.page(name);
  return page?.isRendered === true ? page.route : site.assets.get(name)?.route;
}
