import type { MarkdownIt, Token } from "markdown-it";

/** A run of whole lines, from the offset `start` up to `end`, that Markdown reads in one way. */
export interface SourceBlock {
  readonly kind: "fenced" | "indented" | "html" | "prose";
  readonly start: number;
  readonly end: number;
}

const KINDS = new Map<string, SourceBlock["kind"]>([
  ["fence", "fenced"],
  ["math_block", "fenced"],
  ["code_block", "indented"],
  ["html_block", "html"],
  ["inline", "prose"],
  ["tr_open", "prose"],
]);

/** The innermost blocks of a Markdown text, in order. */
export function sourceBlocks(md: MarkdownIt, text: string): SourceBlock[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const tokens: Token[] = [];
  md.block.parse(text.replaceAll("\r\n", "\n"), md, {}, tokens);
  const blocks = tokens.flatMap(({ type, map }) => {
    const kind = KINDS.get(type);
    return kind && map ? { kind, start: lineStarts[map[0]]!, end: lineStarts[map[1]] ?? text.length } : [];
  });
  // The labels of a set of tabs come before all their bodies.
  return blocks.sort((a, b) => a.start - b.start);
}
