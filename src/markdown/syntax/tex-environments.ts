import type { MarkdownIt, StateBlock } from "markdown-it";
import { matchLine, textOfLine } from "../blocks.js";
import { startingWith } from "../rules.js";

const BEGIN = /^\\begin\{([a-z]+\*?)\}/i;

/** A paragraph from `\begin{align}` to `\end{align}` is TeX, with no dollars around it. */
export function texEnvironments(md: MarkdownIt): void {
  md.block.ruler.before("table", "tex_environment", startingWith("\\", environment));
}

function environment(state: StateBlock, line: number, endLine: number): boolean {
  const name = matchLine(state, line, BEGIN)?.[1];
  if (name === undefined) return false;
  let end = line + 1;
  while (end < endLine && !state.isEmpty(end) && state.sCount[end]! >= state.blkIndent) end++;
  if (
    !textOfLine(state, end - 1)
      .trimEnd()
      .endsWith(`\\end{${name}}`)
  )
    return false;
  const token = state.push("math_block", "math", 0);
  token.content = state.getLines(line, end, state.blkIndent, false);
  token.map = [line, end];
  state.line = end;
  return true;
}
