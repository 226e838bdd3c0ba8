import { CalendarDate, DateTime, Float } from "../../jinja/values/index.js";
import type { Diagnostic } from "../diagnostic.js";
import type { Entry, MapNode, Node, Tree } from "../formats/tree.js";
import { type Value, isMapValue } from "../value.js";

/** The keys and list positions that lead to a part of a value. */
export type Steps = readonly string[];

/** A value as a schema sees it: dates are text, and one at midnight is a plain day. */
export function jsonOf(value: Value): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Float) return value.value;
  if (value instanceof CalendarDate) return value.toJSON();
  if (value instanceof DateTime) return value.toJSON().replace(/T00:00:00(?![.\d]).*/, "");
  if (!isMapValue(value)) return value.map(jsonOf);
  return Object.fromEntries(Array.from(value, ([key, item]) => [String(key), jsonOf(item)]));
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A message at the key or item that the steps lead to, or as near to it as the file goes. */
export function diagnosticIn({ root, source }: Tree, steps: Steps, message: string, note?: string): Diagnostic {
  let node: Node | undefined = root;
  let { offset } = root;
  for (const step of steps) {
    if (node?.kind === "map") {
      const entry = entryOf(node, step);
      node = entry?.node;
      offset = entry?.key.offset ?? offset;
    } else {
      node = node?.kind === "list" ? node.items[Number(step)] : undefined;
      offset = node?.offset ?? offset;
    }
  }
  return source.diagnostic(offset, message, note);
}

function entryOf({ entries }: MapNode, step: string): Entry | undefined {
  const keys = [...entries.keys()];
  return entries.get(
    keys.find((key) => String(key) === step) ?? keys.find((key) => String(key).toLowerCase() === step),
  );
}
