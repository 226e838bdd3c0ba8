import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { type AttributeList, applyAttributes, parseBlockAttributes } from "../attribute-list.js";
import { INTERRUPTS, matchLine } from "../blocks.js";
import { startingWith } from "../rules.js";

const BRACES = /^\{([^{}]*)\}$/;
/** In Jekyll's `{:#a.b}`, the dot starts a class. */
const ONLY_NAMES = /^:(?:[ \t]*[.#][\p{L}\p{N}_-]+)+[ \t]*$/u;
const TYPE = "attribute_line";

/**
 * A line such as `{: .note #first}` gives attributes to the block just above it. After a blank line it gives them to
 * the block below, as in Jekyll, and there it needs its colon.
 */
export function attributeLines(md: MarkdownIt): void {
  md.block.ruler.before("reference", TYPE, startingWith("{", attributeLine), INTERRUPTS);
  md.core.ruler.after("block", "apply_attribute_lines", applyAttributeLines);
}

function attributeLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const written = matchLine(state, line, BRACES)?.[1];
  if (written === undefined) return false;
  const list = ONLY_NAMES.test(written) ? namesIn(written) : parseBlockAttributes(state.md, written);
  const followsBlock = line > 0 && !state.isEmpty(line - 1);
  if (list === undefined || !(followsBlock || written.startsWith(":"))) return false;
  if (silent) return true;
  state.push(TYPE, "", 0).meta = { list, followsBlock };
  state.line = line + 1;
  return true;
}

function namesIn(written: string): AttributeList {
  return Array.from(written.matchAll(/([.#])([^\s.#]+)/g), ([, mark, name]) => [mark === "#" ? "id" : "class", name!]);
}

function applyAttributeLines(state: StateCore): void {
  if (!state.tokens.some(({ type }) => type === TYPE)) return;
  const kept: Token[] = [];
  /** The first token of the latest block at each level, in the blocks that are still open. */
  const latest: Token[] = [];
  // The paragraph of a tight list's item has no element, so the item stands for it.
  const apply = (line: Token, block: Token): void =>
    applyAttributes((block.hidden && latest[block.level - 1]) || block, line.meta!.list as AttributeList);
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
