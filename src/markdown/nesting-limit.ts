import type { MarkdownIt, StateBlock } from "markdown-it";
import { SiteError } from "../sources/diagnostic.js";
import type { Conversion } from "./conversion.js";

/** In markdown-it's levels, of which a quote takes one and a list two. */
const MAX_LEVELS = 200;

/** Makes nesting past the limit an error, where markdown-it would drop the text. `env.origin` names the file. */
export function nestingLimit(md: MarkdownIt): void {
  const tokenize = md.block.tokenize.bind(md.block);
  md.set({ maxNesting: MAX_LEVELS + 1 });
  md.block.tokenize = (state, startLine, endLine) => {
    if (state.level >= md.options.maxNesting) throw tooDeep(state, startLine);
    tokenize(state, startLine, endLine);
  };
}

function tooDeep({ env, src }: StateBlock, line: number): SiteError {
  const { origin, linesAbove = 0 }: Conversion = env;
  return new SiteError({
    message: `Markdown is nested too deeply: the limit is ${MAX_LEVELS / 2} lists or ${MAX_LEVELS} other blocks inside one another`,
    ...(origin?.path !== undefined && { path: origin.path, line: origin.firstLine + linesAbove + line, column: 1 }),
    excerpt: src.split("\n", line + 1)[line],
    notes: ["Flatten the nesting, or put the text in a code block if it is not meant as Markdown."],
  });
}
