import type { StateBlock } from "markdown-it";
import { matchLine, textOfLine } from "./blocks.js";
import { matchFrom } from "./match-from.js";

export interface Formula {
  readonly tex: string;
  /** The position, or for a block the line, after it. */
  readonly end: number;
}

/** Each stops at the next mark that could open a formula, so that many which never close take linear time. */
const DOUBLE_DOLLARS = /(?<!\$)\$\$(?!\$)((?:\\.|[^\\$`]|\$(?!\$))+)\$\$(?!\$)/sy;
const QUOTED = /\$`([^`]+)`\$/y;
const DOLLARS =
  /(?<![a-zA-Z\d$]_{0,3})\$(?!\s)((?:\\text\{[^{}]*\}|\\(?!text\{[^{}]*\}).|[^\\$`])+)(?<!\s)\$(?![\d$])/sy;
const PARENTHESES = /\\\(((?:\\[^()]|[^\\`])+)\\\)/y;
const BRACKETS = /\\\[((?:\\[^[\]]|[^\\`])+)\\\]/y;
/** A number and then words, or Chinese or Japanese text. */
const PRICE = /^\d[\d.,]*[a-z]?(?:[.,;:]?\s+\p{L}{2}|[\u3000-\u9FFF\uFF00-\uFFEF])/iu;
const BLOCK_START = /^(?:\$\$|\\\[)/;

/** The formula that starts at a position in inline text, if one does. */
export function formulaAt(text: string, start: number): Formula | undefined {
  for (const pattern of text[start] === "$" ? [DOUBLE_DOLLARS, QUOTED, DOLLARS] : [PARENTHESES, BRACKETS]) {
    const tex = matchFrom(pattern, text, start)?.[1];
    if (!tex?.trim()) continue;
    const end = pattern.lastIndex;
    // Underscores around a formula are emphasis.
    const next = /[^_]/.exec(text.slice(end, end + 4))?.[0] ?? "";
    if (pattern === DOLLARS && (isPrice(tex) || isVariable(tex, next))) return undefined;
    return pattern === BRACKETS && isBracketedProse(tex) ? undefined : { tex, end };
  }
  return undefined;
}

/** The formula that fills the lines from `line` on, if one does. */
export function formulaBlockAt(
  state: StateBlock,
  line: number,
  endLine: number,
  mayHaveBlankLines: boolean,
): Formula | undefined {
  const opener = matchLine(state, line, BLOCK_START)?.[0];
  if (opener === undefined) return undefined;
  const closer = opener === "$$" ? "$$" : "\\]";
  const lines = [textOfLine(state, line).trimEnd().slice(opener.length)];
  while (!lines.at(-1)!.includes(closer)) {
    const next = line + lines.length;
    const text = textOfLine(state, next).trimEnd();
    const isOutside = text === "" ? !mayHaveBlankLines || lines[0] !== "" : state.sCount[next]! < state.blkIndent;
    if (next >= endLine || isOutside || text.startsWith("\\[")) return undefined;
    lines.push(text);
  }
  const written = lines.join("\n");
  const tex = written.slice(0, -closer.length);
  if (written.indexOf(closer) !== tex.length || tex.trim() === "") return undefined;
  return opener === "$$" || !isBracketedProse(tex) ? { tex, end: line + lines.length } : undefined;
}

/** Whether it has a command, a power, an index or an equation. */
export function looksLikeTex(text: string): boolean {
  return /\\[a-z]|(?<!\\)[\^_=+]/i.test(text);
}

/** `\[1\]` is also how Markdown writes brackets that are no link. */
function isBracketedProse(text: string): boolean {
  return !/^\s/.test(text) && !looksLikeTex(text);
}

/** As in `$10, or US$ 12`. */
function isPrice(text: string): boolean {
  return PRICE.test(text) && !looksLikeTex(text);
}

/** Whether the second dollar starts a name, as in `$HOME/$USER` and `${a}${b}`, where that of `$n$th` does not. */
function isVariable(between: string, next: string): boolean {
  if (!/[\w{(]/.test(next)) return false;
  return !/[a-z]/.test(next) || !/[\p{L}\p{N})}]$/u.test(between) || /^(?:[a-z_]\w+|[{(].*)$/is.test(between);
}
