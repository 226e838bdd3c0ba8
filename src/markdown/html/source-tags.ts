import type { StateBlock } from "markdown-it";
import { textOfLine } from "../blocks.js";

/** A position in the text of a block state, and the line that it is on. */
export interface Place {
  readonly line: number;
  readonly at: number;
}

export interface SourceTag {
  /** In lower case. */
  readonly name: string;
  readonly isClosing: boolean;
  readonly text: string;
  readonly start: Place;
  readonly end: Place;
}

/** It may be in a quote, or start a list item. */
const FENCE = /^((?:>\s*|(?:[-*+:]|\d+[.)])\s+)*)(`{3,}(?=[^`]*$)|~{3,})(.*)/;
/** An escape, a code span, the start of a comment, or a `<`. */
const LANDMARK = /\\.|(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|<(?:!--)?/g;
const TAG = /<(\/?)([a-z][a-z\d-]*)(?=[\s/>])(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/iy;
const RAW_TEXT = new Set(["script", "style", "textarea"]);

/** The tags in Markdown's source, other than those in code and comments, for as long as `includes` takes the next line. */
export function* tagsFrom(state: StateBlock, from: Place, includes: (line: number) => boolean): Generator<SourceTag> {
  const { src, eMarks } = state;
  let { line, at } = from;
  /** The marks of the quotes around the open fence, and then its own. */
  let fence: string | undefined;
  /** What ends the comment or script that is being passed over. */
  let awaited: string | undefined;
  for (;;) {
    const rest = fence === undefined ? src.slice(at, eMarks[line]) : "";
    LANDMARK.lastIndex = 0;
    const found = awaited === undefined ? LANDMARK.exec(rest) : undefined;
    if (awaited !== undefined && rest.includes(awaited)) {
      at += rest.indexOf(awaited);
      awaited = undefined;
    } else if (found) {
      const start = { line, at: at + found.index };
      at = start.at + found[0].length;
      if (found[0] === "<!--") awaited = "-->";
      TAG.lastIndex = start.at;
      const tag = TAG.exec(src);
      if (!tag) continue;
      for (at = start.at + tag[0].length; at > eMarks[line]!;) if (!includes(++line)) return;
      const [name, isClosing] = [tag[2]!.toLowerCase(), tag[1] === "/"];
      if (RAW_TEXT.has(name) && !isClosing) awaited = `</${tag[2]}`;
      else yield { name, isClosing, text: tag[0], start, end: { line, at } };
    } else {
      if (!includes(++line)) return;
      at = state.bMarks[line]!;
      const [, prefix = "", run, info] = (awaited === undefined && FENCE.exec(textOfLine(state, line).trimEnd())) || [];
      const marks = run && prefix.replace(/[^>]/g, "") + run;
      if (fence === undefined) fence = marks;
      else if (info === "" && marks?.startsWith(fence)) [fence, at] = [undefined, eMarks[line]!];
    }
  }
}

/** The text between two places, without the marks and indentation of the blocks around it. */
export function textBetween(state: StateBlock, from: Place, to: Place): string {
  const { src, eMarks } = state;
  if (from.line === to.line) return src.slice(from.at, to.at);
  const lines = state.getLines(from.line + 1, to.line + 1, state.blkIndent, false);
  return src.slice(from.at, eMarks[from.line]! + 1) + lines.slice(0, lines.length - (eMarks[to.line]! - to.at));
}
