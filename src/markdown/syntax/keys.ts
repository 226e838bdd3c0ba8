import type { MarkdownIt, StateInline } from "markdown-it";
import { startingWith } from "../rules.js";

const KEY = /"[^"\n]+"|'[^'\n]+'|[\w-]+/g;
const CHORD = RegExp(String.raw`(?<![\w+])\+\+((?:${KEY.source})(?:\+(?:${KEY.source}))*)\+\+`, "y");

/** PyMdown's name for a key, which is in its class, and then its other names. The label is after the colon. */
const NAMED_KEYS = `control ctrl:Ctrl, alt, alt-graph altgr:AltGr, shift, command cmd:Cmd, option opt, meta, super,
  windows win:Win, function fn:Fn, enter return, escape esc:Esc, tab tabulator, space spc, backspace back bksp,
  delete del:Del, insert ins:Ins, home, end, page-up pg-up prior, page-down pg-dn page-dn next, arrow-up up:Up,
  arrow-down down:Down, arrow-left left:Left, arrow-right right:Right, caps-lock capslock, num-lock numlock,
  scroll-lock, print-screen prtsc, pause, break, context-menu menu apps:Menu, left-control lctrl left-ctrl:Left Ctrl,
  right-control rctrl right-ctrl:Right Ctrl, left-shift lshift, right-shift rshift, left-alt lalt, right-alt ralt,
  left-button lbutton, middle-button mbutton, right-button rbutton, plus add:+, minus hyphen:-, equal:=, comma:,,
  period:., slash:/, backslash:\\, semicolon:;, colon::, question question-mark:?, exclam exclamation:!, grave:\`,
  tilde:~, underscore:_, bar pipe:|, bracket-left open-bracket:[, bracket-right close-bracket:],
  brace-left open-brace:{, brace-right close-brace:}, less less-than lt:<, greater greater-than gt:>, single-quote:',
  double-quote dblquote:"`;

interface Key {
  readonly name?: string;
  readonly label: string;
}

/** `++ctrl+c++`, as in PyMdown. A key that has no name is written in quotes. */
export function keys(md: MarkdownIt): void {
  const named = namedKeys();
  const keyOf = (written: string): Key | undefined => {
    if (/^["']/.test(written)) return { label: written.slice(1, -1) };
    const name = written.toLowerCase().replaceAll("_", "-");
    return /^(?:[a-z\d]|f\d\d?)$/.test(name) ? { name, label: name.toUpperCase() } : named.get(name);
  };
  const rule = (state: StateInline, silent: boolean): boolean => {
    CHORD.lastIndex = state.pos;
    const chord = CHORD.exec(state.src)?.[1]?.match(KEY)?.map(keyOf);
    if (!chord?.every((key) => key !== undefined) || CHORD.lastIndex > state.posMax) return false;
    if (!silent) pushChord(state, chord);
    state.pos = CHORD.lastIndex;
    return true;
  };
  md.inline.ruler.push("keys", startingWith("+", rule));
}

function namedKeys(): Map<string, Key> {
  const entries = NAMED_KEYS.split(/,\s+/).flatMap((entry) => {
    const [, written = "", label] = /^([^:]+)(?::(.+))?$/.exec(entry) ?? [];
    const names = written.split(" ");
    const name = names[0]!;
    const key = { name, label: label ?? name.replaceAll("-", " ").replace(/\b\w/g, (first) => first.toUpperCase()) };
    return names.map((alias) => [alias, key] as const);
  });
  return new Map(entries);
}

function pushChord(state: StateInline, chord: readonly Key[]): void {
  const pushText = (tag: string, text: string, name?: string): void => {
    const open = state.push("key_open", tag, 1);
    if (name !== undefined) open.attrSet("class", `key-${name}`);
    // The typographer leaves this kind of text alone.
    state.push("text_special", "", 0).content = text;
    state.push("key_close", tag, -1);
  };
  state.push("keys_open", "span", 1).attrSet("class", "keys");
  chord.forEach(({ name, label }, index) => {
    if (index > 0) pushText("span", "+");
    pushText("kbd", label, name);
  });
  state.push("keys_close", "span", -1);
}
