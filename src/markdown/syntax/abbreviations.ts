import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { matchLine } from "../blocks.js";
import type { Conversion } from "../conversion.js";
import { startingWith } from "../rules.js";

const DEFINITION = /^\*\[([^[\]]+)\] ?:[ \t]*(\S.*)$/;
/** Chinese and Japanese letters are not among these: no space sets an abbreviation off from them. */
const WORD_CHARACTER = String.raw`[\p{Cased}\p{N}_]`;

interface AbbreviationEnv extends Conversion {
  meanings?: Map<string, string>;
}

/** `*[HTML]: meaning`, anywhere in a page, explains that word throughout it. */
export function abbreviations(md: MarkdownIt): void {
  md.block.ruler.before("table", "abbreviation", startingWith("*", definition), { alt: ["paragraph", "reference"] });
  md.core.ruler.after("text_join", "abbreviations", markAbbreviations);
}

function definition(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, word, meaning] = matchLine(state, line, DEFINITION) ?? [];
  // `*[Note]: in emphasis*` is prose.
  if (!word?.trim() || meaning === undefined || /[^\s\\]\*$/.test(meaning)) return false;
  if (silent) return true;
  ((state.env as AbbreviationEnv).meanings ??= new Map()).set(word.trim(), meaning);
  state.line = line + 1;
  return true;
}

function markAbbreviations(state: StateCore): void {
  const { meanings } = state.env as AbbreviationEnv;
  if (meanings === undefined) return;
  const words = [...meanings.keys()].sort((a, b) => b.length - a.length);
  const choices = words.map((word) => word.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&")).join("|");
  const pattern = RegExp(`(?<!${WORD_CHARACTER})(${choices})(?!${WORD_CHARACTER})`, "u");
  const text = (content: string): Token => Object.assign(new state.Token("text", "", 0), { content });
  const marked = (word: string): Token[] => [
    Object.assign(new state.Token("abbr_open", "abbr", 1), { attrs: [["title", meanings.get(word)]] }),
    text(word),
    new state.Token("abbr_close", "abbr", -1),
  ];
  for (const inline of state.tokens) {
    inline.children &&= inline.children.flatMap((token) => {
      const parts = token.type === "text" ? token.content.split(pattern) : [];
      return parts.length > 1 ? parts.flatMap((part, index) => (index % 2 === 0 ? text(part) : marked(part))) : token;
    });
  }
}
