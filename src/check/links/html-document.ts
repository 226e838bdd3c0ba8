import { Parser } from "htmlparser2";

export interface Link {
  /** As the attribute has it, with entities decoded. */
  readonly url: string;
  readonly isImage: boolean;
}

/** What one HTML file links to, and what can be linked to in it. */
export interface HtmlDocument {
  readonly links: Link[];
  readonly anchors: Set<string>;
  /** From `<base href>`. */
  base?: string;
  /** Where `<meta http-equiv="refresh">` sends the visitor. */
  redirect?: string;
}

type Attributes = Readonly<Record<string, string | undefined>>;

const URL_ATTRIBUTES = new Map<string, readonly string[]>([
  ["a", ["href", "xlink:href"]],
  ["area", ["href"]],
  ["link", ["href", "imagesrcset"]],
  ["img", ["src", "srcset"]],
  ["source", ["src", "srcset"]],
  ["video", ["src", "poster"]],
  ["object", ["data"]],
  ...["script", "iframe", "audio", "track", "embed", "input"].map((tag) => [tag, ["src"]] as const),
  ...["image", "use"].map((tag) => [tag, ["href", "xlink:href"]] as const),
]);

/** These name a host, not a file. */
const CONNECTION_HINT = /\b(?:preconnect|dns-prefetch)\b/i;
const PREVIEW_IMAGE = /^(?:og|twitter):image$/;
const REFRESH_URL = /^[\d.\s]*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i;
/** A URL, which may hold commas but not end in one, and then its size. */
const IMAGE_CANDIDATE = /([^\s,](?:\S*[^\s,])?)(?:\s[^,]*)?/g;

export function readHtml(html: string): HtmlDocument {
  const document: HtmlDocument = { links: [], anchors: new Set() };
  // What is in a <template> is a pattern for scripts to fill in.
  let templateDepth = 0;
  new Parser({
    onopentag(tag, attributes) {
      if (templateDepth === 0) readTag(document, tag, attributes);
      if (tag === "template" && attributes["shadowrootmode"] === undefined) templateDepth++;
    },
    onclosetag(tag) {
      if (tag === "template" && templateDepth > 0) templateDepth--;
    },
  }).end(html);
  return document;
}

export function urlsOfSrcset(srcset: string): string[] {
  return Array.from(srcset.matchAll(IMAGE_CANDIDATE), ([, url = ""]) => url);
}

function readTag(document: HtmlDocument, tag: string, attributes: Attributes): void {
  const { id, name, rel = "" } = attributes;
  if (id !== undefined) document.anchors.add(id);
  if (tag === "a" && name !== undefined) document.anchors.add(name);
  if (tag === "base") document.base ??= attributes["href"];
  if (tag === "meta") readMeta(document, attributes);
  if (tag === "link" && CONNECTION_HINT.test(rel)) return;
  for (const attribute of URL_ATTRIBUTES.get(tag) ?? []) {
    const value = attributes[attribute];
    if (value === undefined) continue;
    const isSet = attribute.endsWith("srcset");
    const isImage = isSet || tag === "img" || tag === "image" || attribute === "poster";
    for (const url of isSet ? urlsOfSrcset(value) : [value.trim()]) document.links.push({ url, isImage });
  }
}

function readMeta(document: HtmlDocument, attributes: Attributes): void {
  const { content = "", property, name } = attributes;
  if (PREVIEW_IMAGE.test(property ?? name ?? "")) document.links.push({ url: content.trim(), isImage: true });
  const url = attributes["http-equiv"]?.toLowerCase() === "refresh" ? REFRESH_URL.exec(content)?.[1] : undefined;
  if (url === undefined) return;
  document.redirect = url.trim();
  document.links.push({ url: document.redirect, isImage: false });
}
