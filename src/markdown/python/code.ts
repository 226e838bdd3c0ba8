import type { MarkdownIt } from "markdown-it";
import type { PythonCode } from "../../sources/python-markdown.js";
import { Highlighter } from "../highlighting/highlighter.js";
import { withPygmentsClasses } from "./pygments-classes.js";

const LANGUAGE = /^\s*(?:\{\s*\.?)?([\w+#.-]+)(?![\w+#.=-])/;
/** In `codehilite`, the first line of indented code may name its language. */
const LANGUAGE_LINE = /^(?::::+|#!)([\w+#.-]+)[^\n/]*\n/;
const INLINE_LANGUAGE = /^(?:#!|:::)([\w+#.-]+) +/;
const FRAME = /^<div([^>]*?)class="([^"]*)highlight"/;

/** Code as `codehilite` and PyMdown's `highlight` and `superfences` write it. */
export function pygmentsCode(md: MarkdownIt, options: PythonCode): void {
  const { escapeHtml } = md.utils;
  const { rules } = md.renderer;
  const renderFence = rules.fence!;
  const { className, customFences } = options;
  if (options.isColoured) md.set({ highlight: colouring(options) });
  rules.fence = (tokens, index, ...rest) => {
    const token = tokens[index]!;
    const language = LANGUAGE.exec(token.info)?.[1];
    const custom = customFences.find(({ name }) => name === language);
    if (custom !== undefined) {
      const [classes, text] = [escapeHtml(custom.className), escapeHtml(token.content.trimEnd())];
      return custom.isDiv
        ? `<div class="${classes}">${text}</div>\n`
        : `<pre class="${classes}"><code>${text}</code></pre>\n`;
    }
    if (options.hasLineNumbers && !token.info.includes("linenums=")) token.info += ' linenums="1"';
    const html = renderFence(tokens, index, ...rest);
    if (className === undefined) return html;
    if (!options.isColoured) return html.replace("<pre>", `<pre class="${escapeHtml(className)}">`);
    const classes = escapeHtml(options.hasLanguageClass ? `language-${language ?? "text"} ${className}` : className);
    // A theme's own highlighter would colour code that names its language a second time.
    const code = html.trimEnd().replace(/<pre><code[^>]*>/, "<pre><span></span><code>");
    if (!FRAME.test(code)) return `<div class="${classes}">${code}</div>\n`;
    return `${code.replace(FRAME, (_, before: string, own: string) => `<div${before}class="${own}${classes}"`)}\n`;
  };
  if (className === undefined) return;
  rules.code_block = (tokens, index, ...rest) => {
    const token = tokens[index]!;
    const [line = "", language = ""] = (className === "codehilite" && LANGUAGE_LINE.exec(token.content)) || [];
    Object.assign(token, { info: language, content: token.content.slice(line.length) });
    return rules.fence!(tokens, index, ...rest);
  };
}

/** PyMdown's `` `#!python range()` ``. */
export function inlineHighlighting(md: MarkdownIt, options: PythonCode | undefined): void {
  const renderCode = md.renderer.rules.code_inline!;
  const colour = options?.isColoured === true ? colouring(options) : undefined;
  md.core.ruler.after("inline", "inline_languages", ({ src, tokens }) => {
    if (!/`\s*(?:#!|:::)/.test(src)) return;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const [mark, language = ""] = (token.type === "code_inline" && INLINE_LANGUAGE.exec(token.content)) || [];
      if (mark !== undefined) Object.assign(token, { info: language, content: token.content.slice(mark.length) });
    }
  });
  md.renderer.rules.code_inline = (tokens, index, settings, env, renderer) => {
    const token = tokens[index]!;
    const html = token.info && colour?.(token.content, token.info);
    if (!html) return renderCode(tokens, index, settings, env, renderer);
    token.attrJoin("class", options?.className ?? "");
    return `<code${renderer.renderAttrs(token)}>${html}</code>`;
  };
}

/** Gives "" for a language that it does not know. */
function colouring({ aliases }: PythonCode): (code: string, language: string) => string {
  const highlighter = new Highlighter();
  const languages = new Map(aliases);
  return (code, written) => {
    const language = LANGUAGE.exec(written)?.[1] ?? "";
    return withPygmentsClasses(highlighter.highlight(code, languages.get(language) ?? language) ?? "");
  };
}
