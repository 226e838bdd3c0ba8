import type { MarkdownIt } from "markdown-it";

const SYMBOLS = new Map(
  Object.entries({
    "(tm)": "™",
    "(c)": "©",
    "(r)": "®",
    "c/o": "℅",
    "+/-": "±",
    "<-->": "↔",
    "-->": "→",
    "<--": "←",
    "=/=": "≠",
    "1/4": "¼",
    "1/2": "½",
    "3/4": "¾",
  }),
);
const WRITTEN = /\((?:tm|c|r)\)|\bc\/o\b|\+\/-|(?<!-)(?:<-->|-->|<--)(?!-)|=\/=|(?<![\d/])(?:1\/[24]|3\/4)(?![\d/])/g;

/** PyMdown's `(c)`, `-->`, `1/2` and the like. */
export function smartSymbols(md: MarkdownIt): void {
  md.core.ruler.after("inline", "smart_symbols", ({ tokens }) => {
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type === "text")
        token.content = token.content.replace(WRITTEN, (written) => SYMBOLS.get(written) ?? written);
    }
  });
}
