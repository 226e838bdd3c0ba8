import type { MarkdownIt } from "markdown-it";
import { Highlighter } from "../highlighting/highlighter.js";

/** The language in a fence's info string, as in `js`, `js{1,3}`, `rust,ignore` or `{.python}`, and what follows it. */
const INFO = /^\s*(?:\{\s*\.?)?([\w+#.-]+)(.*)/;

/** Highlights fenced code in the languages that highlight.js knows. */
export function highlighting(md: MarkdownIt): void {
  const highlighter = new Highlighter();
  const renderFence = md.renderer.rules.fence!;
  // Set as markdown-it's option, so that a plugin can put another highlighter in its place.
  md.set({ highlight: (code, language) => highlighter.highlight(code, language) ?? "" });
  md.renderer.rules.fence = (tokens, index, ...rest) => {
    const token = tokens[index]!;
    const [, language, details] = INFO.exec(token.info) ?? [];
    if (language && highlighter.knows(language) && !/\bhljs\b/.test(String(token.attrGet("class")))) {
      token.info = `${language.toLowerCase()} ${details}`;
      token.attrJoin("class", "hljs");
    }
    return renderFence(tokens, index, ...rest);
  };
}
