import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { countLineEnds } from "../../sources/source.js";
import { INTERRUPTS, readText, textOfLine } from "../blocks.js";
import type { Conversion } from "../conversion.js";
import { ruleNamed, startingWith } from "../rules.js";
import { hasMarks } from "../shortcodes/marks.js";
import { PLACEHOLDER, Pieces } from "../shortcodes/pieces.js";

interface ShortcodeEnv extends Conversion {
  pieces?: Pieces;
}

/** Keeps the HTML that a page's Jinja printed from being read as Markdown, and reads the Markdown in it with the page. */
export function shortcodes(md: MarkdownIt): void {
  const paragraph = ruleNamed(md.block.ruler, "paragraph");
  const block = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean => {
    const { pieces }: ShortcodeEnv = state.env;
    const piece = pieces?.at(state.src, state.bMarks[line]! + state.tShift[line]!);
    if (pieces === undefined || piece === undefined) return false;
    const isAlone = state.skipSpaces(piece.end) >= state.eMarks[line]!;
    if (piece.kind === "block" || (piece.kind === "lone" && !silent && (isAlone || piece.isOpen))) {
      if (!silent) readBlock(state, pieces, line, endLine);
      return true;
    }
    // However far it is indented, it is no code.
    return !silent && state.sCount[line]! - state.blkIndent >= 4 && paragraph(state, line, endLine, false);
  };
  md.core.ruler.before("block", "shortcode_marks", takeMarks);
  md.block.ruler.before("code", "shortcode", startingWith("<", block), INTERRUPTS);
  md.core.ruler.after("block", "shortcode_bodies", readBodies);
  md.inline.ruler.before("autolink", "shortcode", startingWith("<", inline));
  md.core.ruler.push("shortcode_html", ({ tokens, env }) => {
    const { pieces }: ShortcodeEnv = env;
    if (pieces) restoreAll(tokens, pieces);
  });
}

function takeMarks(state: StateCore): void {
  const env: ShortcodeEnv = state.env;
  if (env.origin?.embedded === undefined || !hasMarks(state.src)) return;
  env.pieces = new Pieces(env.origin.embedded);
  state.src = env.pieces.extract(state.src);
}

function readBlock(state: StateBlock, pieces: Pieces, line: number, endLine: number): void {
  const text = textOfLine(state, line);
  let end = 0;
  let isOpen = false;
  for (let piece = pieces.at(text, 0); piece; piece = pieces.at(text, end)) ({ end, isOpen } = piece);
  const rest = text.slice(end).trim();
  // An element that is left open takes in the lines up to a blank one, as it would if the page had it.
  const runsOn = isOpen || rest.startsWith("<");
  let next = line + 1;
  if (runsOn) while (next < endLine && !state.isEmpty(next) && state.sCount[next]! >= state.blkIndent) next++;
  const token = state.push("html_block", "", 0);
  const lineEnd = state.src[state.eMarks[line]!] ?? "";
  token.content =
    (runsOn ? text : text.slice(0, end)) + lineEnd + state.getLines(line + 1, next, state.blkIndent, true);
  token.map = [line, next];
  if (!runsOn && rest !== "") readText(state, rest, line);
  state.line = next;
}

/** Puts the blocks of each embedded text among the page's. Its lines are counted as if it stood below the page's. */
function readBodies(state: StateCore): void {
  const { md } = state;
  const env: ShortcodeEnv = state.env;
  const { pieces } = env;
  if (pieces === undefined) return;
  const tokens: Token[] = [];
  let lines = countLineEnds(state.src) + 1;
  const take = (token: Token): void => {
    if (token.type === "html_block") takeHtml(token.content, token);
    else tokens.push(token);
  };
  const takeHtml = (html: string, { map, level }: Token): void => {
    let text = "";
    const flush = (): void => {
      if (text !== "")
        tokens.push(Object.assign(new state.Token("html_block", "", 0), { content: text, map, level, block: true }));
      text = "";
    };
    const walk = (part: string): void => {
      let copied = 0;
      for (const { index } of part.matchAll(PLACEHOLDER)) {
        const piece = pieces.at(part, index);
        if (piece === undefined) continue;
        text += part.slice(copied, index);
        copied = piece.end;
        if (piece.source === undefined) walk(piece.html);
        else {
          flush();
          readSource(pieces.extract(piece.source.replace(/\r\n?/g, "\n")), level);
          if (part[copied] === "\n") copied++;
        }
      }
      text += part.slice(copied);
    };
    walk(html);
    flush();
  };
  const readSource = (source: string, level: number): void => {
    const inner = Object.assign(new md.block.State("", md, env, []), { level });
    readText(inner, source, lines);
    lines += countLineEnds(source) + 1;
    state.src += `\n${source}`;
    inner.tokens.forEach(take);
  };
  state.tokens.forEach(take);
  state.tokens = tokens;
  env.textRead = state.src.replace(PLACEHOLDER, "");
}

function inline(state: StateInline, silent: boolean): boolean {
  const { pieces }: ShortcodeEnv = state.env;
  const piece = pieces?.at(state.src, state.pos);
  if (pieces === undefined || piece === undefined || piece.end > state.posMax) return false;
  if (!silent) {
    const token = state.push("html_inline", "", 0);
    token.content = pieces.restore(piece.html);
    token.meta = { text: state.md.utils.unescapeAll(token.content.replace(/<[^<>]*>/g, "")) };
  }
  state.pos = piece.end;
  return true;
}

/** For the placeholders that fell in code, or inside a tag. */
function restoreAll(tokens: readonly Token[], pieces: Pieces): void {
  for (const token of tokens) {
    if (token.children) restoreAll(token.children, pieces);
    else token.content = pieces.restore(token.content);
    token.info = pieces.restore(token.info);
    token.attrs &&= token.attrs.map(([name, value]) => [name, pieces.restore(String(value))]);
  }
}
