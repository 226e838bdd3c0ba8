import type { Embedded } from "../converted.js";
import { BLOCK_TAG, type HtmlRun, htmlRunsOf } from "./html-runs.js";
import { EMBEDDED, END, LANDMARK, VALUE_WITH_BODY, numberOfEmbedded } from "./marks.js";

/** HTML that Markdown must not read. A placeholder stands for it in the text. */
export interface Piece {
  /** It may hold the placeholders of others. */
  readonly html: string;
  /** `lone` starts with a tag on a line of its own, and so is a block unless there is text around it. */
  readonly kind: "block" | "lone" | "inline";
  readonly isOpen: boolean;
  /** The Markdown that it was made from, if that is to be converted as a part of the page. */
  readonly source?: string;
}

/** It has the form of an empty element, so that it passes for a tag in the result of an outer macro. */
export const PLACEHOLDER = /<x\uFDD5(\d+)\/>/g;
const PLACEHOLDER_AT = RegExp(PLACEHOLDER.source, "y");
const LONE_TAG = /^<[^<>\n]*>[ \t]*(?:\n|$)/;
/** The marks of the lists and quotes that a line is in. */
const MARGIN = /(?:[ \t>]|[-+*:][ \t]|\d{1,9}[.)][ \t]){0,200}/y;
const ROW_OR_HEADING = /\||#{1,6} /y;

/** Where a marked value stands. */
interface Opening {
  readonly mark: string;
  readonly index: number;
  readonly lineStart: number;
  readonly before: string;
}

/** The pieces of one conversion. */
export class Pieces {
  private readonly all: Piece[] = [];

  constructor(private readonly embedded: readonly Embedded[]) {}

  /** The piece whose placeholder starts there. */
  at(text: string, position: number): (Piece & { readonly end: number }) | undefined {
    PLACEHOLDER_AT.lastIndex = position;
    const piece = this.all[Number(PLACEHOLDER_AT.exec(text)?.[1])];
    return piece && { ...piece, end: PLACEHOLDER_AT.lastIndex };
  }

  restore(text: string): string {
    return text.replace(PLACEHOLDER, (_, number: string) => this.restore(this.all[Number(number)]?.html ?? ""));
  }

  /** Takes the marks out of a text, and puts placeholders for the HTML between them. */
  extract(text: string): string {
    const openings: Opening[] = [];
    let result = "";
    let passed = 0;
    let lineStart = 0;
    const close = (): void => {
      const opening = openings.pop();
      if (opening === undefined) return;
      const inner = opening.mark[0] === EMBEDDED ? this.embed(result, opening) : this.split(result, opening, text);
      result = opening.before + inner;
      ({ lineStart } = opening);
    };
    for (const { 0: mark, index } of text.matchAll(LANDMARK)) {
      result += text.slice(passed, mark === "\n" ? index + 1 : index);
      passed = index + mark.length;
      if (mark === "\n") lineStart = passed;
      else if (mark === END) close();
      else {
        openings.push({ mark, index, lineStart, before: result });
        result = "";
      }
    }
    result += text.slice(passed);
    // A filter may have cut a value short.
    while (openings.length > 0) close();
    return result;
  }

  private embed(html: string, { mark }: Opening): string {
    const made = this.embedded[numberOfEmbedded(mark)];
    return this.add({ html, kind: "block", isOpen: false, source: made?.html === html ? made.source : undefined });
  }

  private split(value: string, opening: Opening, text: string): string {
    const hasBody = opening.mark === VALUE_WITH_BODY;
    let result = "";
    let copied = 0;
    for (const run of htmlRunsOf(value, hasBody)) {
      const piece = this.pieceOf(value, run);
      // The text in it is Markdown.
      if (piece.kind === "inline" && (hasBody || piece.isOpen)) continue;
      const before = value.slice(copied, run.start);
      if (copied === 0 && before.trim() === "") result += fitted(before, opening, text, true);
      else result += piece.html.startsWith("</") ? withoutLastIndent(before) : before;
      result += this.add(piece);
      copied = run.end;
    }
    const rest = value.slice(copied);
    return result + (copied > 0 && rest.trim() === "" ? fitted(rest, opening, text, false) : rest);
  }

  private pieceOf(value: string, { start, end, isOpen }: HtmlRun): Piece {
    const html = value.slice(start, end);
    const kind = this.at(html, 0)?.kind ?? (BLOCK_TAG.test(html) ? "block" : LONE_TAG.test(html) ? "lone" : "inline");
    return { html, kind, isOpen };
  }

  private add(piece: Piece): string {
    return `<x\uFDD5${this.all.push(piece) - 1}/>`;
  }
}

function withoutLastIndent(text: string): string {
  return text.slice(0, Math.max(text.trimEnd().length, text.lastIndexOf("\n") + 1));
}

/** The white space around a macro's HTML, such that the HTML stays in its list, quote, row or heading. */
function fitted(space: string, { index, lineStart }: Opening, text: string, isLeading: boolean): string {
  MARGIN.lastIndex = lineStart;
  const margin = MARGIN.exec(text)?.[0] ?? "";
  const indent = margin.replace(/[^\t>]/g, " ");
  const lineEnds = Math.min(space.split("\n").length - 1, 2);
  if (isLeading && lineStart + margin.length === index && (lineEnds === 0 || indent !== margin)) return "";
  if (lineEnds === 0) return space;
  ROW_OR_HEADING.lastIndex = lineStart + margin.length;
  return ROW_OR_HEADING.test(text) ? " " : `\n${indent}`.repeat(lineEnds);
}
