import type { MarkdownIt, StateCore, StateInline } from "markdown-it";
import { matchFrom } from "../match-from.js";
import { startingWith } from "../rules.js";
import { slugOf } from "./heading-ids.js";

/** With `(` after it, it is the text of an ordinary link. */
const WIKILINK = /(!?)\[\[([^[\]|\n]+)(?:\|([^[\]\n]*))?\]\](?!\()/y;
const PICTURE = /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i;
const SIZE = /(?:^|\|) *(\d+)(?:x(\d+))? *$/;
const BLOCK_NAME = /(?<=^|\s|\]\])(\^[a-z\d-]+)$/i;
/** Only the site knows where a name leads, so the URL holds the name until then. An ordinary link's `[` is escaped. */
const WIKILINK_URL = /^\[\[([^[\]]*)\]\](.*)$/s;
const UNRESOLVED = / (?:href|src)="\[\[[^"[\]]*\]\][^"]*"/g;

/** `[[Note#Heading|text]]`, `![[picture.png|300]]`, and `^name` at the end of a paragraph, as in Obsidian. */
export function wikilinks(md: MarkdownIt): void {
  md.inline.ruler.before("link", "wikilink", startingWith("[!", wikilink));
  md.core.ruler.before("inline", "block_names", nameBlocks);
}

/** The name that a wikilink's URL holds, and its fragment. Undefined for any other URL. */
export function parseWikilinkUrl(url: string): { name: string; fragment: string } | undefined {
  const [, name, fragment = ""] = WIKILINK_URL.exec(url) ?? [];
  return name === undefined ? undefined : { name: name.replaceAll("%20", " "), fragment };
}

/** A wikilink that leads nowhere keeps its text, and loses its URL. */
export function withoutUnresolvedWikilinks(html: string): string {
  return html.replace(UNRESOLVED, "");
}

function wikilink(state: StateInline, silent: boolean): boolean {
  const [whole = "", isEmbedded, written = "", label = ""] = matchFrom(WIKILINK, state.src, state.pos) ?? [];
  // In a table, the bar is written `\|`.
  const parts = written
    .replace(/\\$/, "")
    .split("#")
    .map((part) => part.trim());
  if (parts.join("") === "" || state.pos + whole.length > state.posMax) return false;
  state.pos += whole.length;
  if (silent) return true;
  const [name = "", ...headings] = parts;
  const url = name && `[[${name.replaceAll(" ", "%20")}]]`;
  if (isEmbedded && PICTURE.test(name)) pushPicture(state, url, name, label);
  else {
    state.push("link_open", "a", 1).attrSet("href", url + state.md.normalizeLink(fragmentOf(name, headings.at(-1))));
    state.push("text", "", 0).content = label.trim() || parts.filter(Boolean).join(" > ");
    state.push("link_close", "a", -1);
  }
  return true;
}

function fragmentOf(name: string, heading: string | undefined): string {
  if (!heading) return "";
  return `#${heading.startsWith("^") || /\.pdf$/i.test(name) ? heading : slugOf(heading)}`;
}

function pushPicture(state: StateInline, url: string, name: string, label: string): void {
  const [size = "", width, height] = SIZE.exec(label) ?? [];
  const alt = label.slice(0, label.length - size.length).trim() || name.replace(/^.*\//, "").replace(PICTURE, "");
  const token = state.push("image", "img", 0);
  token.attrs = Object.entries({ src: url, alt: "", ...(width && { width }), ...(height && { height }) });
  token.children = [Object.assign(new state.Token("text", "", 0), { content: alt })];
}

function nameBlocks({ tokens }: StateCore): void {
  tokens.forEach((token, index) => {
    const inline = token.type === "paragraph_open" ? tokens[index + 1]! : undefined;
    const found = inline && BLOCK_NAME.exec(inline.content);
    // The paragraphs of a tight list have no element.
    const element = token.hidden ? tokens[index - 1] : token;
    if (!found || element?.nesting !== 1 || element.attrGet("id") !== null) return;
    element.attrSet("id", found[1]!);
    inline.content = inline.content.slice(0, found.index).trimEnd();
  });
}
