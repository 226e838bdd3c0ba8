import { lazyLibrary } from "../../sources/lazy.js";

const entities = lazyLibrary<typeof import("entities/decode")>("entities/decode");

/** A tag or comment, from `start` up to `end`. */
export interface Tag {
  readonly kind: "open" | "close" | "comment";
  /** In lower case; empty for a comment. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Present if they were read while finding the tag. */
  readonly attributes?: readonly Attribute[];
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
/**
 * Passes over the bare tags, such as `<p>` and `</em>`, that make up most of a page. Most others are links, headings,
 * cells or code with one plain attribute, and these it reads whole.
 */
const TAG_WITH_ATTRIBUTES =
  /<(?:(a|h\d|t[dh]|code|span) ([a-z]+)="([^"&]*)">|!--|[a-z][^\s/<>]*(?=[\s/])|(?:script|style|textarea)(?=>))/gi;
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
  attributes(tag: Tag): readonly Attribute[] {
    if (tag.attributes) return tag.attributes;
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
    if (match[1] !== undefined) {
      this.position = start + opening.length;
      return tagWithOneAttribute(match);
    }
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

function tagWithOneAttribute(match: RegExpExecArray): Tag {
  const value = match[3]!;
  const end = match.index + match[0].length;
  const attribute = { name: match[2]!.toLowerCase(), value, start: end - value.length - '"">'.length, end: end - 1 };
  return { kind: "open", name: match[1]!.toLowerCase(), start: match.index, end, attributes: [attribute] };
}

function decodeAttribute(value: string): string {
  if (!value.includes("&")) return value;
  // The table of character references is slow to load, and a query string needs only one of them.
  if (!/&(?!amp;)/.test(value)) return value.replaceAll("&amp;", "&");
  return entities().decodeHTMLAttribute(value);
}
