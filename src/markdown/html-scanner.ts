import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** A tag or comment, from `start` up to `end`. */
export interface Tag {
  readonly kind: "open" | "close" | "comment";
  /** In lower case; empty for a comment. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface Attribute {
  /** In lower case. */
  readonly name: string;
  /** With character references decoded. */
  readonly value: string;
  /** The span of the written value, quotes included. */
  readonly start: number;
  readonly end: number;
}

/** Finds every tag and comment. */
const ANY_TAG = /<(?:!--|\/?[a-z][^\s/>]*)/gi;
/** Passes over the bare tags, such as `<p>` and `</em>`, that make up most of a page. */
const TAG_WITH_ATTRIBUTES = /<(?:!--|[a-z][^\s/<>]*(?=[\s/])|(?:script|style|textarea)(?=>))/gi;
const TAG_STOP = />|=\s*(?:"[^"]*"|'[^']*')/g;
const COMMENT_END = /--!?>/g;
const ATTRIBUTE = /([^\s"'/=>]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]+))?/g;
/** Elements whose content is text, however much it looks like markup. */
const RAW_TEXT_ENDS = new Map(["script", "style", "textarea"].map((name) => [name, RegExp(`</${name}[\\s/>]`, "gi")]));

/**
 * Steps through the tags and comments of some HTML. Every page passes through here, and skipping to the few tags that
 * matter costs a fraction of what loading and running a full parser does.
 */
export class HtmlScanner {
  private position = 0;

  constructor(private readonly html: string) {}

  next(): Tag | undefined {
    return this.find(ANY_TAG);
  }

  /** The next comment or opening tag that may have attributes. */
  nextWithAttributes(): Tag | undefined {
    return this.find(TAG_WITH_ATTRIBUTES);
  }

  /** The attributes of `tag` that have a value. */
  attributes(tag: Tag): Attribute[] {
    const attributes: Attribute[] = [];
    if (tag.kind !== "open") return attributes;
    const text = this.html.slice(tag.start, tag.end);
    ATTRIBUTE.lastIndex = 1 + tag.name.length;
    for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
      const [, name = "", written] = match;
      if (written === undefined) continue;
      const end = tag.start + ATTRIBUTE.lastIndex;
      const value = written[0] === '"' || written[0] === "'" ? written.slice(1, -1) : written;
      attributes.push({ name: name.toLowerCase(), value: decodeAttribute(value), start: end - written.length, end });
    }
    return attributes;
  }

  private find(pattern: RegExp): Tag | undefined {
    const match = this.search(pattern, this.position);
    if (!match) return undefined;
    const { 0: opening, index: start } = match;
    if (opening === "<!--") {
      this.position = this.search(COMMENT_END, start + 2) ? COMMENT_END.lastIndex : this.html.length;
      return { kind: "comment", name: "", start, end: this.position };
    }
    const end = this.endOfTag(start + opening.length);
    if (end === undefined) return undefined;
    const kind = opening[1] === "/" ? "close" : "open";
    const name = opening.slice(kind === "close" ? 2 : 1).toLowerCase();
    const rawTextEnd = kind === "open" ? RAW_TEXT_ENDS.get(name) : undefined;
    this.position = rawTextEnd ? (this.search(rawTextEnd, end)?.index ?? this.html.length) : end;
    return { kind, name, start, end };
  }

  private endOfTag(from: number): number | undefined {
    for (let stop = this.search(TAG_STOP, from); stop; stop = TAG_STOP.exec(this.html)) {
      if (stop[0] === ">") return stop.index + 1;
    }
    return undefined;
  }

  private search(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.html);
  }
}

function decodeAttribute(value: string): string {
  if (!value.includes("&")) return value;
  // The table of character references is slow to load, and a query string needs only one of them.
  if (!/&(?!amp;)/.test(value)) return value.replaceAll("&amp;", "&");
  return (require("entities/decode") as typeof import("entities/decode")).decodeHTMLAttribute(value);
}
