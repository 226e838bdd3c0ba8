import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { lazyLibrary } from "../../sources/lazy.js";
import { ruleNamed } from "../rules.js";

const footnotePlugin = lazyLibrary<(md: MarkdownIt) => void>("markdown-it-footnote");

interface FootnoteEnv {
  footnotes?: { list?: unknown[] };
}

/** markdown-it-footnote, mended so that a note within an inline note is kept, and many notes take linear time. */
export function footnotes(md: MarkdownIt): void {
  md.use(footnotePlugin());
  const findInline = ruleNamed(md.inline.ruler, "footnote_inline");
  md.inline.ruler.at("footnote_inline", (state, silent) => {
    const start = state.pos;
    if (!findInline(state, true)) return false;
    if (!silent) addInlineNote(state, state.src.slice(start + "^[".length, state.pos - "]".length));
    return true;
  });
  const appendNotes = ruleNamed(md.core.ruler, "footnote_tail");
  md.core.ruler.at("footnote_tail", (state) => {
    if ((state.env as FootnoteEnv).footnotes === undefined) return;
    state.tokens = new GrowingTokens().concat(state.tokens);
    appendNotes(state);
    state.tokens = [...state.tokens];
  });
}

/** Takes the note's number before reading its text, where the library would give that number to an inner note too. */
function addInlineNote(state: StateInline, content: string): void {
  const list = (((state.env as FootnoteEnv).footnotes ??= {}).list ??= []);
  const tokens: Token[] = [];
  state.push("footnote_ref", "", 0).meta = { id: list.push({ content, tokens }) - 1 };
  state.md.inline.parse(content, state.md, state.env, tokens);
}

/** The library adds each note with `concat`, which would copy the whole document every time. */
class GrowingTokens extends Array<Token> {
  override concat(tokens: readonly Token[]): this {
    for (const token of tokens) this.push(token);
    return this;
  }
}
