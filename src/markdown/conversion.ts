import type { Env, MarkdownIt, StateInline } from "markdown-it";
import type { Diagnostic } from "../sources/diagnostic.js";
import { countLineEnds } from "../sources/source.js";
import type { Converted, Origin } from "./converted.js";

const LONGEST_EXCERPT = 200;

/** What the rules know of the text that they convert. It is markdown-it's `env`, and so empty when a plugin calls that. */
export interface Conversion extends Env {
  origin?: Origin;
  /** Set by a piece that has its own rules for the contents and for the heading that gives a title. */
  outline?: Pick<Converted, "toc" | "heading">;
  /** The text that lines are counted in, where that is not the one given. */
  textRead?: string;
  /** Their lines count from 0. */
  warnings?: { readonly line: number; readonly message: string }[];
  /** How many lines come before those of the block state in use. */
  linesAbove?: number;
  /** The first line of the inline text being read. */
  inlineLine?: number;
  /** The last answer of `lineAt`, from which the next one counts on. */
  place?: { readonly state: StateInline; readonly pos: number; readonly line: number };
}

/** Reports something about a 0-based line of the text: one of a block state, a token's `map` or `lineAt`. */
export function warn(env: Conversion | undefined, line: number, message: string): void {
  if (env) (env.warnings ??= []).push({ line: line + (env.linesAbove ?? 0), message });
}

/** The warnings about `text`, in its order and each once. */
export function warningsOf({ warnings, origin, textRead }: Conversion, text: string): Diagnostic[] {
  if (warnings === undefined) return [];
  const lines = (textRead ?? text).split(/\r\n?|\n/);
  const distinct = new Map(warnings.map((warning) => [`${warning.line} ${warning.message}`, warning]));
  return [...distinct.values()]
    .sort((a, b) => a.line - b.line)
    .map(({ line, message }) => ({
      message,
      ...(origin?.path !== undefined && { path: origin.path }),
      line: (origin?.firstLine ?? 1) + line,
      excerpt: lines[line]?.slice(0, LONGEST_EXCERPT) ?? "",
    }));
}

/** The 0-based line that an inline rule has reached. */
export function lineAt(state: StateInline): number {
  const env: Conversion = state.env;
  const { pos, line } =
    env.place?.state === state && env.place.pos <= state.pos ? env.place : { pos: 0, line: env.inlineLine ?? 0 };
  env.place = { state, pos: state.pos, line: line + countLineEnds(state.src.slice(pos, state.pos)) };
  return env.place.line;
}

/** Reads the inline text as markdown-it does, noting for `lineAt` where each piece of it starts. */
export function inlineLines(md: MarkdownIt): void {
  md.core.ruler.at("inline", ({ tokens, env }) => {
    for (const { type, map, content, children } of tokens) {
      // A table cell has no position of its own, and takes its row's.
      if (map) env.inlineLine = map[0];
      if (type === "inline") md.inline.parse(content, md, env, children!);
    }
  });
}
