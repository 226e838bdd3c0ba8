import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readText } from "../decode.js";
import type { Warn } from "../diagnostic.js";
import { Field } from "../field.js";
import { type Node, isScalar, scalarNode } from "../formats/tree.js";
import { parseYamlWith } from "../formats/yaml.js";
import { Source, dataSource } from "../source.js";
import { labelOf } from "../themes.js";
import { Setting } from "./setting.js";

/** The key under which a mapping keeps the name in its `!!python/object/apply:` tag. */
export const APPLIED = "!!python";

/** Reads `mkdocs.yml` over the files that it inherits from. `files` are the absolute paths of them all. */
export function readProjectFile(siteDir: string, name: string, warn: Warn): { project: Setting; files: string[] } {
  const files = [resolve(siteDir, name)];
  const roots: Field[] = [];
  // The loop also visits the files that it adds.
  for (const file of files) {
    const root = readPythonYaml(file, labelOf(file, siteDir), warn, true);
    roots.push(root);
    const inherit = new Setting(root).get("INHERIT")?.field;
    if (inherit === undefined) continue;
    const parent = resolve(dirname(file), inherit.text());
    if (files.includes(parent)) throw inherit.error("these files inherit from each other in a loop");
    if (!existsSync(parent)) throw inherit.error(`there is no file "${inherit.text()}" to inherit from`);
    files.push(parent);
  }
  return { project: new Setting(roots[0] as Field, roots.slice(1)), files };
}

/** YAML as Python reads it. Only the site's own files, and not a theme's, may read the environment. */
export function readPythonYaml(file: string, path: string, warn: Warn, mayReadEnvironment: boolean): Field {
  const tagged = (tag: string, node: Node): Node | undefined =>
    tag === "!ENV" && mayReadEnvironment ? fromEnvironment(node) : inert(tag, node);
  return Field.root(path, parseYamlWith(dataSource(path, readText(file, path, warn)), { tagged, warn }), warn);
}

/** `!ENV NAME`, or `!ENV [NAME, OTHER, default]`. */
function fromEnvironment(node: Node): Node {
  const names = node.kind === "list" ? [...node.items] : [node];
  const fallback = names.length > 1 ? names.pop() : undefined;
  const text = names
    .map((name) => (isScalar(name) ? process.env[name.text] : undefined))
    .find((set) => set !== undefined);
  if (text === undefined) return fallback ?? scalarNode(node.offset, null, "");
  // Only a number, a yes or no, or a null is more than text.
  if (!/^[\w.~-]*$/.test(text)) return scalarNode(node.offset, text, text);
  const { root } = parseYamlWith(new Source("", text), { tagged: () => undefined, warn: () => {} });
  return scalarNode(node.offset, root.kind === "scalar" && !/^-+$/.test(text) ? root.value : text, text);
}

/** A tag that names Python code becomes that name. `!relative` is the site's folder. */
function inert(tag: string, node: Node): Node | undefined {
  if (tag === "!relative" && isScalar(node)) return scalarNode(node.offset, node.text, node.text || "$page_dir");
  const name = /^!!python\/[\w/]+:(.*)/.exec(tag)?.[1];
  if (name === undefined) return tag.startsWith("!!python/") ? node : undefined;
  const named = scalarNode(node.offset, name, name);
  if (node.kind !== "map") return named;
  node.entries.set(APPLIED, { key: scalarNode(node.offset, APPLIED, APPLIED), node: named });
  return node;
}
