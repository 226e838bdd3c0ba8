import type { MarkdownIt, Token } from "markdown-it";

export type AttributeList = readonly (readonly [name: string, value: string])[];

const ITEM =
  /[ \t]*(?:\.([\p{L}_-][\p{L}\p{N}_:/-]*)|#([\p{L}\p{N}_][\p{L}\p{N}_.:-]*)|([a-z][\w-]*)=("[^"]*"|'[^']*'|[^\s"'=,]+)|(download|data-[\w-]+))(?=[ \t.#]|$)/iuy;
/** They run no script and hold no URL. */
const HARMLESS = new Set(
  `align alt class colspan decoding dir download fetchpriority height hreflang id lang loading referrerpolicy rel role
  rowspan sizes start tabindex target title translate type width`.split(/\s+/),
);

/** Reads what stands between the braces of `{: .wide #map width="300" }`. Undefined if any of it is something else. */
export function parseAttributes(md: MarkdownIt, written: string): AttributeList | undefined {
  const text = written.replace(/^:/, "").trim();
  const attributes: [string, string][] = [];
  ITEM.lastIndex = 0;
  do {
    const item = ITEM.exec(text);
    if (!item) return undefined;
    const [, className, id, key, value = "", flag = ""] = item;
    const name = (key ?? flag).toLowerCase();
    if (className !== undefined) attributes.push(["class", className]);
    else if (id !== undefined) attributes.push(["id", id]);
    else if (isHarmless(md, name)) attributes.push([name, unquoted(value)]);
    else return undefined;
  } while (ITEM.lastIndex < text.length);
  return attributes;
}

/** The same for a block, where braces around one word, as in `/files {download}`, are more likely to be prose. */
export function parseBlockAttributes(md: MarkdownIt, written: string): AttributeList | undefined {
  return /[.#=]|data-/.test(written) ? parseAttributes(md, written) : undefined;
}

export function applyAttributes(token: Token, attributes: AttributeList): void {
  token.attrs = mergeAttributes([...(token.attrs ?? []), ...attributes]);
}

/** Classes add up. Of any other attribute, the last wins. */
export function mergeAttributes(attributes: Iterable<readonly [string, string | number]>): [string, string][] {
  const merged = new Map<string, string>();
  for (const [name, value] of attributes) {
    merged.set(name, name === "class" && merged.has(name) ? `${merged.get(name)} ${value}` : String(value));
  }
  return [...merged];
}

export function unquoted(value: string): string {
  return /^["']/.test(value) ? value.slice(1, -1) : value;
}

/** A style can cover the page, so it is only for those who may write raw HTML anyway. */
function isHarmless(md: MarkdownIt, name: string): boolean {
  return HARMLESS.has(name) || /^(?:aria|data)-/.test(name) || (name === "style" && md.options.html);
}
