import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { startingWith } from "../rules.js";

const ATTRIBUTE_LINE = /^\{:((?:[ \t]*[.#][\p{L}\p{N}_-]+)+)[ \t]*\}[ \t]*$/u;
const TYPE = "attribute_line";

/**
 * Reads a line such as `{: .note #first}`, as sites written for Jekyll have them. It gives classes and an id to the
 * block just above it, or after a blank line to the block below.
 */
export function attributeLines(md: MarkdownIt): void {
  md.block.ruler.before("reference", TYPE, startingWith("{", attributeLine), {
    alt: ["paragraph", "reference", "blockquote"],
  });
  md.core.ruler.after("block", "apply_attribute_lines", applyAttributeLines);
}

function attributeLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const start = state.bMarks[line]! + state.tShift[line]!;
  if (state.src[start] !== "{" || state.sCount[line]! - state.blkIndent >= 4) return false;
  const names = ATTRIBUTE_LINE.exec(state.src.slice(start, state.eMarks[line]))?.[1];
  if (names === undefined) return false;
  if (silent) return true;
  const token = state.push(TYPE, "", 0);
  token.content = names;
  token.meta = { followsBlock: line > 0 && !state.isEmpty(line - 1) };
  state.line = line + 1;
  return true;
}

function applyAttributeLines(state: StateCore): void {
  if (!state.tokens.some(({ type }) => type === TYPE)) return;
  const kept: Token[] = [];
  /** The first token of the latest block at each level, in the blocks that are still open. */
  const latest: Token[] = [];
  let waiting: Token[] = [];
  for (const token of state.tokens) {
    if (token.type === TYPE) {
      const above = token.meta?.followsBlock && waiting.length === 0 ? latest[token.level] : undefined;
      if (above) apply(token, above);
      else waiting.push(token);
      continue;
    }
    kept.push(token);
    latest.length = token.level + 1;
    if (token.nesting >= 0) {
      latest[token.level] = token;
      for (const line of waiting) apply(line, token);
    }
    waiting = [];
  }
  state.tokens = kept;
}

function apply(line: Token, block: Token): void {
  for (const [, mark, name = ""] of line.content.matchAll(/([.#])([^\s.#]+)/g)) {
    if (mark === "#") block.attrSet("id", name);
    else block.attrJoin("class", name);
  }
}
