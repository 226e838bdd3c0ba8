import { HtmlScanner, type Tag } from "./scanner.js";

const VOID_ELEMENTS = new Set("area base br col embed hr img input link meta param source track wbr".split(" "));
/** Elements whose end tag may be left out, with the open elements that each one ends by starting. */
const IMPLIED_ENDS = new Map([
  ["p", ["p"]],
  ["li", ["p", "li"]],
  ["dt", ["p", "dt", "dd"]],
  ["dd", ["p", "dt", "dd"]],
  ["td", ["p", "td", "th"]],
  ["th", ["p", "td", "th"]],
  ["tr", ["p", "td", "th", "tr"]],
  ["option", ["option"]],
]);

/** What stands in these is an aside to the running text: neither the page's title nor its opening. */
const ASIDE_ELEMENTS = new Set(["blockquote", "li", "dl", "table", "aside", "figure", "details", "nav"]);
const ASIDE_CLASS = /\sclass="(?:[^"]* )?(?:markdown-alert|admonition|tabbed-set)[ "]/;

/** The elements that are open at a point in some HTML, outermost first. */
export class OpenElements {
  readonly tags: Tag[] = [];
  private readonly counts = new Map<string, number>();
  private outermostAside: Tag | undefined;

  get isInAside(): boolean {
    return this.outermostAside !== undefined;
  }

  has(name: string): boolean {
    return (this.counts.get(name) ?? 0) > 0;
  }

  /** Moves past a tag of `html`, and returns the elements that it ends, innermost first. */
  pass(html: string, tag: Tag): Tag[] {
    const ended: Tag[] = [];
    if (tag.kind === "close" && this.has(tag.name)) {
      while (ended.at(-1)?.name !== tag.name) ended.push(this.pop());
    } else if (tag.kind === "open") {
      const implied = IMPLIED_ENDS.get(tag.name);
      while (implied?.includes(this.tags.at(-1)?.name ?? "")) ended.push(this.pop());
      if (!VOID_ELEMENTS.has(tag.name) && html[tag.end - 2] !== "/") this.push(html, tag);
    }
    return ended;
  }

  private push(html: string, tag: Tag): void {
    if (ASIDE_ELEMENTS.has(tag.name) || (tag.name === "div" && ASIDE_CLASS.test(html.slice(tag.start, tag.end)))) {
      this.outermostAside ??= tag;
    }
    this.tags.push(tag);
    this.counts.set(tag.name, (this.counts.get(tag.name) ?? 0) + 1);
  }

  private pop(): Tag {
    const tag = this.tags.pop()!;
    if (tag === this.outermostAside) this.outermostAside = undefined;
    this.counts.set(tag.name, this.counts.get(tag.name)! - 1);
    return tag;
  }
}

/**
 * Makes a piece cut out of a page fit to stand in another: it loses comments, end tags without a start and elements
 * that the cut left empty, and gains the end tags that it lacks.
 */
export function wholeHtml(piece: string): string {
  const scanner = new HtmlScanner(piece);
  const open = new OpenElements();
  let whole = "";
  let copied = 0;
  for (let tag = scanner.next(); tag; tag = scanner.next()) {
    whole += piece.slice(copied, tag.start) + endTags(open.pass(piece, tag));
    copied = tag.kind === "open" ? tag.start : tag.end;
  }
  whole = (whole + piece.slice(copied)).trim();
  const unclosed = open.tags.toReversed();
  let emptied = 0;
  for (const { start, end } of unclosed) {
    if (!whole.endsWith(piece.slice(start, end))) break;
    whole = whole.slice(0, start - end).trimEnd();
    emptied++;
  }
  return whole + endTags(unclosed.slice(emptied));
}

function endTags(elements: readonly Tag[]): string {
  return elements.map(({ name }) => `</${name}>`).join("");
}
