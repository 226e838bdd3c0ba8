import { listNode, mapNode, type MapNode, type Node, type ScalarNode, scalarNode } from "./tree.js";

/** Gives an unquoted scalar its type. */
export type ReadPlain = (offset: number, text: string) => ScalarNode;

// Each of these takes only what YAML can read in just one way: no comments, escapes, anchors, tags or folded lines.
const KEY = /([a-z_][\w-]{0,99}):(?: +|(?=\n|$))/iy;
const QUOTED = /"[^"\\\p{C}\p{Zl}\p{Zp}]*"|'[^'\p{C}\p{Zl}\p{Zp}]*'/uy;
const PLAIN = /[\p{L}\p{N}/](?:[^:#\s\p{C}]|:(?=[\w/])| (?=[^:#\s\p{C}]))*/uy;
const PLAIN_IN_BRACKETS = /[\p{L}\p{N}/](?:[\p{L}\p{N}_./+-]| (?=[\p{L}\p{N}]))*/uy;
const BLANK_LINES = /\n*/y;
const LINE_END = / *(?:\n|$)/y;
const DASH = /\n( *)- +/y;
const COMMA = /, */y;

/**
 * Reads the commonest front matter, lines of `key: value` and lists of words, and gives undefined for any other YAML.
 * Starting js-yaml's parser for three such lines would take a tenth of a large build.
 */
export function parseFlatYaml(text: string, readPlain: ReadPlain): MapNode | undefined {
  return new FlatReader(text, readPlain).mapping();
}

class FlatReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly readPlain: ReadPlain,
  ) {}

  mapping(): MapNode | undefined {
    this.skip(BLANK_LINES);
    const map = mapNode(this.at);
    do {
      const start = this.at;
      if (!this.skip(KEY)) return undefined;
      const key = this.readPlain(start, this.text.slice(start, this.text.indexOf(":", start)));
      const node = this.value();
      if (node === undefined || key.value !== key.text || map.entries.has(key.text) || !this.skip(LINE_END))
        return undefined;
      map.entries.set(key.text, { key, node });
      this.skip(BLANK_LINES);
    } while (this.at < this.text.length);
    return map;
  }

  private value(): Node | undefined {
    const first = this.text[this.at];
    if (first === "[") return this.bracketedList();
    return first === "\n" ? this.dashedList() : this.scalar(PLAIN);
  }

  private bracketedList(): Node | undefined {
    const list = listNode(this.at++);
    do {
      const item = this.scalar(PLAIN_IN_BRACKETS);
      if (item === undefined) return undefined;
      list.items.push(item);
    } while (this.skip(COMMA));
    return this.text[this.at++] === "]" ? list : undefined;
  }

  private dashedList(): Node | undefined {
    DASH.lastIndex = this.at;
    const [opening, indent = ""] = DASH.exec(this.text) ?? [];
    if (opening === undefined) return undefined;
    const list = listNode(this.at + 1 + indent.length);
    while (this.text.startsWith(opening, this.at)) {
      this.at += opening.length;
      const item = this.scalar(PLAIN);
      if (item === undefined) return undefined;
      list.items.push(item);
    }
    return list;
  }

  private scalar(plain: RegExp): ScalarNode | undefined {
    const start = this.at;
    if (this.skip(plain)) return this.readPlain(start, this.text.slice(start, this.at));
    if (!this.skip(QUOTED)) return undefined;
    const text = this.text.slice(start + 1, this.at - 1);
    return scalarNode(start + 1, text, text);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}
