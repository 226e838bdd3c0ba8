import type { MarkdownIt } from "markdown-it";
import { alerts } from "./syntax/alerts.js";
import { attributeLines } from "./syntax/attribute-lines.js";
import { footnotes } from "./syntax/footnotes.js";
import { headingIds } from "./syntax/heading-ids.js";
import { highlighting } from "./syntax/highlighting.js";
import { summaryMarker } from "./syntax/summary-marker.js";
import { taskLists } from "./syntax/task-lists.js";

interface Piece {
  /** Adds the rules. A library that they need loads no sooner than this. */
  readonly add: (md: MarkdownIt) => void;
  /** Whether the piece is on where the options do not name it. */
  readonly byDefault: boolean;
}

/** Each piece of syntax beyond markdown-it's own, by the option that turns it on or off, in the order of adding. */
export const SYNTAX = {
  footnotes: { add: footnotes, byDefault: true },
  attributeLines: { add: attributeLines, byDefault: true },
  taskLists: { add: taskLists, byDefault: true },
  alerts: { add: alerts, byDefault: true },
  headingIds: { add: headingIds, byDefault: true },
  summaryMarker: { add: summaryMarker, byDefault: true },
  highlight: { add: highlighting, byDefault: true },
} as const satisfies Record<string, Piece>;

export type SyntaxName = keyof typeof SYNTAX;
