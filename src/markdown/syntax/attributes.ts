import type { MarkdownIt, StateCore, StateInline, Token } from "markdown-it";
import { type AttributeList, applyAttributes, parseAttributes, parseBlockAttributes } from "../attribute-list.js";
import { startingWith } from "../rules.js";

const BRACES = /\{([^{}\n]*)\}/y;
const TYPE = "attribute_list";
/** The blocks of one line, which take a list at the end of their text. */
const ONE_LINE_BLOCKS = new Set(["heading_open", "th_open", "td_open", "dt_open"]);

/** `{ .button }` right after a link, image, code span or emphasis, or at the end of a heading, cell or term. */
export function attributes(md: MarkdownIt): void {
  md.core.ruler.before("inline", "trailing_attributes", takeTrailingLists);
  md.inline.ruler.push(TYPE, startingWith("{", inlineList));
  // Only once emphasis is paired is it known whether a list follows an element.
  md.inline.ruler2.before("fragments_join", TYPE, applyInlineLists);
}

function takeTrailingLists({ tokens, md }: StateCore): void {
  for (let index = 1; index < tokens.length; index++) {
    const inline = tokens[index]!;
    const { type, content } = inline;
    if (type !== "inline" || !content.endsWith("}") || !ONE_LINE_BLOCKS.has(tokens[index - 1]!.type)) continue;
    const start = content.lastIndexOf(" {");
    const list = start > 0 && parseBlockAttributes(md, content.slice(start + " {".length, -1));
    if (!list) continue;
    applyAttributes(tokens[index - 1]!, list);
    inline.content = content.slice(0, start).trimEnd();
  }
}

function inlineList(state: StateInline, silent: boolean): boolean {
  if (silent || state.pending !== "" || state.tokens.length === 0) return false;
  BRACES.lastIndex = state.pos;
  const braces = BRACES.exec(state.src);
  const list = braces && BRACES.lastIndex <= state.posMax && parseAttributes(state.md, braces[1]!);
  if (!list) return false;
  const token = state.push(TYPE, "", 0);
  token.content = braces[0];
  token.meta = { list };
  state.pos += braces[0].length;
  return true;
}

function applyInlineLists({ src, tokens }: StateInline): void {
  if (!src.includes("{")) return;
  const open: Token[] = [];
  /** The element that has just ended. */
  let ended: Token | undefined;
  for (const token of tokens) {
    if (token.type === TYPE) {
      token.type = "text";
      if (ended === undefined) continue;
      applyAttributes(ended, token.meta!.list as AttributeList);
      token.content = "";
    } else if (token.nesting < 0) {
      ended = open.pop();
    } else if (token.type !== "text" || token.content !== "") {
      if (token.nesting > 0) open.push(token);
      ended = token.type === "image" || token.type === "code_inline" ? token : undefined;
    }
  }
}
