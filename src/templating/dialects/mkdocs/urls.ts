import { posix } from "node:path";
import type { Context } from "../../../jinja/index.js";
import {
  Markup,
  defineFunctions,
  dictGet,
  escapeHtml,
  isDict,
  isTruthy,
  passContext,
  toText,
} from "../../../jinja/values/index.js";
import { isExternal } from "../../../markdown/html/links.js";
import { relativeUrl } from "../../../site/routes.js";
import { FieldObject } from "./field-object.js";

/** MkDocs' two filters. Both write a path from the site's root as a URL from the page in the context. */
export function urlFilters(): Record<string, unknown> {
  return defineFunctions({
    "url(value)": passContext((context: Context, value: unknown) => urlIn(context, value)),
    "script_tag(script)": passContext((context: Context, script: unknown) => scriptTag(context, script)),
  });
}

/** @param pageUrl Undefined outside any page, where the URL starts with `baseUrl`. */
export function urlFrom(pageUrl: string | undefined, baseUrl: string, written: string): string {
  const path = written.replaceAll("\\", "/") || ".";
  if (isExternal(path) || path[0] === "/" || path[0] === "#") return path;
  if (pageUrl === undefined) return baseUrl === "" || baseUrl.endsWith("/") ? baseUrl + path : `${baseUrl}/${path}`;
  const above = path.includes("..") ? (/^(?:\.\.\/)*/.exec(posix.normalize(path))?.[0] ?? "") : "";
  return above + relativeUrl(pageUrl, path);
}

/** An item of `extra_javascript` is a path, or a mapping that has one. */
export function pathOf(value: unknown): string {
  return toText(isDict(value) ? dictGet(value, "path") : value);
}

function urlIn(context: Context, value: unknown): string {
  const page = context.resolve("page");
  const pageUrl = page instanceof FieldObject ? toText(page.getAttribute("url")) : undefined;
  return urlFrom(pageUrl, pageUrl === undefined ? toText(context.resolve("base_url")) : "", pathOf(value));
}

function scriptTag(context: Context, script: unknown): Markup {
  const option = (name: string): unknown => (isDict(script) ? (dictGet(script, name) ?? false) : false);
  const type = isDict(script) ? option("type") : pathOf(script).endsWith(".mjs") && "module";
  const attributes = [
    `src="${escapeHtml(urlIn(context, script))}"`,
    ...(isTruthy(type) ? [`type="${escapeHtml(toText(type))}"`] : []),
    ...["defer", "async"].filter((name) => isTruthy(option(name))),
  ];
  return new Markup(`<script ${attributes.join(" ")}></script>`);
}
