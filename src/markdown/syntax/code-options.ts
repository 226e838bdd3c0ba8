import type { MarkdownIt } from "markdown-it";
import { mergeAttributes, parseAttributes, unquoted } from "../attribute-list.js";
import { warn } from "../conversion.js";
import { decorateLines } from "../highlighting/lines.js";

/** `name=value`, line numbers in braces, a class or id, or any other word. */
const PART = /([\w-]+)=("[^"]*"|'[^']*'|\[[^[\]]*\]|[^\s{}]*)|\{([\d\s,-]+)\}|[^\s{}]+|[{}]/g;
const CODE = /^(.*?<code\b[^>]*>)(.*)(<\/code><\/pre>\s*)$/s;

interface CodeOptions {
  language?: string;
  title?: string;
  hl_lines?: string;
  linenums?: string;
  /** Classes, an id and the like, as they are written. */
  readonly attributes: string[];
}

/** A fence's `title="app.py"`, `hl_lines="2 4-5"` or `{2,4-5}`, and `linenums="1"`, in braces or not, as in PyMdown. */
export function codeOptions(md: MarkdownIt): void {
  const renderFence = md.renderer.rules.fence!;
  md.renderer.rules.fence = (tokens, index, settings, env, renderer) => {
    const token = tokens[index]!;
    if (!/[={]/.test(token.info)) return renderFence(tokens, index, settings, env, renderer);
    const { language = "", title, hl_lines: marked, linenums, attributes } = optionsOf(token.info);
    const refuse = (message: string): void => warn(env, token.map?.[0] ?? 0, message);
    // The first word is the language. A plugin's highlighter is given the rest.
    if (token.info.trim().split(/\s/, 1)[0] !== language) token.info = language && `${language} ${token.info}`;
    let html = renderFence(tokens, index, settings, env, renderer);
    const list = attributes.flatMap((written) => parseAttributes(md, written) ?? []);
    if (!title && !marked && !linenums && list.length === 0) return html;
    const [, opening, code, closing] = CODE.exec(html) ?? [];
    if (code !== undefined) {
      const marks = markedLines(marked ?? "", token.content.split(/(?<=\n)/).length, refuse);
      html = opening + decorateLines(code, marks, firstNumber(linenums, refuse)) + closing;
    }
    const frame = { attrs: mergeAttributes([...list, ["class", "highlight"]]) };
    const caption = title ? `<span class="filename">${md.utils.escapeHtml(title)}</span>` : "";
    return `<div${renderer.renderAttrs(frame)}>${caption}${html.trimEnd()}</div>\n`;
  };
}

export function optionsOf(info: string): CodeOptions {
  const options: CodeOptions = { attributes: [] };
  let inBraces = false;
  for (const [part, name, value = "", numbers] of info.matchAll(PART)) {
    if (part === "{" || part === "}") inBraces = part === "{";
    else if (numbers !== undefined) options.hl_lines = numbers;
    else if (name === "title" || name === "hl_lines" || name === "linenums") options[name] = unquoted(value);
    else if (name === undefined && part[0] !== "#" && options.language === undefined) {
      options.language = part.replace(/^\./, "").replace(/,.*/, "");
    } else if (inBraces) options.attributes.push(part);
  }
  return options;
}

/** For each line, 1 if it is marked. The numbers count from the block's first line, however that is numbered. */
function markedLines(written: string, count: number, refuse: (message: string) => void): Uint8Array {
  const marks = new Uint8Array(count);
  for (const range of written.match(/[^\s,"'[\]]+/g) ?? []) {
    const [, first = 0, last = first] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (from >= 1) marks.fill(1, from - 1, to);
    if (from < 1 || from > Math.min(to, count)) refuse(`cannot mark "${range}": this code ends at line ${count}`);
  }
  return marks;
}

function firstNumber(written: string | undefined, refuse: (message: string) => void): number | undefined {
  if (!written) return undefined;
  const digits = /^\d{1,9}(?= |$)/.exec(written)?.[0];
  if (digits === undefined) refuse(`linenums must be the number of the first line, not "${written}"`);
  return Number(digits ?? 1);
}
