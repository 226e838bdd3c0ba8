import type { Environment, Variables } from "../jinja/index.js";
import { Markup, freezeMap } from "../jinja/values/index.js";
import type { HookKind } from "../markdown/converted.js";
import { type HookedNode, replaceHookedNodes } from "../markdown/hooked-nodes.js";
import { HtmlScanner } from "../markdown/html/scanner.js";

/** What `node` has for each kind of element, besides `html`. */
const NODE_FIELDS = {
  image: ["url", "text", "title"],
  link: ["url", "text", "title"],
  heading: ["text", "level", "id"],
  code: ["language", "code", "title"],
} as const satisfies Record<HookKind, readonly string[]>;

export function hookTemplateOf(kind: HookKind): string {
  return `markdown/${kind}.html`;
}

/** Renders the hooks in a body. Only those that it has a use for are loaded, and so recorded. */
export function applyHooks(html: string, environment: Environment, context: Variables): string {
  return replaceHookedNodes(html, (hooked, own) => {
    const node = nodeOf(hooked, own);
    // A wikilink that leads nowhere.
    if (node.has("url") && node.get("url") === undefined) return own;
    return environment.getTemplate(hookTemplateOf(hooked.kind)).render({ ...context, node });
  });
}

/** The URL is read from the HTML, where it is final. */
export function nodeOf(hooked: HookedNode, html: string): ReadonlyMap<string, unknown> {
  const scanner = new HtmlScanner(html);
  const tag = scanner.next();
  const attributes = new Map((tag ? scanner.attributes(tag) : []).map(({ name, value }) => [name, value]));
  const isImage = hooked.kind === "image";
  const values = {
    url: attributes.get(isImage ? "src" : "href"),
    text: isImage ? (attributes.get("alt") ?? "") : new Markup(html.slice(tag?.end, html.lastIndexOf("</"))),
    title: hooked.title ?? attributes.get("title") ?? "",
    level: Number(tag?.name[1]),
    id: attributes.get("id") ?? "",
    language: hooked.language,
    code: hooked.code,
  };
  const fields = NODE_FIELDS[hooked.kind].map((name): [string, unknown] => [name, values[name]]);
  return freezeMap(new Map([...fields, ["html", new Markup(html)]]));
}
