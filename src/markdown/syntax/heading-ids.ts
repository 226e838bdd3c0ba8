import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { lazyLibrary } from "../../sources/lazy.js";
import { HtmlScanner } from "../html/scanner.js";
import { plainText } from "../plain-text.js";

const githubSlugger = lazyLibrary<typeof import("github-slugger")>("github-slugger");

const CUSTOM_ID = /(?<!\\)\{#([^\s{}#]+)[ \t]*\}$/;
const FOOTNOTE_ID = /^fn(?:ref)?\d+$/;
const UNNAMED = "section";

/** Gives each heading an id that is unique in its page: the `{#custom}` one, or else the one that GitHub would give. */
export function headingIds(md: MarkdownIt): void {
  md.core.ruler.before("inline", "custom_heading_ids", takeCustomIds);
  md.core.ruler.push("heading_ids", assignIds);
}

function takeCustomIds({ tokens }: StateCore): void {
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index]!.type !== "heading_open") continue;
    const inline = tokens[index + 1]!;
    const custom = inline.content.endsWith("}") && CUSTOM_ID.exec(inline.content);
    if (!custom) continue;
    tokens[index]!.attrSet("id", custom[1]!);
    inline.content = inline.content.slice(0, custom.index).trimEnd();
  }
}

function assignIds({ tokens, src, env }: StateCore): void {
  const ids = new UniqueIds(/[<{]|===/.test(src) ? idsOutsideHeadings(tokens) : [], env.footnotes !== undefined);
  const unnamed: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.type !== "heading_open") continue;
    const custom = token.attrGet("id");
    if (custom !== null && !ids.isTaken(String(custom))) setId(token, ids.claim(String(custom)));
    else unnamed.push(index);
  }
  for (const index of unnamed) {
    const heading = tokens[index]!;
    setId(heading, ids.claim(String(heading.attrGet("id") ?? slugOf(plainText(tokens[index + 1]!)))));
  }
}

/** The id comes first, which is how a heading of the outline is known in the HTML. */
function setId(heading: Token, id: string): void {
  heading.attrs = [["id", id], ...(heading.attrs?.filter(([name]) => name !== "id") ?? [])];
}

class UniqueIds {
  /** Each id in use, with the last number that was put after it. */
  private readonly taken = new Map<string, number>();

  constructor(
    reserved: readonly string[],
    private readonly hasFootnotes: boolean,
  ) {
    for (const id of reserved) this.taken.set(id, 0);
  }

  isTaken(id: string): boolean {
    return this.taken.has(id) || (this.hasFootnotes && FOOTNOTE_ID.test(id));
  }

  claim(wanted: string): string {
    let id = wanted;
    let number = this.taken.get(wanted) ?? 0;
    while (this.isTaken(id)) id = `${wanted}-${++number}`;
    this.taken.set(id, 0).set(wanted, number);
    return id;
  }
}

function idsOutsideHeadings(tokens: readonly Token[]): string[] {
  const ids: string[] = [];
  for (const token of tokens) {
    const own = token.type === "heading_open" ? null : token.attrGet("id");
    if (own !== null) ids.push(String(own));
    if (token.children) for (const id of idsOutsideHeadings(token.children)) ids.push(id);
    if (token.type !== "html_block" && token.type !== "html_inline") continue;
    const scanner = new HtmlScanner(token.content);
    for (let tag = scanner.nextWithAttributes(); tag; tag = scanner.nextWithAttributes()) {
      for (const { name, value } of scanner.attributes(tag)) if (name === "id") ids.push(value);
    }
  }
  return ids;
}

export function slugOf(title: string): string {
  // ASCII needs none of github-slugger's Unicode tables, so most builds never load it.
  if (!/[^ -~]/.test(title)) return /[a-z\d]/i.test(title) ? asciiSlug(title) : UNNAMED;
  const slug = githubSlugger().slug(title.normalize("NFC"));
  return /[\p{L}\p{N}]/u.test(slug) ? slug : UNNAMED;
}

function asciiSlug(title: string): string {
  return title
    .replace(/[^\w -]/g, "")
    .replace(/ /g, "-")
    .toLowerCase();
}
