import type * as Toml from "toml-eslint-parser";
import { lazyLibrary } from "../lazy.js";
import { MAX_DEPTH } from "../limits.js";
import type { Source } from "../source.js";
import { floatValue, integerValue } from "../value.js";
import { listNode, type MapNode, mapNode, type Node, type ScalarNode, scalarNode, tooDeep, type Tree } from "./tree.js";

const toml = lazyLibrary<typeof Toml>("toml-eslint-parser");

/** A mapping and how deep it lies. */
type Table = readonly [map: MapNode, depth: number];

export function parseToml(source: Source): Tree {
  const root = mapNode(0);
  for (const item of parseSyntax(source).body[0].body) {
    if (item.type === "TOMLKeyValue") addPairs([root, 1], [item], source);
    else addPairs(openTable(root, item, source), item.body, source);
  }
  return { root, source };
}

function parseSyntax(source: Source): Toml.AST.TOMLProgram {
  try {
    return toml().parseTOML(source.text, { tomlVersion: "1.1" });
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(source, 0);
    if (!(error instanceof toml().ParseError)) throw error;
    const offset = Math.min(error.index, source.text.trimEnd().length);
    const cause = error.message.replace(/^Unexpected invalid/, "impossible").replace(/^./, (c) => c.toLowerCase());
    throw source.error(offset, `invalid TOML: ${cause}`, adviceOn(source.lineAt(offset)));
  }
}

function adviceOn(line: string): string | undefined {
  if (/^[^"']*\u00a0/.test(line)) return "This line has a no-break space. Type an ordinary space in its place.";
  if (/^\s*[\w-]+:/.test(line)) return 'TOML is written key = "value". YAML front matter goes between "---" lines.';
  return /=\s*\p{L}/u.test(line) ? "In TOML, text goes in quotes." : undefined;
}

function keysOf({ keys }: Toml.AST.TOMLKey): ScalarNode[] {
  return keys.map((key) => {
    const name = key.type === "TOMLBare" ? key.name : key.value;
    return scalarNode(key.range[0], name, name);
  });
}

function childOf(map: MapNode, key: ScalarNode, create: (offset: number) => Node): Node {
  const entry = map.entries.get(key.text) ?? { key, node: create(key.offset) };
  map.entries.set(key.text, entry);
  return entry.node;
}

/** Follows dotted keys, making tables on the way. In an array of tables, a key means the latest. */
function descend([start, startDepth]: Table, keys: readonly ScalarNode[], source: Source): Table {
  let [map, depth] = [start, startDepth];
  for (const key of keys) {
    const child = childOf(map, key, mapNode);
    // The parser has already refused keys that lead through anything but tables.
    map = (child.kind === "list" ? child.items.at(-1) : child) as MapNode;
    depth += child.kind === "list" ? 2 : 1;
    if (depth > MAX_DEPTH) throw tooDeep(source, key.offset);
  }
  return [map, depth];
}

function openTable(root: MapNode, header: Toml.AST.TOMLTable, source: Source): Table {
  const keys = keysOf(header.key);
  const last = keys.at(-1);
  if (header.kind === "array" && last) {
    const [parent] = descend([root, 1], keys.slice(0, -1), source);
    const tables = childOf(parent, last, listNode);
    if (tables.kind === "list") tables.items.push(mapNode(header.range[0]));
  }
  return descend([root, 1], keys, source);
}

function addPairs(table: Table, pairs: readonly Toml.AST.TOMLKeyValue[], source: Source): void {
  for (const pair of pairs) {
    const keys = keysOf(pair.key);
    const last = keys.pop();
    const [map, depth] = descend(table, keys, source);
    if (last) childOf(map, last, () => nodeOf(pair.value, depth, source));
  }
}

function nodeOf(content: Toml.AST.TOMLContentNode, depth: number, source: Source): Node {
  const [offset] = content.range;
  if (content.type === "TOMLValue") return scalarOf(content, source.text.slice(...content.range));
  if (depth >= MAX_DEPTH) throw tooDeep(source, offset);
  if (content.type === "TOMLArray") {
    return { kind: "list", offset, items: content.elements.map((element) => nodeOf(element, depth + 1, source)) };
  }
  const map = mapNode(offset);
  addPairs([map, depth + 1], content.body, source);
  return map;
}

function scalarOf(content: Toml.AST.TOMLValue, text: string): ScalarNode {
  const [offset] = content.range;
  switch (content.kind) {
    case "string":
      return scalarNode(offset, content.value, content.value);
    case "boolean":
      return scalarNode(offset, content.value, text);
    case "integer":
      return scalarNode(offset, integerValue(content.bigint), text);
    case "float":
      return scalarNode(offset, floatValue(content.value), text);
    case "local-time":
      return scalarNode(offset, text, text);
    default:
      return { kind: "date", offset, value: text, text };
  }
}
