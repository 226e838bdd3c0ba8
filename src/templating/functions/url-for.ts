import { posix } from "node:path";
import { TemplateRuntimeError } from "../../jinja/index.js";
import { isUndefined, toText } from "../../jinja/values/index.js";
import { isExternal } from "../../markdown/html/links.js";
import { folderOf, outputPathOf, splitUrl } from "../../site/routes.js";
import { hexOf } from "../../sources/digest.js";
import type { TemplateHost } from "../host.js";
import { withinRoot } from "../lookups.js";
import { AssetView } from "../views/asset-view.js";
import { PageView } from "../views/page-view.js";

const HASH_LENGTH = 8;

/** `url_for(path, hash)`. A path is tried from the site's root, then from the folder of the page's file. */
export function urlFor(host: TemplateHost, target: unknown, withHash: boolean): string {
  const { lookups, snapshot } = host;
  const written =
    target instanceof PageView
      ? urlOfPage(target).slice(snapshot.site.config.basePath.length - 1)
      : nameOf(target, "url_for");
  if (isExternal(written)) return written;
  // A file's name may itself hold a "#" or a "?".
  const whole = findRoute(host, written);
  const [path, suffix] = whole === undefined ? splitUrl(written) : [written, ""];
  const route = whole ?? findRoute(host, path);
  if (route === undefined) {
    throw new TemplateRuntimeError(`url_for() finds no static file, content file or generated path "${written}"`);
  }
  const url = snapshot.site.urlOf(route);
  if (!withHash) return url + suffix;
  const version = hexOf(lookups.read("output", outputPathOf(route))).slice(0, HASH_LENGTH);
  return `${url}?v=${version}${suffix.replace(/^\?/, "&")}`;
}

function findRoute(host: TemplateHost, path: string): string | undefined {
  const { lookups, scope } = host;
  const isRelative = /^\.\.?\//.test(path) && scope.page?.source !== undefined;
  let route = isRelative ? undefined : lookups.read("route", path);
  if (route === undefined) for (const name of besidePage(host, path)) route ??= lookups.read("route", name);
  return route;
}

/** Where a relative path leads from the page's file: `trip.md` has files beside it, and in `trip/`. */
export function besidePage({ scope }: TemplateHost, path: string): string[] {
  const name = scope.page?.source?.name;
  if (name === undefined || path.startsWith("/")) return [];
  const folders = [folderOf(name), scope.page?.key.replace(/#\d+$/, "") ?? ""];
  return [...new Set(folders.map((folder) => withinRoot(posix.join("content", folder, path))))];
}

export function urlOfPage(view: PageView): string {
  const url = view.getAttribute("url");
  if (typeof url === "string") return url;
  throw new TemplateRuntimeError(`${view.page.label} has no URL, as it has "render: false"`);
}

export function nameOf(target: unknown, caller: string): string {
  if (target instanceof AssetView) return `/content/${target.asset.source}`;
  if (target !== null && !isUndefined(target)) return toText(target);
  throw new TemplateRuntimeError(
    `${caller}() needs a path, but was given ${target === null ? "None" : "an undefined value"}`,
  );
}
