import type { MarkdownIt, StateInline } from "markdown-it";
import { startingWith } from "../rules.js";

/** Stands in the HTML for an icon, which is a file of the theme. */
export const ICON_MARK = /<svg data-icon="([\w+-]+)"><\/svg>/g;

const NAME = /:([\w+-]+):/y;

/** Material's `:material-check:`. `sets` are the names that an icon's name may start with. */
export function icons(md: MarkdownIt, sets: readonly string[]): void {
  if (sets.length === 0) return;
  const rule = (state: StateInline, silent: boolean): boolean => {
    NAME.lastIndex = state.pos;
    const name = NAME.exec(state.src)?.[1];
    if (silent || name === undefined || NAME.lastIndex > state.posMax) return false;
    if (!sets.some((set) => name === set || name.startsWith(`${set}-`))) return false;
    state.pos = NAME.lastIndex;
    state.push("icon_open", "span", 1).attrSet("class", "twemoji");
    state.push("html_inline", "", 0).content = `<svg data-icon="${name}"></svg>`;
    state.push("icon_close", "span", -1);
    return true;
  };
  md.inline.ruler.push("icon", startingWith(":", rule));
}
