import type { MarkdownIt, StateBlock } from "markdown-it";
import { matchLine, pushInline, readText, textOfLine } from "../blocks.js";
import { type Conversion, warn } from "../conversion.js";
import { type Place, type SourceTag, tagsFrom, textBetween } from "../html/source-tags.js";
import { ruleNamed, startingWith } from "../rules.js";

/** Each attribute in turn, so that the word in another's value is passed over. */
const ATTRIBUTE = /(?<!\s)\s+([^\s=>/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
const MODES = new Set(["", "1", "block", "span"]);
/** They hold text rather than blocks, unless they say `markdown="block"`. */
const TEXT_ELEMENTS = /^(?:p|h[1-6]|li|d[dt]|t[dh]|address|legend|summary|caption|a|span|label)$/;
/** Starts HTML that ends at a blank line, which a comment, script or the like does not. */
const ORDINARY_TAG = /^<(?:\/|(?!(?:pre|script|style|textarea)\b))[a-z]/i;
const LONE_TAG = /^<[^<>]*\smarkdown\b[^<>]*>$/;
const WHOLE_ELEMENT = /^<([a-z][a-z\d]*)\b.*<\/\1>$/i;

interface MarkedTag extends SourceTag {
  /** As it is published. */
  readonly html: string;
  readonly holdsBlocks: boolean;
}

interface ElementEnv extends Conversion {
  markdownElements?: number;
}

/** The inside of an element with the attribute `markdown` is converted, as in Python-Markdown and kramdown. */
export function markdownInHtml(md: MarkdownIt): void {
  const htmlBlock = ruleNamed(md.block.ruler, "html_block");
  const rule = startingWith("<", (state: StateBlock, line: number, endLine: number): boolean => {
    if (!md.options.html || !matchLine(state, line, ORDINARY_TAG)) return false;
    if (!htmlBlock(state, line, endLine, true) && !matchLine(state, line, LONE_TAG)) return false;
    const start = { line, at: state.bMarks[line]! + state.tShift[line]! };
    // Inside such an element, Markdown goes on right below the likes of `<summary>…</summary>`.
    const isOneLine = (state.env as ElementEnv).markdownElements && matchLine(state, line, WHOLE_ELEMENT);
    const first = nextMarkedTag(state, start, isOneLine ? line + 1 : endLine);
    if (first) readElements(state, start, first, endLine);
    return first !== undefined || (Boolean(isOneLine) && htmlBlock(state, line, line + 1, false));
  });
  md.block.ruler.before("html_block", "markdown_in_html", rule);
}

/** Reads a block of HTML, from `start`, in which `first` is the first element that holds Markdown. */
function readElements(state: StateBlock, start: Place, first: MarkedTag, endLine: number): void {
  let from = start;
  for (let open: MarkedTag | undefined = first; open;) {
    pushHtml(state, textBetween(state, from, open.start) + open.html + (open.holdsBlocks ? "\n" : ""), from, open.end);
    const close = closingTag(state, open, endLine);
    readInside(state, open, close.start);
    const next = nextText(state, close.end, endLine);
    if (next === undefined || state.src[next.at] !== "<") {
      pushHtml(state, `</${open.name}>\n`, close.start, close.end);
      if (next?.line === close.end.line) readText(state, state.src.slice(next.at, state.eMarks[next.line]), next.line);
      state.line = close.end.line + 1;
      return;
    }
    from = close.start;
    open = nextMarkedTag(state, next, endLine);
  }
  let last = from.line;
  while (goesOn(state, last + 1, endLine)) last++;
  const end = { line: last, at: state.eMarks[last]! };
  pushHtml(state, `${textBetween(state, from, end)}\n`, from, end);
  state.line = last + 1;
}

function readInside(state: StateBlock, open: MarkedTag, end: Place): void {
  const text = textBetween(state, open.end, end);
  const { line } = open.end;
  if (!open.holdsBlocks) {
    const start = /^[ \t]*\n/.test(text) ? line + 1 : line;
    return pushInline(state, text.trim(), start, end.line + 1);
  }
  const env: ElementEnv = state.env;
  env.markdownElements = (env.markdownElements ?? 0) + 1;
  readText(state, withoutIndent(text), line);
  env.markdownElements--;
}

/** The next opening tag that asks for Markdown, if there is one before a blank line. */
function nextMarkedTag(state: StateBlock, from: Place, endLine: number): MarkedTag | undefined {
  for (const tag of tagsFrom(state, from, (line) => goesOn(state, line, endLine))) {
    if (tag.isClosing || !tag.text.includes("markdown") || tag.text.endsWith("/>")) continue;
    for (const { 0: written, 1: name, index, ...values } of tag.text.matchAll(ATTRIBUTE)) {
      const mode = values[2] ?? values[3] ?? values[4] ?? "";
      if (name !== "markdown" || !MODES.has(mode)) continue;
      const holdsBlocks = mode === "block" || (mode !== "span" && !TEXT_ELEMENTS.test(tag.name));
      return { ...tag, holdsBlocks, html: tag.text.slice(0, index) + tag.text.slice(index + written.length) };
    }
  }
  return undefined;
}

/** An element that is never closed ends with the block around it. */
function closingTag(state: StateBlock, open: MarkedTag, endLine: number): Pick<SourceTag, "start" | "end"> {
  let last = open.end.line;
  const isInside = (line: number): boolean => {
    const inside = line < endLine && (state.isEmpty(line) || state.sCount[line]! >= state.blkIndent);
    if (inside) last = line;
    return inside;
  };
  let depth = 1;
  for (const tag of tagsFrom(state, open.end, isInside)) {
    if (tag.name === open.name && (depth += tag.isClosing ? -1 : 1) === 0) return tag;
  }
  warn(state.env, open.start.line, `this <${open.name} markdown> has no </${open.name}>`);
  const end = { line: last, at: state.eMarks[last]! };
  return { start: end, end };
}

/** Where there is more text, on the same line or the next. */
function nextText(state: StateBlock, { line, at }: Place, endLine: number): Place | undefined {
  const next = state.skipSpaces(at);
  if (next < state.eMarks[line]!) return { line, at: next };
  if (!goesOn(state, line + 1, endLine) || !ORDINARY_TAG.test(textOfLine(state, line + 1))) return undefined;
  return { line: line + 1, at: state.bMarks[line + 1]! + state.tShift[line + 1]! };
}

function goesOn(state: StateBlock, line: number, endLine: number): boolean {
  return line < endLine && !state.isEmpty(line) && state.sCount[line]! >= state.blkIndent;
}

function pushHtml(state: StateBlock, html: string, from: Place, to: Place): void {
  const token = state.push("html_block", "", 0);
  token.content = html;
  token.map = [from.line, to.line + 1];
}

/** Indentation that all the lines below the tag share shows the HTML's structure, and does not mean code. */
function withoutIndent(text: string): string {
  const [first = "", ...lines] = text.split("\n");
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/[^ \t]/)) : least),
    Infinity,
  );
  return [first.trimStart(), ...lines.map((line) => line.slice(indent))].join("\n");
}
