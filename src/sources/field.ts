import type { SiteError, Warn } from "./diagnostic.js";
import { isNull, isScalar, scalarNode, type Node, type Tree, valueOfNode } from "./formats/tree.js";
import type { Source } from "./source.js";
import { listValue, type Value } from "./value.js";

const FLAG_WORDS = new Map([
  ...["true", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "off", "0"].map((word) => [word, false] as const),
]);

/** One key of front matter or configuration, with ways to read its value that fail at its line. */
export class Field {
  constructor(
    /** The key as the mapping holds it: in YAML it may be a number. */
    readonly key: unknown,
    /** The key as it was spelt. */
    readonly name: string,
    readonly keyOffset: number,
    readonly node: Node,
    readonly source: Source,
    readonly warn: Warn,
  ) {}

  /** A whole file, or a whole block of front matter. */
  static root(name: string, { root, source }: Tree, warn: Warn): Field {
    return new Field(name, name, root.offset, root, source, warn);
  }

  /** Nothing was written after the key. */
  get isEmpty(): boolean {
    return isNull(this.node);
  }

  error(message: string, note?: string): SiteError {
    return this.source.error(this.node.offset, message, note);
  }

  warnAtKey(message: string, note?: string): void {
    this.warn(this.source.diagnostic(this.keyOffset, message, note));
  }

  /** The error for a value of the wrong kind. */
  expected(what: string, note?: string): SiteError {
    const { node } = this;
    if (isScalar(node)) return this.error(`${this.name} must be ${what}, not "${node.text}"`, note);
    const found = node.kind === "list" ? "a list" : "a mapping";
    return this.error(`${this.name} must be ${what}, not ${found}`, note);
  }

  value(): Value {
    return valueOfNode(this.node, this.source, this.warn);
  }

  /** The value, with numbers and dates in it left as they were spelt. */
  spelling(): Value {
    if (this.node.kind === "list") return listValue(this.items().map((item) => item.spelling()));
    return isScalar(this.node) && !this.isEmpty ? this.node.text : this.value();
  }

  text(): string {
    if (isScalar(this.node)) return this.node.text;
    throw this.expected("text", "If the text starts with a bracket or holds a colon, put it in quotes.");
  }

  /** Text meant for readers, in which YAML would take the end of `Issue #5` for a comment without a word. */
  prose(): string {
    const text = this.text();
    const end = this.node.offset + text.length;
    if (this.source.text.startsWith(" #", end) && /[^\s#]/.test(this.source.text.charAt(end + 2))) {
      const note = "To keep it, put the whole value in quotes. For a comment, put a space after the #.";
      this.warn(this.source.diagnostic(end + 1, `the ${this.name} ends here, because " #" starts a comment`, note));
    }
    return text;
  }

  /** The value if it is a yes or a no, however that is spelt. */
  optionalFlag(): boolean | undefined {
    return isScalar(this.node) ? FLAG_WORDS.get(this.node.text.trim().toLowerCase()) : undefined;
  }

  flag(): boolean {
    const flag = this.optionalFlag();
    if (flag === undefined) throw this.expected("true or false");
    return flag;
  }

  number(): number {
    const number = this.asNumber();
    if (!Number.isFinite(number)) throw this.expected("a number");
    return number;
  }

  /** A number of items to a page, or false for no pagination. */
  pageSize(): number | false {
    if (this.optionalFlag() === false) return false;
    const size = this.asNumber();
    if (!Number.isSafeInteger(size) || size < 1) throw this.expected("a whole number of items a page, or false");
    return size;
  }

  /** The items of a list. A single value counts as a list of one. */
  items(): Field[] {
    const nodes = this.node.kind === "list" ? this.node.items : [this.node];
    return nodes.map((node) => new Field(this.key, this.name, this.keyOffset, node, this.source, this.warn));
  }

  /** A list of text, trimmed, without its empty items. */
  texts(): string[] {
    const items = this.items().filter((item) => !item.isEmpty);
    return items.map((item) => item.text().trim()).filter((text) => text !== "");
  }

  /** Like `texts`, but a single string is split at its commas. */
  names(): string[] {
    if (this.node.kind === "map") throw this.expected("a list");
    if (!isScalar(this.node) || this.isEmpty) return this.texts();
    const names = this.node.text.split(/[,，、]/).map((name) => name.trim());
    return names.filter((name) => name !== "");
  }

  /** The keys of a mapping. */
  fields(): Field[] {
    if (this.isEmpty) return [];
    if (this.node.kind !== "map") throw this.expected("keys and values");
    const fields: Field[] = [];
    for (const [name, { key, node }] of this.node.entries) {
      fields.push(new Field(name, key.text, key.offset, node, this.source, this.warn));
    }
    return fields;
  }

  /** A key named by this value, with nothing after it. */
  withoutValue(): Field {
    const { offset } = this.node;
    return new Field(this.text(), this.text(), offset, scalarNode(offset, null, ""), this.source, this.warn);
  }

  /** Notes that this field sets `known`, which a key in another case may not also set. */
  claim(known: string, claimed: Set<string>): void {
    if (claimed.has(known)) {
      throw this.source.error(this.keyOffset, `duplicate key "${this.name}": it is also above in another case`);
    }
    claimed.add(known);
  }

  private asNumber(): number {
    const { node } = this;
    if (!isScalar(node) || typeof node.value === "boolean" || node.text.trim() === "") return NaN;
    return Number(node.value);
  }
}
