import { type Stats, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { escapeHtml } from "../../jinja/values/index.js";
import { decodePath, outputPathOf, splitUrl, urlOfRoute } from "../../site/routes.js";
import type { Preview } from "../preview.js";

export type Answer =
  | { readonly kind: "page"; readonly status: number; readonly html: Buffer }
  | { readonly kind: "file"; readonly path: string; readonly size: number }
  | { readonly kind: "redirect"; readonly status: number; readonly location: string };

type BuiltSite = Pick<Preview, "folder" | "basePath" | "linkedOrigin" | "errors">;

const WRITTEN_URL = /(?<=\b(?:(?:href|src|action)=|url\()["']?)https?:[^\s"'<>)]*/g;

/** What the built site has at a request's target, which is a path and a query. */
export function answerFor(site: BuiltSite, target: string): Answer {
  const { folder, basePath } = site;
  const [urlPath, query] = splitUrl(target);
  const route = routeOf(urlPath, basePath);
  if (route === undefined) {
    const isAboveHome = urlPath === "/" || routeOf(`${urlPath}/`, basePath) === "";
    return isAboveHome ? { kind: "redirect", status: 302, location: basePath + query } : missingPage(site, "");
  }
  const path = outputPathOf(route);
  // Dotfiles are for the host, not for visitors. A folder may be .well-known, or that of a tag such as ".NET".
  const stats = /(?:^|\/)\.[^/]*$/.test(path) ? undefined : statsOfFile(join(folder, path));
  if (stats !== undefined) {
    if (!/\.html?$/i.test(path)) return { kind: "file", path, size: stats.size };
    return { kind: "page", status: 200, html: pageIn(join(folder, path), site) };
  }
  if (statsOfFile(join(folder, path, "index.html")) === undefined) return missingPage(site, route);
  return { kind: "redirect", status: 301, location: urlOfRoute(basePath, `${path}/`) + query };
}

/** The place in the site that a URL's path names. Undefined if it is outside the base path, or could lead outside. */
export function routeOf(urlPath: string, basePath: string): string | undefined {
  const [path, base] = [decodePath(urlPath), decodePath(basePath)];
  const isPlain = !/[\\\0]|\/\/|\/\.\.?(?:\/|$)/.test(path);
  return isPlain && path.startsWith(base) ? path.slice(base.length) : undefined;
}

function pageIn(file: string, { linkedOrigin, basePath }: BuiltSite): Buffer {
  const html = readFileSync(file);
  if (linkedOrigin === "") return html;
  const home = linkedOrigin + basePath;
  const local = html
    .toString("latin1")
    .replace(WRITTEN_URL, (url) => (`${url}/`.startsWith(home) ? basePath + url.slice(home.length) : url));
  return Buffer.from(local, "latin1");
}

function missingPage(site: BuiltSite, route: string): Answer {
  const { folder, basePath, errors } = site;
  // It may be the very page that failed.
  if (errors.length > 0) {
    const lines = errors.map(({ path, line, message }) => [path, line, ` ${message}`].filter(Boolean).join(":").trim());
    return plainPage(500, "The build failed", `<pre>${escapeHtml(lines.join("\n"))}</pre>`);
  }
  // A language has its own 404 page in its folder.
  const candidates = [join(folder, route.split("/")[0] ?? "", "404.html"), join(folder, "404.html")];
  const own = candidates.find((file) => statsOfFile(file) !== undefined);
  if (own !== undefined) return { kind: "page", status: 404, html: pageIn(own, site) };
  return plainPage(404, "Not found", `<p><a href="${escapeHtml(basePath)}">Go to the home page</a></p>`);
}

function plainPage(status: number, title: string, body: string): Answer {
  const head = `<meta name="color-scheme" content="light dark"><title>${title}</title>`;
  const html = `<!doctype html>\n<html lang="en"><head>${head}</head><body><h1>${title}</h1>${body}</body></html>\n`;
  return { kind: "page", status, html: Buffer.from(html) };
}

function statsOfFile(file: string): Stats | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? stats : undefined;
  } catch {
    // Besides being absent, the name may be too long, or go through a file.
    return undefined;
  }
}
