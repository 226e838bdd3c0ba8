import type { MarkdownIt, StateBlock } from "markdown-it";
import { type Body, INTERRUPTS, bodyBelow, matchLine, pushElement, pushInline, readBody } from "../blocks.js";
import type { Conversion } from "../conversion.js";
import { startingWith } from "../rules.js";

const MARKER_LINE = /^===(\+!?|!\+?)?[ \t]+"(.*)"$/;
const ID_PREFIX = "__tabbed_";
const ID_IN_HTML = RegExp(` (?:id|name|for)="${ID_PREFIX}`, "g");

interface Tab {
  readonly line: number;
  readonly label: string;
  /** `+` selects the tab, and `!` starts a new set with it. */
  readonly flags: string;
  readonly body: Body;
}

/** `=== "Linux"` above an indented block. The markup is PyMdown's "alternate style", whose radio buttons need no script. */
export function tabs(md: MarkdownIt): void {
  md.block.ruler.before("table", "tabs", startingWith("=", tabSet), INTERRUPTS);
}

/** Renames the tabs of some HTML that will share a page with other tabs. `prefix` is called once, if it has any. */
export function withOwnTabIds(html: string, prefix: () => string): string {
  return html.includes(ID_PREFIX) ? html.replace(ID_IN_HTML, `$&${prefix()}_`) : html;
}

function tabSet(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  if (!matchLine(state, line, MARKER_LINE)) return false;
  if (silent) return true;
  pushTabSet(state, tabsFrom(state, line, endLine));
  return true;
}

export function pushTabSet(state: StateBlock, set: readonly Tab[]): void {
  const env: Conversion & { tabSets?: number } = state.env;
  const number = (env.tabSets = (env.tabSets ?? 0) + 1);
  const name = ID_PREFIX + number;
  const selected = set.findLast(({ flags }) => flags.includes("+")) ?? set[0];
  const attributes = { class: "tabbed-set tabbed-alternate", "data-tabs": `${number}:${set.length}` };
  const open = pushElement(state, "tab_set", "div", attributes, () => {
    set.forEach((tab, index) => {
      const input = state.push("tab_input", "input", 0);
      // White space between the buttons would show as an empty line.
      input.block = false;
      input.attrs = Object.entries({ id: `${name}_${index + 1}`, name, type: "radio" });
      if (tab === selected) input.attrs.unshift(["checked", "checked"]);
    });
    pushElement(state, "tab_labels", "div", { class: "tabbed-labels" }, () =>
      set.forEach((tab, index) =>
        pushElement(state, "tab_label", "label", { for: `${name}_${index + 1}` }, () =>
          pushInline(state, tab.label, tab.line),
        ),
      ),
    );
    pushElement(state, "tab_content", "div", { class: "tabbed-content" }, () => {
      for (const { body } of set)
        pushElement(state, "tab", "div", { class: "tabbed-block" }, () => readBody(state, body));
    });
  });
  open.map = [set[0]!.line, state.line];
}

function tabsFrom(state: StateBlock, firstLine: number, endLine: number): Tab[] {
  const set: Tab[] = [];
  for (let line = firstLine; line < endLine && state.sCount[line]! >= state.blkIndent;) {
    const [, flags = "", label] = matchLine(state, line, MARKER_LINE) ?? [];
    if (label === undefined || (flags.includes("!") && set.length > 0)) break;
    const body = bodyBelow(state, line, endLine);
    set.push({ line, label, flags, body });
    line = state.skipEmptyLines(body.end);
  }
  return set;
}
