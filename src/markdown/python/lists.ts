import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { readBody, textOfLine } from "../blocks.js";
import { startingWith } from "../rules.js";

/** The columns by which Python-Markdown indents one block in another. */
export const TAB = 4;

/** Lists as Python-Markdown reads them. `keepsNumbers` is its `sane_lists`. */
export function pythonLists(md: MarkdownIt, keepsNumbers: boolean): void {
  md.block.ruler.before("code", "item_body", itemBody);
  md.block.ruler.before("table", "item_attributes", startingWith("{", keepAttributesInItem), { alt: ["paragraph"] });
  md.core.ruler.after("block", "tight_items", tightenItems);
  if (!keepsNumbers) md.core.ruler.after("block", "lists_from_one", numberListsFromOne);
}

/** The blocks of a list's item are indented by four columns, however narrow its marker, so code there takes eight. */
function itemBody(state: StateBlock, line: number, endLine: number): boolean {
  if (state.blkIndent % TAB === 0 || state.sCount[line]! - state.blkIndent < TAB) return false;
  const indent = Math.ceil(state.blkIndent / TAB) * TAB;
  let end = line + 1;
  for (let next = end; next < endLine && (state.isEmpty(next) || state.sCount[next]! >= indent); next++) {
    if (!state.isEmpty(next)) end = next + 1;
  }
  readBody(state, { start: line, end, indent });
  return true;
}

/** `{: #id }` right below an item's text belongs to the item, though it is not indented. */
function keepAttributesInItem(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const isOutdented = silent && state.sCount[line]! < state.blkIndent;
  if (isOutdented && /^\{[:#. ].*\}\s*$/.test(textOfLine(state, line))) state.sCount[line] = state.blkIndent;
  return false;
}

function numberListsFromOne({ tokens }: StateCore): void {
  for (const token of tokens)
    if (token.type === "ordered_list_open") token.attrs &&= token.attrs.filter(([name]) => name !== "start");
}

/** A blank line makes paragraphs only of the items that it touches, and not of the whole list. */
function tightenItems({ tokens, src }: StateCore): void {
  let lines: string[] | undefined;
  const isBlank = (line: number): boolean => /^[\s>]*$/.test((lines ??= src.split("\n"))[line] ?? "");
  tokens.forEach((item, index) => {
    const [open, , close, next, after] = item.type === "list_item_open" ? tokens.slice(index + 1, index + 6) : [];
    if (open?.type !== "paragraph_open" || open.hidden || open.map === null) return;
    const isFirst = tokens[index - 1]!.type !== "list_item_close";
    const isLast = next?.type === "list_item_close" && after?.type !== "list_item_open";
    const isTight = (isFirst || !isBlank(open.map[0] - 1)) && (isLast || !isBlank(open.map[1]));
    if (isTight && /^list_item_close$|_list_open$/.test(next?.type ?? "")) open.hidden = (close as Token).hidden = true;
  });
}
