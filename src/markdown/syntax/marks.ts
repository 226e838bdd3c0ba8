import type { MarkdownIt, StateInline } from "markdown-it";
import { lazyLibrary } from "../../sources/lazy.js";
import { matchFrom } from "../match-from.js";
import { ruleNamed, startingWith } from "../rules.js";

type Plugin = (md: MarkdownIt) => void;

const markPlugin = lazyLibrary<Plugin>("markdown-it-mark");
const subscriptPlugin = lazyLibrary<Plugin>("markdown-it-sub");
const superscriptPlugin = lazyLibrary<Plugin>("markdown-it-sup");

const COMPARISON = /(?<=[a-z\d])==[a-z\d]/iy;
const BETWEEN_NUMBERS = /(?<=\d)([~^])[^\s~^]+\1\d/y;
const INSERTION = /\^\^(?![\s^])[^^]+(?<!\s)\^\^/y;

/** `==marked==`, but not the `==` of `a==b`. */
export function markedText(md: MarkdownIt): void {
  exceptAt(md.use(markPlugin()), "mark", "=", COMPARISON);
}

/** `H~2~O`, but not `3~5,7~9`. */
export function subscripts(md: MarkdownIt): void {
  exceptAt(md.use(subscriptPlugin()), "sub", "~", BETWEEN_NUMBERS);
}

/** `x^2^`, but not `2^8+2^4`, and PyMdown's `^^inserted^^`. */
export function superscripts(md: MarkdownIt): void {
  exceptAt(md.use(superscriptPlugin()), "sup", "^", BETWEEN_NUMBERS);
  md.inline.ruler.before("sup", "insertion", startingWith("^", insertion));
}

/** Keeps the rule of that name, which starts at `mark`, from the prose that a sticky pattern finds there. */
function exceptAt(md: MarkdownIt, name: string, mark: string, prose: RegExp): void {
  const original = ruleNamed(md.inline.ruler, name);
  const rule = (state: StateInline, silent: boolean): boolean =>
    !matchFrom(prose, state.src, state.pos) && original(state, silent);
  md.inline.ruler.at(name, startingWith(mark, rule));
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
