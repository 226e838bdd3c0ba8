import type * as JsYaml from "js-yaml";
import type { SiteError, Warn } from "../diagnostic.js";
import { CHARACTERS_PER_VALUE, MAX_ALIASED_VALUES, MAX_DEPTH } from "../limits.js";
import type { Source } from "../source.js";
import { floatValue, integerValue, type Scalar } from "../value.js";
import { isScalar, listNode, type MapNode, mapNode, type Node, type ScalarNode, scalarNode, tooDeep } from "./tree.js";

type NodeEvent = JsYaml.ScalarEvent | JsYaml.SequenceEvent | JsYaml.MappingEvent;

interface Anchor {
  readonly node: Node;
  /** How many values it stands for, and how deeply they nest. */
  readonly size: number;
  readonly height: number;
}

/** What a file that was written for Python needs. */
export interface PythonYaml {
  /** The value for a tag that YAML itself does not have; undefined to refuse it. */
  tagged(tag: string, node: Node): Node | undefined;
  readonly warn: Warn;
}

const ABSENT = -1;
const YES_OR_NO = /^(?:([Yy]es|YES|[Oo]n|ON)|[Nn]o|NO|[Oo]ff|OFF)$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\d(?:$|(?:[Tt]| +)\d\d?:\d\d)/;
const LEADING_ZERO = /^[+-]?0\d+$/;
const KNOWN_TAG = /^!(?:!(?:str|int|float|bool|null|timestamp|binary|seq|map|set|omap|pairs))?$/;
const TEXT_TAG = /^!(?:!str|!binary)?$/;

/**
 * Builds the tree from js-yaml's events. Its own constructor would lose positions and spellings, cannot bound what
 * aliases expand to, and on Node 20 costs as much again as parsing.
 */
export class YamlComposer {
  private next = 0;
  /** Undefined while the anchored value is still being read. */
  private readonly anchors = new Map<string, Anchor | undefined>();
  private size = 0;
  private aliasedSize = 0;
  private deepest = 0;
  /** An empty value has no position of its own, so it takes that of the value before it. */
  private offset = 0;

  constructor(
    private readonly yaml: typeof JsYaml,
    private readonly events: readonly JsYaml.Event[],
    private readonly source: Source,
    private readonly python?: PythonYaml,
  ) {}

  documents(): Node[] {
    const documents: Node[] = [];
    while (this.events[this.next++]?.type === this.yaml.EVENT_ID.DOCUMENT) {
      while (!this.atEnd()) documents.push(this.node(0));
    }
    return documents;
  }

  /** Steps over the end of a collection or document, if that comes next. */
  private atEnd(): boolean {
    if (this.events[this.next]?.type !== this.yaml.EVENT_ID.POP) return false;
    this.next++;
    return true;
  }

  private node(depth: number): Node {
    const event = this.events[this.next++] as NodeEvent | JsYaml.AliasEvent;
    if (event.type !== this.yaml.EVENT_ID.ALIAS && event.anchorStart === ABSENT) return this.content(event, depth);
    const name = this.source.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === this.yaml.EVENT_ID.ALIAS) return this.alias(name, event.anchorStart - 1, depth);

    const { size, deepest } = this;
    this.anchors.set(name, undefined);
    this.deepest = depth;
    const node = this.content(event, depth);
    this.anchors.set(name, { node, size: this.size - size, height: this.deepest - depth });
    this.deepest = Math.max(deepest, this.deepest);
    return node;
  }

  private alias(name: string, offset: number, depth: number): Node {
    const anchor = this.anchors.get(name);
    if (!anchor) {
      if (this.anchors.has(name))
        throw this.source.error(offset, `the alias *${name} is inside the value that it names`);
      const note = "If this is text that starts with *, put it in quotes.";
      throw this.source.error(offset, `the alias *${name} has no anchor &${name} above it`, note);
    }
    this.reach(depth + anchor.height, offset);
    this.size += anchor.size;
    this.aliasedSize += anchor.size;
    if (this.aliasedSize > MAX_ALIASED_VALUES) {
      throw this.source.error(
        offset,
        `YAML aliases expand to too much data; the limit is ${MAX_ALIASED_VALUES} values`,
      );
    }
    return anchor.node;
  }

  private reach(depth: number, offset: number): void {
    if (depth > MAX_DEPTH) throw tooDeep(this.source, offset);
    this.deepest = Math.max(this.deepest, depth);
  }

  private content(event: NodeEvent, depth: number): Node {
    const tag = event.tagStart === ABSENT ? undefined : this.source.text.slice(event.tagStart, event.tagEnd);
    if (tag === undefined || KNOWN_TAG.test(tag)) return this.typed(event, depth, tag);
    this.offset = event.tagStart;
    const node = this.python?.tagged(tag, this.typed(event, depth, undefined));
    if (node !== undefined) return node;
    const note = "If this is text that starts with !, put it in quotes.";
    throw this.source.error(event.tagStart, `the YAML tag ${tag} is not supported`, note);
  }

  private typed(event: NodeEvent, depth: number, tag: string | undefined): Node {
    this.size++;
    if (event.type === this.yaml.EVENT_ID.SCALAR) return this.scalar(event, tag);
    this.offset = event.start;
    this.reach(depth + 1, event.start);
    if (event.type === this.yaml.EVENT_ID.MAPPING) return this.mapping(event.start, depth + 1);
    const list = listNode(event.start);
    while (!this.atEnd()) list.items.push(this.node(depth + 1));
    return list;
  }

  private scalar(event: JsYaml.ScalarEvent, tag: string | undefined): ScalarNode {
    const text = this.yaml.getScalarValue(this.source.text, event);
    if (event.valueStart !== ABSENT) this.offset = event.valueStart;
    const { offset } = this;
    this.size += Math.floor(text.length / CHARACTERS_PER_VALUE);
    const isText = tag === undefined ? event.style !== this.yaml.SCALAR_STYLE.PLAIN : TEXT_TAG.test(tag);
    const word = isText || this.python === undefined ? null : YES_OR_NO.exec(text);
    if (word !== null) return scalarNode(offset, word[1] !== undefined, text);
    return isText ? scalarNode(offset, text, text) : plainScalar(this.yaml, offset, text, tag);
  }

  private mapping(offset: number, depth: number): MapNode {
    const map = mapNode(offset);
    let merged: Set<unknown> | undefined;
    while (!this.atEnd()) {
      const key = this.node(depth);
      if (!isScalar(key)) throw this.complexKey(key);
      const node = this.node(depth);
      if (key.text === "<<" && !/["']/.test(this.source.text.charAt(key.offset - 1))) {
        this.merge(map, key, node, (merged ??= new Set()));
      } else this.add(map, key, node, merged);
    }
    return map;
  }

  private add(map: MapNode, key: ScalarNode, node: Node, merged: Set<unknown> | undefined): void {
    const name = typeof key.value === "object" && key.value !== null ? key.value.value : key.value;
    const earlier = map.entries.get(name);
    if (earlier && !merged?.delete(name)) {
      const { line } = this.source.diagnostic(earlier.key.offset, "");
      const error = this.source.error(
        key.offset,
        `duplicate key "${key.text}": it is also on line ${line}; remove one`,
      );
      if (this.python === undefined) throw error;
      this.python.warn(error.diagnostic);
    }
    map.entries.set(name, { key, node });
  }

  /** Keys written in the mapping win over merged ones, and an earlier merged mapping wins over a later one. */
  private merge(map: MapNode, key: ScalarNode, node: Node, merged: Set<unknown>): void {
    for (const other of node.kind === "list" ? node.items : [node]) {
      if (other.kind !== "map") throw this.source.error(key.offset, '"<<" merges a mapping, or a list of mappings');
      for (const [name, entry] of other.entries) {
        if (map.entries.has(name)) continue;
        map.entries.set(name, entry);
        merged.add(name);
      }
    }
  }

  private complexKey({ offset }: Node): SiteError {
    const line = this.source.lineAt(offset);
    const start = line.indexOf("{{");
    if (start < 0) return this.source.error(offset, "a key must be text or a number, not a list or a mapping");
    const quoted = `${line.slice(0, start).trimStart()}${JSON.stringify(line.slice(start).trimEnd())}`;
    return this.source.error(offset - 1, "in YAML, a value that starts with {{ needs quotes", `Write ${quoted}`);
  }
}

/** An unquoted scalar, with the type that its spelling or its tag gives it. */
export function plainScalar(yaml: typeof JsYaml, offset: number, text: string, tag?: string): ScalarNode {
  if (TIMESTAMP.test(text)) return { kind: "date", offset, value: text, text };
  return scalarNode(offset, resolve(yaml, text, tag), text);
}

function resolve(yaml: typeof JsYaml, text: string, tag: string | undefined): Scalar {
  const resolved = yaml.CORE_SCHEMA.resolveImplicitScalarTag(text);
  const value = resolved.value as Scalar;
  if (typeof value !== "number") return value;
  if (tag === "!!float" || resolved.tag === yaml.floatCoreTag) return floatValue(value);
  // YAML's versions disagree on whether 010 is eight or ten, and people who write it mean a postcode or an id.
  if (tag === undefined && LEADING_ZERO.test(text)) return text;
  return Number.isSafeInteger(value) ? value + 0 : integerValue(BigInt(text));
}
