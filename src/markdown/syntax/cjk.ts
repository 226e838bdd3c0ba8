import type { MarkdownIt, StateCore, StateInline, Token } from "markdown-it";
import { lazyLibrary } from "../../sources/lazy.js";

const cjkFriendly = lazyLibrary<{ default: (md: unknown) => void }>("markdown-it-cjk-friendly");

/** Takes in all of Chinese, Japanese and Korean, and is quick to rule out. */
const MAY_BE_CJK = /[\u1100-\u11FF\u2E80-\uFFFF]/;
/** Written with no spaces between words, which Korean is not. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\u3000-\u30FF\uFF01-\uFF9F]/u;
/** Those scripts share this punctuation with others. */
const SHARED_PUNCTUATION = /[“”‘’…—]/;

/** Lets emphasis start and end at Chinese, Japanese and Korean punctuation, as in `は**「満潮」**です`. */
export function cjkEmphasis(md: MarkdownIt): void {
  const { State } = md.inline;
  let friendly: StateInline | undefined;
  md.inline.State = class extends State {
    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline["scanDelims"]> {
      const scanned = super.scanDelims(start, canSplitWord);
      if (!MAY_BE_CJK.test(this.src.charAt(start - 1) + this.src.charAt(start + scanned.length))) return scanned;
      friendly ??= friendlyPrototype(md, State);
      return friendly.scanDelims.call(this, start, canSplitWord);
    }
  };
}

/** The library's plugin swaps in a state of its own. Giving it a stand-in lets it load only once a text needs it. */
function friendlyPrototype({ utils }: MarkdownIt, State: typeof StateInline): StateInline {
  const standIn = { utils, inline: { State } };
  cjkFriendly().default(standIn);
  return standIn.inline.State.prototype;
}

/** A line break between two Chinese or Japanese characters adds no space. */
export function cjkLineBreaks(md: MarkdownIt): void {
  md.core.ruler.after("text_join", "cjk_line_breaks", hideBreaks);
  const softBreak = md.renderer.rules.softbreak!;
  md.renderer.rules.softbreak = (tokens, index, ...rest) =>
    tokens[index]!.hidden ? "" : softBreak(tokens, index, ...rest);
}

/** The tokens stay, as lines are counted by them. */
function hideBreaks({ src, tokens, md }: StateCore): void {
  if (md.options.breaks || !MAY_BE_CJK.test(src)) return;
  for (const { children } of tokens) {
    let before = "";
    let lineBreak: Token | undefined;
    for (const token of children ?? []) {
      if (token.type === "softbreak") lineBreak = token;
      else if (token.nesting === 0 && (token.type !== "text" || token.content !== "")) {
        const text = token.type === "text" ? token.content : "";
        if (lineBreak) lineBreak.hidden = joins(before, Array.from(text.slice(0, 2))[0] ?? "");
        lineBreak = undefined;
        before = Array.from(text.slice(-2)).at(-1) ?? "";
      }
    }
  }
}

function joins(before: string, after: string): boolean {
  const sides = [before, after];
  return UNSPACED.test(before + after) && sides.every((side) => UNSPACED.test(side) || SHARED_PUNCTUATION.test(side));
}
