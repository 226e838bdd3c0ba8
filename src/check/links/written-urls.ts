import { decodePath } from "../../site/routes.js";
import { lazyLibrary } from "../../sources/lazy.js";
import type { Source } from "../../sources/source.js";
import { urlsOfSrcset } from "./html-document.js";

const entities = lazyLibrary<typeof import("entities/decode")>("entities/decode");

const JINJA_TAG = String.raw`\{\{(?:(?!\}\}).)*\}\}|\{%(?:(?!%\}).)*%\}`;
/** In each pattern, the URL is in whichever group matched. */
const ATTRIBUTE = new RegExp(
  String.raw`\b(?:href|src|(?:image)?srcset|poster|data|content)\s*=\s*(?:${quotedValue('"')}|${quotedValue("'")}|([^\s"'>]+))`,
  "dgi",
);
const MARKDOWN_LINK =
  /(?:\]\(|^[ \t>]*\[[^\]^\n][^\]\n]*\]:)\s*(?:<([^>\n]*)>|((?:\\.|[^\s()\\]|\([^\s()]*\))+))|(?<![("'=\w])(https?:\/\/[^\s<>]*[^\s<>.,;:!?)])/dgm;
/** A string in Jinja, JSON or TOML, a plain value in YAML, or a cell of a table. */
const VALUE = /"([^"\n]+)"|'([^'\n]+)'|(?<=: |- |[,[\t]|^)[ ]*([^\s"',[\]{}]+)(?=[ ]*(?:$|[,\]}\t]| #))/dgm;
const STRING_IN_TAG = /'([^'"\n]+)'|"([^'"\n]+)"(?=\s*[|)}])/dg;
const COMMENT = /<!--.*?-->|\{#(?![^\s{}]*\}).*?#\}/gs;

/** A URL, or the template for one, as a source file has it. */
export interface WrittenUrl {
  readonly source: Source;
  readonly offset: number;
  readonly text: string;
}

export interface UrlReading {
  /** The URL that the build makes of one that is written in a Markdown body. */
  readonly resolve: (url: string) => string;
  /** The stretches of the text that are code. */
  readonly code: () => readonly (readonly [start: number, end: number])[];
}

/** Finds where in one source file a URL of the built site was written. */
export class WrittenUrls {
  private readonly text: string;
  private readonly links = new Map<string, WrittenUrl[]>();
  private values: Map<string, WrittenUrl[]> | undefined;
  private code: ReturnType<UrlReading["code"]> | undefined;

  constructor(
    private readonly source: Source,
    private readonly markdown?: UrlReading,
  ) {
    this.text = source.text.replace(COMMENT, (comment) => " ".repeat(comment.length));
    const found = [...this.matches(ATTRIBUTE), ...(markdown === undefined ? [] : this.matches(MARKDOWN_LINK))];
    for (const written of found.flatMap((value) => this.urlsIn(value))) {
      const url = entities()
        .decodeHTMLAttribute(written.text.trim())
        .replace(/\\([^\w\s])/g, "$1");
      addTo(this.links, decodePath(markdown?.resolve(url) ?? url), written);
    }
  }

  /** The links and attributes that give this very URL. */
  linksTo(url: string): WrittenUrl[] {
    return (this.links.get(decodePath(url)) ?? []).filter((written) => !this.isCode(written));
  }

  /** The first string or value that is one of these spellings of a URL. */
  valueAmong(spellings: readonly string[]): WrittenUrl[] {
    if (this.values === undefined) {
      this.values = new Map();
      for (const written of [...this.matches(VALUE), ...this.matches(STRING_IN_TAG)]) {
        addTo(this.values, decodePath(written.text), written);
      }
    }
    const found = spellings.flatMap((spelling) => this.values?.get(decodePath(spelling)) ?? []);
    return found.filter((written) => !this.isCode(written)).slice(0, 1);
  }

  /** The attributes with Jinja in them whose fixed parts fit the URL, and how much of it those explain. */
  patternsFor(url: string): { written: WrittenUrl; weight: number }[] {
    return [...this.links].flatMap(([pattern, [written]]) => {
      const parts = pattern.split(new RegExp(JINJA_TAG));
      const weight = parts.join("").replaceAll("/", "").length;
      return written && parts.length > 1 && weight > 0 && fits(decodePath(url), parts) ? [{ written, weight }] : [];
    });
  }

  private matches(pattern: RegExp): WrittenUrl[] {
    return Array.from(this.text.matchAll(pattern), (match) => {
      const group = match.findIndex((text: string | undefined, index) => index > 0 && text !== undefined);
      return { source: this.source, offset: match.indices?.[group]?.[0] ?? match.index, text: match[group] ?? "" };
    });
  }

  private urlsIn(value: WrittenUrl): WrittenUrl[] {
    const { offset, text } = value;
    const isSet = /srcset\s*=\s*["']$/i.test(this.text.slice(Math.max(0, offset - 20), offset));
    if (!isSet || text.includes("{")) return [value];
    return urlsOfSrcset(text).map((url) => ({ ...value, text: url, offset: offset + text.indexOf(url) }));
  }

  private isCode({ offset }: WrittenUrl): boolean {
    this.code ??= this.markdown?.code() ?? [];
    return this.code.some(([start, end]) => start <= offset && offset < end);
  }
}

/** The pattern for an attribute's value, inside whose Jinja tags a quote does not end it. */
function quotedValue(quote: string): string {
  return `${quote}((?:${JINJA_TAG}|(?!${JINJA_TAG})[^${quote}]){0,2000})${quote}`;
}

function addTo(index: Map<string, WrittenUrl[]>, key: string, written: WrittenUrl): void {
  const known = index.get(key);
  if (known === undefined) index.set(key, [written]);
  else known.push(written);
}

/** Whether `text` is these parts with anything between them. */
function fits(text: string, parts: readonly string[]): boolean {
  const [first = "", last = ""] = [parts[0], parts.at(-1)];
  let position = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && position <= text.length - last.length;
}
