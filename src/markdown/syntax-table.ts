import type { MarkdownIt } from "markdown-it";
import { abbreviations } from "./syntax/abbreviations.js";
import { admonitions, foldedBlocks } from "./syntax/admonitions.js";
import { alerts, callouts } from "./syntax/alerts.js";
import { attributeLines } from "./syntax/attribute-lines.js";
import { attributes } from "./syntax/attributes.js";
import { cjkEmphasis, cjkLineBreaks } from "./syntax/cjk.js";
import { codeOptions } from "./syntax/code-options.js";
import { definitionLists } from "./syntax/definition-lists.js";
import { emoji } from "./syntax/emoji.js";
import { footnotes } from "./syntax/footnotes.js";
import { headingIds } from "./syntax/heading-ids.js";
import { highlighting } from "./syntax/highlighting.js";
import { keys } from "./syntax/keys.js";
import { markdownInHtml } from "./syntax/markdown-in-html.js";
import { markedText, subscripts, superscripts } from "./syntax/marks.js";
import { math, mathWhileOff } from "./syntax/math.js";
import { quotes } from "./syntax/quotes.js";
import { shortcodes } from "./syntax/shortcodes.js";
import { summaryMarker } from "./syntax/summary-marker.js";
import { tableCells } from "./syntax/table-cells.js";
import { tabs } from "./syntax/tabs.js";
import { taskLists } from "./syntax/task-lists.js";
import { wikilinks } from "./syntax/wikilinks.js";

interface Piece {
  /** Adds the rules. A library that they need loads no sooner than this. */
  readonly add: (md: MarkdownIt) => void;
  /** Whether the piece is on where the options do not name it, or the option that then says so. */
  readonly byDefault: boolean | "marks" | "wikilinks";
  readonly whileOff?: (md: MarkdownIt) => void;
}

/** Each piece of syntax beyond markdown-it's own, by the option that turns it on or off, in the order of adding. */
const SYNTAX = {
  tableCells: { add: tableCells, byDefault: true },
  footnotes: { add: footnotes, byDefault: true },
  attributeLines: { add: attributeLines, byDefault: true },
  attributes: { add: attributes, byDefault: true },
  taskLists: { add: taskLists, byDefault: true },
  alerts: { add: alerts, byDefault: true },
  callouts: { add: callouts, byDefault: "wikilinks" },
  admonitions: { add: admonitions, byDefault: true },
  foldedBlocks: { add: foldedBlocks, byDefault: true },
  tabs: { add: tabs, byDefault: true },
  definitionLists: { add: definitionLists, byDefault: true },
  abbreviations: { add: abbreviations, byDefault: true },
  markdownInHtml: { add: markdownInHtml, byDefault: true },
  cjkEmphasis: { add: cjkEmphasis, byDefault: true },
  cjkLineBreaks: { add: cjkLineBreaks, byDefault: true },
  quotes: { add: quotes, byDefault: true },
  math: { add: math, byDefault: false, whileOff: mathWhileOff },
  emoji: { add: emoji, byDefault: false },
  markedText: { add: markedText, byDefault: "marks" },
  subscripts: { add: subscripts, byDefault: "marks" },
  superscripts: { add: superscripts, byDefault: "marks" },
  keys: { add: keys, byDefault: "marks" },
  wikilinks: { add: wikilinks, byDefault: false },
  shortcodes: { add: shortcodes, byDefault: true },
  headingIds: { add: headingIds, byDefault: true },
  summaryMarker: { add: summaryMarker, byDefault: true },
  highlight: { add: highlighting, byDefault: true },
  codeOptions: { add: codeOptions, byDefault: true },
} satisfies Record<string, Piece>;

/** Turns pieces of syntax on or off by name. */
export type SyntaxChoice = Readonly<Partial<Record<keyof typeof SYNTAX | "marks", boolean>>>;

export function addSyntax(md: MarkdownIt, choice: SyntaxChoice): void {
  for (const [name, { add, byDefault, whileOff }] of Object.entries<Piece>(SYNTAX)) {
    const isOn = choice[name as keyof SyntaxChoice] ?? (typeof byDefault === "string" ? choice[byDefault] : byDefault);
    (isOn ? add : whileOff)?.(md);
  }
}
