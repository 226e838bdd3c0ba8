import type { MarkdownIt, StateBlock } from "markdown-it";
import { INTERRUPTS, textOfLine } from "../blocks.js";
import { warn } from "../conversion.js";
import { ruleNamed, startingWith } from "../rules.js";

const OPENING = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
/** A lone language, or anything with an option or a list of attributes. */
const HEADER = /^[\w#.+-]*$|\w=["']|\}$/;

/** Slips in a fence that cost no text in Python-Markdown, where CommonMark would hide some or make the rest code. */
export function pythonFences(md: MarkdownIt): void {
  const fence = ruleNamed(md.block.ruler, "fence");
  const neverClosed = new WeakMap<StateBlock, Set<string>>();
  const isUnclosed = (state: StateBlock, line: number): boolean => {
    const marks = OPENING.exec(textOfLine(state, line))?.[0];
    if (marks === undefined) return false;
    const known = neverClosed.get(state) ?? new Set();
    if (known.has(marks)) return true;
    const closing = RegExp(`^ {0,3}${marks}+[ \\t]*$`, "gm");
    closing.lastIndex = state.eMarks[line]!;
    if (closing.test(state.src)) return false;
    neverClosed.set(state, known.add(marks));
    warn(state.env, line, "this fence is never closed, so it is shown as text");
    return true;
  };
  const rule = (state: StateBlock, line: number, endLine: number, silent: boolean): boolean => {
    if (state.level === 0 && !silent && isUnclosed(state, line)) return false;
    if (!fence(state, line, endLine, silent)) return false;
    const token = silent ? undefined : state.tokens.at(-1);
    const header = token?.info.trim() ?? "";
    // The code was written on the fence's own line.
    if (token?.content === "" && !HEADER.test(header)) Object.assign(token, { info: "", content: `${header}\n` });
    return true;
  };
  md.block.ruler.at("fence", startingWith("`~", rule), { alt: [...INTERRUPTS.alt, "list"] });
}
