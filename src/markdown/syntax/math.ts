import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { messageOf } from "../../sources/diagnostic.js";
import { lazyLibrary } from "../../sources/lazy.js";
import { INTERRUPTS, textOfLine } from "../blocks.js";
import { type Conversion, lineAt, warn } from "../conversion.js";
import { formulaAt, formulaBlockAt, looksLikeTex } from "../formulas.js";
import { startingWith } from "../rules.js";
import { texEnvironments } from "./tex-environments.js";

const temml = lazyLibrary<typeof import("temml")>("temml");

const IS_OFF = "this looks like TeX, but is read as Markdown; set markdown.math to true to have it typeset";
const DEFINITION = /\\(?:re)?newcommand\*?\s*\{?(\\[a-z]+)\}?\s*(?:\[(\d)\]\s*)?(?=\{)/gi;

interface MathEnv extends Conversion {
  /** What the page has defined so far. */
  texMacros?: Record<string, unknown>;
}

/** TeX between dollars or escaped brackets, or in a `math` fence, becomes MathML. */
export function math(md: MarkdownIt): void {
  md.block.ruler.before("table", "math_block", startingWith("$\\", blockFormula), INTERRUPTS);
  md.use(texEnvironments);
  md.inline.ruler.before("escape", "math_inline", startingWith("$\\", inlineFormula));
  md.core.ruler.after("block", "math_fences", takeFences);
  const { renderer } = md;
  renderer.rules.math_inline = (tokens, index, _options, env) => typeset(md, tokens[index]!, env);
  renderer.rules.math_block = (tokens, index, _options, env) => `${typeset(md, tokens[index]!, env)}\n`;
  // An image's description would lose any kind of token that markdown-it does not know.
  const asText = renderer.renderInlineAsText.bind(renderer);
  renderer.renderInlineAsText = (tokens, ...rest) =>
    tokens.map((token) => (token.type === "math_inline" ? token.content : asText([token], ...rest))).join("");
}

/** Warns once in a page whose TeX is about to be mangled. */
export function mathWhileOff(md: MarkdownIt): void {
  const rule = (state: StateBlock, line: number, endLine: number): boolean => {
    const env: Conversion & { hasTex?: boolean } = state.env;
    if (env.hasTex || !looksLikeTex(formulaBlockAt(state, line, endLine, false)?.tex ?? "")) return false;
    env.hasTex = true;
    const isLeftToPlugin = Object.keys(md.renderer.rules).some((type) => /math|katex/i.test(type));
    if (!isLeftToPlugin) warn(env, line, IS_OFF);
    return false;
  };
  md.block.ruler.before("table", "math_while_off", startingWith("$", rule), { alt: ["paragraph"] });
}

function blockFormula(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  // In a paragraph, `$$` may be the end of a formula, and must not reach for the start of another further down.
  const mayBeEnd =
    silent &&
    textOfLine(state, line).startsWith("$$") &&
    state.src.lastIndexOf("$$", state.bMarks[line]! - 1) >= state.bMarks[state.line]!;
  const formula = formulaBlockAt(state, line, endLine, !mayBeEnd);
  if (formula === undefined) return false;
  if (silent) return true;
  const token = state.push("math_block", "math", 0);
  token.content = formula.tex;
  token.map = [line, formula.end];
  state.line = formula.end;
  return true;
}

function inlineFormula(state: StateInline, silent: boolean): boolean {
  const formula = formulaAt(state.src, state.pos);
  if (formula === undefined || formula.end > state.posMax) return false;
  if (!silent) {
    const token = state.push("math_inline", "math", 0);
    const line = lineAt(state);
    token.content = formula.tex;
    token.markup = state.src.slice(state.pos, formula.end);
    token.map = [line, line + 1];
  }
  state.pos = formula.end;
  return true;
}

function takeFences({ tokens }: StateCore): void {
  for (const token of tokens) if (token.type === "fence" && token.info.trim() === "math") token.type = "math_block";
}

/** Temml forgets a `\def` or `\newcommand` at the end of its formula, where writers expect it to hold for the page. */
function withLastingMacros(tex: string): string {
  return tex
    .replace(/(?<!\\global)\\def(?=\s*\\)/g, "\\gdef")
    .replace(DEFINITION, (_, name: string, count: string = "0") => {
      const parameters = Array.from({ length: Number(count) }, (_unused, index) => `#${index + 1}`);
      return `\\gdef${name}${parameters.join("")}`;
    });
}

/** Outside an environment, Temml would run the rows of a displayed formula together. */
function withRows(tex: string): string {
  const hasLooseRows = tex.includes("\\\\") && !/\\(?:begin|left|substack)\b/.test(tex);
  return hasLooseRows ? `\\begin{gathered}${tex}\n\\end{gathered}` : tex;
}

function typeset(md: MarkdownIt, { type, content, markup, map, attrs }: Token, env: MathEnv = {}): string {
  const isBlock = type === "math_block";
  const displayMode = isBlock || /^(?:\$\$|\\\[)/.test(markup);
  const line = map?.[0] ?? 0;
  try {
    const options = { displayMode, throwOnError: true, wrap: "tex", macros: (env.texMacros ??= {}) } as const;
    const mathml = temml().renderToString(withLastingMacros(displayMode ? withRows(content) : content), options);
    // Temml leaves these empty, for a script to fill in.
    if (mathml.includes('class="tml-ref')) throw new Error("\\ref and \\eqref are not supported; link to the \\label");
    return attrs ? `<div${md.renderer.renderAttrs({ attrs })}>${mathml}</div>` : mathml;
  } catch (error) {
    const cause = messageOf(error).replace(/ at (?:position \d+|end of input):.*/s, "");
    warn(env, line, `this TeX cannot be typeset: ${cause.trim()}`);
    const code = `<code class="math-error">${md.utils.escapeHtml(isBlock ? content.trim() : markup)}</code>`;
    return isBlock ? `<pre>${code}</pre>` : code;
  }
}
