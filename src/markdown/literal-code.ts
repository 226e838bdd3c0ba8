import type { MarkdownIt } from "markdown-it";
import { SiteError } from "../sources/diagnostic.js";
import { formulaAt } from "./formulas.js";
import { matchFrom } from "./match-from.js";
import { type SourceBlock, sourceBlocks } from "./source-blocks.js";

/** Stands in for `{`. Unicode sets this noncharacter aside for a program's own use, so no text has it. */
const HIDDEN_BRACE = "\uFDD0";
const OPENING_BRACE = /\{(?=[{%#])/g;

/** What can start code or Jinja: a fence line, an escape, backticks, a dollar, or a delimiter. */
const LANDMARK = /^[ \t>]*(?<fence>`{3,}(?!.*`)|~{3,})|\\[\\`$([]|`+|\$|\{[{%#]/gm;
/** `{#id}` at the end of a line, or right after a link, code span or emphasis. */
const ELEMENT_ID = /\{#[^\s{}#][^{}#\n]*\}[ \t#]*$|(?<=[)\]`*_])\{#[^\s{}#][^{}#\n]*\}/my;
const RAW_SECTION = /\{%[-+]?\s*raw\s*[-+]?%\}.*?\{%[-+]?\s*endraw\s*[-+]?%\}/sy;
const COMMENT = /\{#.*?#\}/sy;
const TAG_PART = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|%\}|[{}]/gs;
const BLOCK_START = /^\{%[-+]?\s*(for|if|call|filter|macro|with|block|autoescape|trans|set(?![^|]*=))\b/;
const BLOCK_END = /^\{%[-+]?\s*end/;
const STATEMENT_LINE = /^[ \t>]*\{%/m;

/**
 * Hides Jinja's opening delimiters in the code and maths of a Markdown text, so that rendering it as a template
 * leaves them as written. Every line and column stays in place.
 */
export function protectCode(md: MarkdownIt, text: string): string {
  if (text.search(OPENING_BRACE) === -1) return text;
  try {
    return new CodeProtector(md, text).protect();
  } catch (error) {
    // Nested too deeply. Converting the text reports that, and knows the file and line.
    if (error instanceof SiteError) return text.replace(OPENING_BRACE, HIDDEN_BRACE);
    throw error;
  }
}

/** Undoes `protectCode` in the rendered text. */
export function restoreCode(rendered: string): string {
  return rendered.replaceAll(HIDDEN_BRACE, "{");
}

/** Reads from left to right, and whichever starts first wins: Jinja in code is code, and backticks in Jinja are Jinja. */
class CodeProtector {
  /** The text as Markdown should see it: without the Jinja that has misled it. */
  private markdown: string;
  private blocks: SourceBlock[];
  private blockIndex = 0;
  private readonly openStatements: string[] = [];
  private output = "";

  constructor(
    private readonly md: MarkdownIt,
    private readonly text: string,
  ) {
    this.markdown = text;
    this.blocks = sourceBlocks(md, text);
  }

  protect(): string {
    let position = 0;
    for (let found = matchFrom(LANDMARK, this.text, 0); found; found = matchFrom(LANDMARK, this.text, position)) {
      position = this.pass(found);
    }
    return this.output + this.text.slice(this.output.length);
  }

  /** Deals with what starts at a landmark, and returns where that ends. */
  private pass({ 0: landmark, index: start, groups }: RegExpExecArray): number {
    const block = this.blockAt(start);
    const after = start + landmark.length;
    if (block && this.isLiteral(block)) return this.hide(start, block.end);
    if (landmark.startsWith("{")) return this.passJinja(start);
    if (groups?.fence) return this.hide(start, this.endOfFence(groups.fence, after) ?? after);
    // In raw HTML a backtick is no code span, unless a shortcode or filter is going to convert it.
    const hasSpans = block && (block.kind !== "html" || this.isInside("call", "filter"));
    if (!hasSpans) return after;
    const end = landmark.startsWith("`") ? this.endOfSpan(landmark, after, block.end) : this.endOfFormula(start, block);
    return this.hide(start, end ?? after);
  }

  private blockAt(position: number): SourceBlock | undefined {
    while ((this.blocks[this.blockIndex]?.end ?? Infinity) <= position) this.blockIndex++;
    const block = this.blocks[this.blockIndex];
    return block && block.start <= position ? block : undefined;
  }

  /** Between a statement and its end, indentation usually shows the template's structure and does not mean code. */
  private isLiteral({ kind, start, end }: SourceBlock): boolean {
    if (kind !== "indented" || this.openStatements.length === 0) return kind === "indented" || kind === "fenced";
    return !this.isInside("for", "macro") && !STATEMENT_LINE.test(this.text.slice(start, end));
  }

  private isInside(...statements: string[]): boolean {
    return this.openStatements.some((statement) => statements.includes(statement));
  }

  /** Finds the end of a fence that Markdown did not see, as in the indented body of a shortcode. */
  private endOfFence(fence: string, from: number): number | undefined {
    if (this.openStatements.length === 0 && fence.startsWith("~")) return undefined;
    const closing = RegExp(`^[ \\t>]*${fence}+[ \\t]*$`, "gm");
    return matchFrom(closing, this.text, from) ? closing.lastIndex : undefined;
  }

  private endOfSpan(backticks: string, from: number, limit: number): number | undefined {
    for (const { 0: run, index } of this.text.slice(from, limit).matchAll(/`+/g)) {
      if (run === backticks) return from + index + run.length;
    }
    return undefined;
  }

  private endOfFormula(start: number, block: SourceBlock): number | undefined {
    if (this.md.renderer.rules.math_inline === undefined) return undefined;
    const formula = formulaAt(this.text.slice(block.start, block.end), start - block.start);
    return formula && block.start + formula.end;
  }

  private passJinja(start: number): number {
    if (matchFrom(ELEMENT_ID, this.text, start)) return this.hide(start, start + 2);
    const unread = matchFrom(RAW_SECTION, this.text, start) ?? matchFrom(COMMENT, this.text, start);
    // Jinja reports a tag that never ends, so nothing after one matters.
    const end = unread ? start + unread[0].length : (endOfTag(this.text, start) ?? this.text.length);
    const tag = this.text.slice(start, end);
    const statement = BLOCK_START.exec(tag)?.[1];
    if (statement) this.openStatements.push(statement);
    else if (BLOCK_END.test(tag)) this.openStatements.pop();
    const last = this.blockAt(end - 1);
    if (last && last.start > start && last.kind !== "prose") this.reparseWithout(start, end);
    return end;
  }

  /** Markdown took part of a tag of several lines for the start of a block, and may have misread all that follows. */
  private reparseWithout(start: number, end: number): void {
    this.markdown = this.markdown.slice(0, start) + "x".repeat(end - start) + this.markdown.slice(end);
    this.blocks = sourceBlocks(this.md, this.markdown);
    this.blockIndex = 0;
  }

  private hide(start: number, end: number): number {
    const code = this.text.slice(start, end).replace(OPENING_BRACE, HIDDEN_BRACE);
    this.output += this.text.slice(this.output.length, start) + code;
    return end;
  }
}

/** The end of the `{{ }}` or `{% %}` at `start`, past any strings and dicts inside it. */
function endOfTag(text: string, start: number): number | undefined {
  const closing = text[start + 1] === "{" ? "}}" : "%}";
  let depth = 0;
  for (let part = matchFrom(TAG_PART, text, start + 2); part; part = TAG_PART.exec(text)) {
    if (depth <= 0 && text.startsWith(closing, part.index)) return part.index + closing.length;
    if (part[0] === "{") depth++;
    else if (part[0] === "}") depth--;
  }
  return undefined;
}
