import { HtmlScanner } from "./html-scanner.js";

type Resolve = (href: string) => string;

const URL_ATTRIBUTES = new Set(["href", "src", "poster", "srcset"]);
const HAS_SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** One image of a `srcset`: a URL, which may hold commas but not end in one, and then its size. */
const IMAGE_CANDIDATE = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

/**
 * Passes each URL in the `href`, `src`, `poster` and `srcset` attributes of `html` to `resolve`, except those with a
 * scheme or a host, and puts the answers in their place. All else stays as written.
 */
export function rewriteLinks(html: string, resolve: Resolve): string {
  const scanner = new HtmlScanner(html);
  let rewritten = "";
  let copied = 0;
  for (let tag = scanner.nextWithAttributes(); tag; tag = scanner.nextWithAttributes()) {
    for (const { name, value, start, end } of scanner.attributes(tag)) {
      if (!URL_ATTRIBUTES.has(name)) continue;
      const resolved = name === "srcset" ? resolveSrcset(value, resolve) : resolveUrl(value, resolve);
      if (resolved === value) continue;
      rewritten += `${html.slice(copied, start)}"${escapeAttribute(resolved)}"`;
      copied = end;
    }
  }
  return rewritten + html.slice(copied);
}

export function isExternal(url: string): boolean {
  return HAS_SCHEME_OR_HOST.test(url);
}

function resolveUrl(written: string, resolve: Resolve): string {
  const url = written.trim();
  if (url === "" || isExternal(url)) return written;
  const resolved = resolve(url);
  return resolved === url ? written : resolved;
}

function resolveSrcset(srcset: string, resolve: Resolve): string {
  return srcset.replace(
    IMAGE_CANDIDATE,
    (_, url: string, size: string | undefined) => resolveUrl(url, resolve).replaceAll(" ", "%20") + (size ?? ""),
  );
}

function escapeAttribute(value: string): string {
  return value.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** The URLs that `rewriteLinks` would pass, in order. */
export function listLinks(html: string): string[] {
  const urls: string[] = [];
  if (!html.includes("=")) return urls;
  rewriteLinks(html, (url) => {
    urls.push(url);
    return url;
  });
  return urls;
}
