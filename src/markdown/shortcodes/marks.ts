// While a page's Jinja runs, what it prints as HTML is set between marks, which conversion takes out again.
// They are noncharacters, which Unicode sets aside for a program's own use.
import type { Embedded } from "../converted.js";

export const VALUE = "\uFDD1";
/** A value that has the body of a `{% call %}` in it, unconverted. */
export const VALUE_WITH_BODY = "\uFDD2";
/** What the `markdown` filter gave. Its number follows. */
export const EMBEDDED = "\uFDD3";
export const END = "\uFDD4";
const ZERO = 0xfde0;

/** Any mark, or a line end. */
export const LANDMARK = /[\n\uFDD1\uFDD2\uFDD4]|\uFDD3[\uFDE0-\uFDE9]*/g;

const LINE_WITH_TAG = /^[ \t]*<[a-z/!]/im;
/** The marks and indentation before a `{% endcall %}`, with which its body ends. */
const CLOSING_MARGIN = /\n([ \t>]+)$/;
/** How many results of the filter still wait for their turn once something else has been printed. */
const MOST_WAITING = 32;

export function hasMarks(text: string): boolean {
  return text.includes(END);
}

export function numberOfEmbedded(mark: string): number {
  return Number(Array.from(mark.slice(1), (digit) => digit.charCodeAt(0) - ZERO).join(""));
}

/** Marks what one page's text prints. */
export class Marker {
  readonly embedded: Embedded[] = [];
  private waiting: Embedded[] = [];

  /** The filter gives plain HTML, which a macro may work on. If that is printed unchanged, the source takes its place. */
  noteConversion(source: string, html: string): void {
    if (html.trim() !== "") this.waiting.push({ source, html: html.trim() });
  }

  mark(value: string, hasBody: boolean): string {
    if (!value.includes("<")) return value;
    const before = this.embedded.length;
    const marked = this.withEmbedded(value);
    if (this.embedded.length > before) return VALUE + marked + END;
    return LINE_WITH_TAG.test(value) ? (hasBody ? VALUE_WITH_BODY : VALUE) + value + END : value;
  }

  private withEmbedded(value: string): string {
    const found: (readonly [at: number, conversion: Embedded])[] = [];
    const missed: Embedded[] = [];
    // The latest come first, as an older one may be no more than a paragraph of one of them.
    let limit = value.length;
    for (const conversion of this.waiting.toReversed()) {
      const { html } = conversion;
      const earlier = limit < html.length ? -1 : value.lastIndexOf(html, limit - html.length);
      const at = earlier < 0 ? value.indexOf(html, limit) : earlier;
      if (at < 0) missed.push(conversion);
      else found.push([at, conversion]);
      if (earlier >= 0) limit = earlier;
    }
    this.waiting = missed.slice(0, MOST_WAITING).reverse();
    let marked = "";
    let copied = 0;
    for (const [at, conversion] of found.sort(([one], [other]) => one - other)) {
      const end = at + conversion.html.length;
      // Conversion ends with a line end, which would spoil a string of a script.
      if (at < copied || /[^\s<]/.test(value[end] ?? "")) continue;
      const digits = Array.from(String(this.embedded.push(conversion) - 1), (digit) => ZERO + Number(digit));
      marked += value.slice(copied, at) + EMBEDDED + String.fromCharCode(...digits) + conversion.html + END;
      copied = end;
    }
    return marked + value.slice(copied);
  }
}

/** The body of a `{% call %}` in a list, a quote or the like, without the margin that it has from there. */
export function withoutMargin(body: string): string {
  const margin = CLOSING_MARGIN.exec(body)?.[1];
  if (margin === undefined) return body;
  let depth = 0;
  return body.replace(RegExp(`\\n(?:${margin}|${margin.trimEnd()}(?=\\n))|[\\uFDD1-\\uFDD4]`, "g"), (found) => {
    if (found[0] === "\n") return depth > 0 ? found : "\n";
    depth += found === END ? -1 : 1;
    return found;
  });
}
