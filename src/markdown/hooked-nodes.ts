// Conversion comes before any template runs, so it only wraps the elements that have a hook, and says what each is.
import type { Token } from "markdown-it";
import type { HookKind } from "./converted.js";
import { optionsOf } from "./syntax/code-options.js";

export const HOOK_KINDS: readonly HookKind[] = ["image", "link", "heading", "code"];

/** What the element's HTML does not show. */
export interface HookedNode {
  readonly kind: HookKind;
  readonly language?: string;
  readonly title?: string;
  readonly code?: string;
}

/** An element, unlike a comment, is closed where a summary cuts it short. */
const WRAPPER = /<ssg-hooked ([\w-]+)>|<\/ssg-hooked>/g;

const KINDS = new Map<string, HookKind>([
  ["image", "image"],
  ["link_open", "link"],
  ["link_close", "link"],
  ["heading_open", "heading"],
  ["heading_close", "heading"],
  ["fence", "code"],
  ["code_block", "code"],
]);

export function wrapHookedNodes(tokens: readonly Token[], hooks: readonly HookKind[]): Token[] {
  return tokens.flatMap((token) => {
    if (token.type === "inline") token.children &&= wrapHookedNodes(token.children, hooks);
    const kind = KINDS.get(token.type);
    if (kind === undefined || !hooks.includes(kind)) return token;
    const html = (content: string): Token =>
      Object.assign(new (token.constructor as new () => Token)(), { type: "html_inline", nesting: 0, content });
    const opening = token.nesting < 0 ? [] : [html(`<ssg-hooked ${encode(nodeOf(token, kind))}>`)];
    return [...opening, token, ...(token.nesting > 0 ? [] : [html("</ssg-hooked>")])];
  });
}

function nodeOf({ info, content }: Token, kind: HookKind): HookedNode {
  if (kind !== "code") return { kind };
  const { language = "", title = "" } = optionsOf(info);
  return { kind, language, title, code: content };
}

function encode(node: HookedNode): string {
  return Buffer.from(JSON.stringify(node)).toString("base64url");
}

export function hasHookedNodes(html: string): boolean {
  return html.includes("<ssg-hooked ");
}

/** Gives each wrapped element to `replace`, the inner ones first, and puts the answer in its place. */
export function replaceHookedNodes(html: string, replace: (node: HookedNode, html: string) => string): string {
  const open: { node: HookedNode; before: string }[] = [];
  let text = "";
  let passed = 0;
  for (const { 0: tag, 1: encoded, index } of html.matchAll(WRAPPER)) {
    text += html.slice(passed, index);
    passed = index + tag.length;
    if (encoded !== undefined) {
      open.push({ node: JSON.parse(Buffer.from(encoded, "base64url").toString()) as HookedNode, before: text });
      text = "";
      continue;
    }
    const closed = open.pop();
    if (closed) text = closed.before + replace(closed.node, text.trim()) + (text.endsWith("\n") ? "\n" : "");
  }
  return open.map(({ before }) => before).join("") + text + html.slice(passed);
}
