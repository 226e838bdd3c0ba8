import type { MarkdownIt, StateInline } from "markdown-it";
import { lazyLibrary } from "../../sources/lazy.js";
import { ruleNamed, startingWith } from "../rules.js";

type Plugin = (md: MarkdownIt) => void;

const markPlugin = lazyLibrary<Plugin>("markdown-it-mark");
const subscriptPlugin = lazyLibrary<Plugin>("markdown-it-sub");
const superscriptPlugin = lazyLibrary<Plugin>("markdown-it-sup");

const COMPARISON = /(?<=[a-z\d])==[a-z\d]/iy;
const INSERTION = /\^\^(?![\s^])[^^]+(?<!\s)\^\^/y;

/** `==marked==`, but not the `==` of `a==b`. */
export function markedText(md: MarkdownIt): void {
  const mark = ruleNamed(md.use(markPlugin()).inline.ruler, "mark");
  const rule = (state: StateInline, silent: boolean): boolean => {
    COMPARISON.lastIndex = state.pos;
    return !COMPARISON.test(state.src) && mark(state, silent);
  };
  md.inline.ruler.at("mark", startingWith("=", rule));
}

/** `H~2~O`. */
export function subscripts(md: MarkdownIt): void {
  md.use(subscriptPlugin());
}

/** `x^2^`, and PyMdown's `^^inserted^^`. */
export function superscripts(md: MarkdownIt): void {
  md.use(superscriptPlugin()).inline.ruler.before("sup", "insertion", startingWith("^", insertion));
}

function insertion(state: StateInline, silent: boolean): boolean {
  const { pos, posMax } = state;
  INSERTION.lastIndex = pos;
  if (silent || !INSERTION.test(state.src) || INSERTION.lastIndex > posMax) return false;
  const end = INSERTION.lastIndex;
  state.push("ins_open", "ins", 1);
  const inner: StateInline["tokens"] = [];
  state.md.inline.parse(state.src.slice(pos + 2, end - 2), state.md, state.env, inner);
  for (const token of inner) state.tokens.push(token);
  state.push("ins_close", "ins", -1);
  state.pos = end;
  return true;
}
