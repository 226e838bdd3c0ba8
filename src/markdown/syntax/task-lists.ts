import type { MarkdownIt, StateCore, Token } from "markdown-it";

const CHECKBOX = /^\[([ xX])\](?:\s+|$)/;

/** Turns `- [ ]` and `- [x]` into checkboxes, each labelled by its item's text. The class names are GitHub's. */
export function taskLists(md: MarkdownIt): void {
  // The mark comes off before the text is parsed, or a definition of `[x]` would make it a link.
  md.core.ruler.before("inline", "task_marks", takeMarks);
  md.core.ruler.after("inline", "task_checkboxes", addCheckboxes);
  md.renderer.rules.task_open = (tokens, index) =>
    `<label><input type="checkbox" class="task-list-item-checkbox" disabled${tokens[index]!.meta?.done ? " checked" : ""}> `;
}

function takeMarks({ tokens }: StateCore): void {
  /** The open lists that have yet to be marked. */
  const listAtLevel: (Token | undefined)[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.type === "bullet_list_open" || token.type === "ordered_list_open") listAtLevel[token.level] = token;
    if (token.type !== "list_item_open" || tokens[index + 1]?.type !== "paragraph_open") continue;
    const inline = tokens[index + 2]!;
    const mark = CHECKBOX.exec(inline.content);
    if (!mark) continue;
    inline.content = inline.content.slice(mark[0].length);
    inline.meta = { ...inline.meta, taskDone: mark[1] !== " " };
    token.attrJoin("class", "task-list-item");
    listAtLevel[token.level - 1]?.attrJoin("class", "contains-task-list");
    listAtLevel[token.level - 1] = undefined;
  }
}

function addCheckboxes(state: StateCore): void {
  for (const { meta, children } of state.tokens) {
    if (meta?.taskDone === undefined || !children) continue;
    const open = new state.Token("task_open", "label", 1);
    open.meta = { done: meta.taskDone };
    children.unshift(open);
    children.push(new state.Token("task_close", "label", -1));
  }
}
