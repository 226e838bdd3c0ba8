import { HtmlScanner } from "./scanner.js";

type Resolve = (href: string) => string;

type Rewrite = (value: string, resolve: Resolve) => string;

/** The attributes that hold URLs. A name that could mean something else elsewhere has its element in front. */
const URL_ATTRIBUTES = new Map<string, Rewrite>([
  ...["href", "src", "poster", "cite", "formaction", "longdesc", "xlink:href"].map(
    (name) => [name, resolveUrl] as const,
  ),
  ...["body", "table", "tr", "td", "th"].map((element) => [`${element} background`, resolveUrl] as const),
  ["form action", resolveUrl],
  ["object data", resolveUrl],
  ["srcset", resolveSrcset],
  ["imagesrcset", resolveSrcset],
  ["ping", (urls, resolve) => urls.replace(/\S+/g, (url) => resolveUrl(url, resolve).replaceAll(" ", "%20"))],
  ["style", resolveStyle],
]);
const HAS_SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** One image of a `srcset`: a URL, which may hold commas but not end in one, and then its size. */
const IMAGE_CANDIDATE = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;
/** A `url()` of CSS, other than one that names an element of the page. */
const CSS_URL = /\b(url\(\s*)(?:"([^"#][^"]*)"|'([^'#][^']*)'|([^\s"'()#][^\s"'()]*))(?=\s*\))/gi;

/**
 * Passes each URL in the attributes of `html` to `resolve`, except those with a scheme or a host, and puts the answers
 * in their place. All else stays as written.
 */
export function rewriteLinks(html: string, resolve: Resolve): string {
  const scanner = new HtmlScanner(html);
  let rewritten = "";
  let copied = 0;
  for (let tag = scanner.nextWithAttributes(); tag; tag = scanner.nextWithAttributes()) {
    for (const { name, value, start, end } of scanner.attributes(tag)) {
      const rewrite = URL_ATTRIBUTES.get(name) ?? URL_ATTRIBUTES.get(`${tag.name} ${name}`);
      const resolved = rewrite?.(value, resolve) ?? value;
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

function resolveStyle(style: string, resolve: Resolve): string {
  return style.replace(CSS_URL, (written, opening: string, double?: string, single?: string, bare?: string) => {
    const url = double ?? single ?? bare!;
    const resolved = resolveUrl(url, resolve);
    return resolved === url ? written : `${opening}'${resolved.replace(/['\\]/g, "\\$&")}'`;
  });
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
