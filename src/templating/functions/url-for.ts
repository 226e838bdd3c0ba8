import { posix } from "node:path";
import { TemplateRuntimeError } from "../../jinja/index.js";
import { freezeMap, isUndefined, toText } from "../../jinja/values/index.js";
import { isExternal } from "../../markdown/links.js";
import { decodePath, folderOf, outputPathOf, splitUrl } from "../../site/routes.js";
import { hexOf } from "../../sources/digest.js";
import type { ImageOptions, ImageSource } from "../../outputs/picture/sizing.js";
import { withinRoot } from "../lookups.js";
import type { Rendering } from "../host.js";
import { AssetView } from "../views/asset-view.js";
import { PageView } from "../views/page-view.js";

const HASH_LENGTH = 8;

/** `url_for(path, hash)`. A path is tried from the site's root, then from the folder of the page's file. */
export function urlFor(rendering: Rendering, target: unknown, withHash: boolean): string {
  const { lookups, inputs } = rendering;
  const written =
    target instanceof PageView
      ? urlOfPage(target).slice(inputs.site.config.basePath.length - 1)
      : nameOf(target, "url_for");
  if (isExternal(written)) return written;
  // A file's name may itself hold a "#" or a "?".
  const whole = findRoute(rendering, written);
  const [path, suffix] = whole === undefined ? splitUrl(written) : [written, ""];
  const route = whole ?? findRoute(rendering, path);
  if (route === undefined) {
    throw new TemplateRuntimeError(`url_for() finds no static file, content file or generated path "${written}"`);
  }
  const url = inputs.site.urlOf(route);
  if (!withHash) return url + suffix;
  const version = hexOf(lookups.read("output", outputPathOf(route))).slice(0, HASH_LENGTH);
  return `${url}?v=${version}${suffix.replace(/^\?/, "&")}`;
}

function findRoute(rendering: Rendering, path: string): string | undefined {
  const { lookups, scope } = rendering;
  const isRelative = /^\.\.?\//.test(path) && scope.page?.source !== undefined;
  let route = isRelative ? undefined : lookups.read("route", path);
  if (route === undefined) for (const name of besidePage(rendering, path)) route ??= lookups.read("route", name);
  return route;
}

/** `image(path, ...)`: plans a resized copy, and gives its `url`, `width` and `height`. */
export function resizedImage(rendering: Rendering, target: unknown, options: ImageOptions): unknown {
  const { inputs, images } = rendering;
  const request = images.plan(findImage(rendering, nameOf(target, "image")), options);
  inputs.log.requestImage(request);
  const { path, width, height } = request;
  return freezeMap(new Map(Object.entries({ url: inputs.site.urlOf(path), width, height })));
}

function findImage(rendering: Rendering, written: string): ImageSource {
  for (const path of new Set([written, decodePath(written)])) {
    const rooted = withinRoot(path);
    for (const name of [...besidePage(rendering, path), `static/${rooted}`, `content/${rooted}`, rooted]) {
      const hash = rendering.lookups.read("file", name);
      const file = rendering.inputs.files.find(name);
      if (hash !== undefined && file !== undefined) return { name, file, hash };
    }
  }
  throw new TemplateRuntimeError(`image() finds no file "${written}" beside the page, in static/ or in content/`);
}

/** Where a relative path leads from the page's file: `trip.md` has files beside it, and in `trip/`. */
function besidePage({ scope }: Rendering, path: string): string[] {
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

function nameOf(target: unknown, caller: string): string {
  if (target instanceof AssetView) return `/content/${target.asset.source}`;
  if (target !== null && !isUndefined(target)) return toText(target);
  throw new TemplateRuntimeError(
    `${caller}() needs a path, but was given ${target === null ? "None" : "an undefined value"}`,
  );
}
