import { CalendarDate, DateTime } from "../../jinja/values/index.js";
import { DateFault, momentOf, parseDate } from "../dates.js";
import type { SiteError, Warn } from "../diagnostic.js";
import { MAX_DEPTH } from "../limits.js";
import type { Source } from "../source.js";
import { listValue, mapValue, type Scalar, type Value } from "../value.js";

/** YAML, TOML and JSON all parse to this tree, which keeps each value's position and spelling. */
export type Node = ScalarNode | ListNode | MapNode;

export interface ScalarNode {
  /** A date's `value` is its text until `valueOfNode` reads it. */
  readonly kind: "scalar" | "date";
  readonly offset: number;
  readonly value: Scalar;
  /** The value as it was spelt, without quotes: `1.10` for the number 1.1. */
  readonly text: string;
}

export interface ListNode {
  readonly kind: "list";
  readonly offset: number;
  readonly items: Node[];
}

export interface MapNode {
  readonly kind: "map";
  readonly offset: number;
  readonly entries: Map<unknown, Entry>;
}

export interface Entry {
  readonly key: ScalarNode;
  readonly node: Node;
}

export interface Tree {
  readonly root: Node;
  /** The text that the offsets refer to. */
  readonly source: Source;
}

export function scalarNode(offset: number, value: Scalar, text: string): ScalarNode {
  return { kind: "scalar", offset, value, text };
}

export function listNode(offset: number): ListNode {
  return { kind: "list", offset, items: [] };
}

export function mapNode(offset: number): MapNode {
  return { kind: "map", offset, entries: new Map() };
}

export function isScalar(node: Node): node is ScalarNode {
  return node.kind === "scalar" || node.kind === "date";
}

export function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.value === null;
}

export function tooDeep(source: Source, offset: number): SiteError {
  return source.error(offset, `lists and mappings are nested too deeply; the limit is ${MAX_DEPTH} levels`);
}

export function valueOfNode(node: Node, source: Source, warn: Warn): Value {
  switch (node.kind) {
    case "scalar":
      return node.value;
    case "date":
      return dateValue(node, source, warn);
    case "list":
      return listValue(node.items.map((item) => valueOfNode(item, source, warn)));
    case "map":
      return mapValue(Array.from(node.entries, ([key, entry]) => [key, valueOfNode(entry.node, source, warn)]));
  }
}

function dateValue(node: ScalarNode, source: Source, warn: Warn): Value {
  try {
    const date = parseDate(node.text);
    if (date.time === undefined) return new CalendarDate(date.year, date.month, date.day);
    return new DateTime(momentOf(date, "UTC")[0], date.offsetMinutes ?? null);
  } catch (error) {
    if (!(error instanceof DateFault)) throw error;
    if (error.kind === "impossible") {
      const note = "It was kept as text. If that is what you meant, put it in quotes.";
      warn(source.diagnostic(node.offset, `the date ${node.text} ${error.message}`, note));
    }
    return node.text;
  }
}
