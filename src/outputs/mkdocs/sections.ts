import { HtmlScanner, type Tag } from "../../markdown/html/scanner.js";
import { OpenElements } from "../../markdown/html/whole-html.js";

/** A heading and the text below it, as HTML with only the simplest tags. */
export interface Section {
  /** Undefined for the text above the first heading. */
  readonly id: string | undefined;
  readonly level: number;
  title: string;
  text: string;
}

const KEPT = new Set(["p", "code", "pre", "li", "ol", "ul", "sub", "sup"]);
const UNSEEN = new Set(["script", "style", "object", "svg"]);
const UNSEARCHED = / (?:data-search-exclude\b|class="(?:headerlink|linenodiv)")/;
/** Most of a manual's tags are the colours of its code, which are quicker to drop than to follow. */
const CODE_BLOCK = /<pre>[^]*?(?:<\/pre>|$)/g;
const SPAN = /<\/?span(?: [^<>]*)?>/g;

/** Cuts a page's HTML at each heading that has an id. */
export function sectionsOf(page: string): Section[] {
  const html = page.replace(CODE_BLOCK, (code) => (UNSEARCHED.test(code) ? code : code.replace(SPAN, "")));
  const scanner = new HtmlScanner(html);
  const open = new OpenElements();
  let section: Section = { id: undefined, level: 0, title: "", text: "" };
  const sections = [section];
  let heading: Tag | undefined;
  let skipped: Tag | undefined;
  let passed = 0;
  const add = (text: string): void => {
    if (skipped === undefined) section[heading === undefined ? "text" : "title"] += text;
  };
  const addTextUpTo = (end: number): void => {
    const text = html.slice(passed, end);
    if (text !== "") add(open.has("pre") ? text : text.replace(/\s*\n\s*/g, " "));
  };
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    addTextUpTo(tag.start);
    passed = tag.end;
    for (const ended of open.pass(html, tag)) {
      if (KEPT.has(ended.name)) add(`</${ended.name}>`);
      if (ended === heading) heading = undefined;
      if (ended === skipped) skipped = undefined;
    }
    if (open.tags.at(-1) !== tag || skipped !== undefined) continue;
    const isSkipped = UNSEEN.has(tag.name) || UNSEARCHED.test(html.slice(tag.start, tag.end));
    const id = /^h[1-6]$/.test(tag.name) ? scanner.attributes(tag).find(({ name }) => name === "id")?.value : undefined;
    if (id !== undefined) {
      section = { id, level: Number(tag.name[1]), title: "", text: "" };
      heading = tag;
      if (!isSkipped) sections.push(section);
    } else if (isSkipped) skipped = tag;
    else if (KEPT.has(tag.name)) add(`<${tag.name}>`);
  }
  addTextUpTo(html.length);
  return sections.map((each) => ({
    ...each,
    title: each.title.trim(),
    text: each.text.replace(/<(\w+)>\s*<\/\1>/g, "").trim(),
  }));
}
