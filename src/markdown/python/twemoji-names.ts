import { readFileSync } from "node:fs";
import type { MarkdownIt, StateInline } from "markdown-it";
import { startingWith } from "../rules.js";

const NAME = /:[\w+-]+:/y;

/** The emoji that PyMdown names and GitHub does not. `index` is its list of them, which is read as text. */
export function twemojiNames(md: MarkdownIt, index: string): void {
  let characters: Map<string, string> | undefined;
  const rule = (state: StateInline, silent: boolean): boolean => {
    NAME.lastIndex = state.pos;
    const name = NAME.exec(state.src)?.[0];
    // A name with nothing but digits is a part of a time.
    if (silent || name === undefined || !/[a-z]/.test(name) || state.pos + name.length > state.posMax) return false;
    const character = (characters ??= charactersIn(readFileSync(index, "utf8"))).get(name);
    if (character === undefined) return false;
    state.push("emoji_open", "span", 1);
    state.push("text", "", 0).content = character;
    state.push("emoji_close", "span", -1);
    state.pos += name.length;
    return true;
  };
  md.inline.ruler.push("twemoji", startingWith(":", rule));
}

function charactersIn(index: string): Map<string, string> {
  const characters = new Map<string, string>();
  for (const [, name = "", points = ""] of index.matchAll(/"(:[\w+-]+:)": \{[^{}]*?"unicode": "([\da-f-]+)"/g)) {
    characters.set(name, String.fromCodePoint(...points.split("-").map((point) => Number.parseInt(point, 16))));
  }
  for (const [, alias = "", name = ""] of index.matchAll(/"(:[\w+-]+:)": "(:[\w+-]+:)"/g)) {
    if (characters.has(name)) characters.set(alias, characters.get(name)!);
  }
  return characters;
}
