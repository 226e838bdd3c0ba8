import type { MarkdownIt, StateInline } from "markdown-it";
import { lazyLibrary } from "../../sources/lazy.js";
import { startingWith } from "../rules.js";

/** Only the library's names: its rule takes quadratic time, and reads `:)` and `std::x::y` as emoji too. */
const names = lazyLibrary<{ default: Readonly<Record<string, string>> }>("markdown-it-emoji/lib/data/full.mjs");

const NAME = /:([a-z\d_+-]+):/y;
const IN_WORD = /[\w:]/;

/** `:tada:` and GitHub's other names. */
export function emoji(md: MarkdownIt): void {
  md.inline.ruler.push("emoji", startingWith(":", namedEmoji));
}

function namedEmoji(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  NAME.lastIndex = pos;
  const name = NAME.exec(src)?.[1];
  const end = NAME.lastIndex;
  if (silent || name === undefined || end > state.posMax || !Object.hasOwn(names().default, name)) return false;
  // Part of something longer, such as the time 1:100:20.
  if (state.pending !== "" && IN_WORD.test(src[pos - 1]!) && IN_WORD.test(src[end] ?? "")) return false;
  // Attributes need an element to go on.
  const mayHaveAttributes = src[end] === "{";
  if (mayHaveAttributes) state.push("emoji_open", "span", 1);
  state.push("text", "", 0).content = names().default[name]!;
  if (mayHaveAttributes) state.push("emoji_close", "span", -1);
  state.pos = end;
  return true;
}
