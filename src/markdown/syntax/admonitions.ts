import type { MarkdownIt, StateBlock } from "markdown-it";
import { INTERRUPTS, bodyBelow, matchLine, pushElement, pushInline, readBody } from "../blocks.js";
import { isKnownKind, titleOfKind } from "../languages/titles.js";
import { startingWith } from "../rules.js";

const MARKER_LINE = /^(?<marker>!!!|\?\?\?\+?)(?<rest>[ \t]*(?:[\p{L}\p{N}_-]+(?: +|$))*)(?:"(?<title>.*)")?$/u;

/** `!!! warning "Title"` above an indented block, as in Python-Markdown. */
export function admonitions(md: MarkdownIt): void {
  md.block.ruler.before("table", "admonition", startingWith("!", admonition), INTERRUPTS);
}

/** `??? note` above an indented block is one that the reader unfolds, and `???+ note` starts open, as in PyMdown. */
export function foldedBlocks(md: MarkdownIt): void {
  md.block.ruler.before("table", "folded_block", startingWith("?", admonition), INTERRUPTS);
}

function admonition(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const { marker, rest = "", title } = matchLine(state, line, MARKER_LINE)?.groups ?? {};
  const kinds = rest.toLowerCase().match(/\S+/g) ?? [];
  const [kind] = kinds;
  if (marker === undefined || (kind === undefined && (marker === "!!!" || title === undefined))) return false;
  const body = bodyBelow(state, line, endLine);
  const isPlainlyMeant = kind !== undefined && (title !== undefined || (kinds.length === 1 && isKnownKind(kind)));
  // With nothing indented below it, `!!! What a day` is an exclamation.
  if (body.end === body.start && !isPlainlyMeant) return false;
  if (silent) return true;
  const heading = title ?? titleOfKind(state.env, kind!);
  const pushHeading = (): void => pushInline(state, heading, line);
  const open =
    marker === "!!!"
      ? pushElement(state, "admonition", "div", { class: ["admonition", ...kinds].join(" ") }, () => {
          if (heading !== "") pushElement(state, "admonition_title", "p", { class: "admonition-title" }, pushHeading);
          readBody(state, body);
        })
      : pushElement(state, "folded", "details", kind === undefined ? {} : { class: kinds.join(" ") }, () => {
          pushElement(state, "folded_title", "summary", {}, pushHeading);
          readBody(state, body);
        });
  if (marker === "???+") open.attrSet("open", "open");
  open.map = [line, state.line];
  return true;
}
