import { type Variables, nodes } from "../jinja/index.js";
import { stringOf, toArray } from "../jinja/values/index.js";
import type { Renderer } from "../templating/renderer.js";

export interface Layer {
  /** As the loader is asked for it. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** No template can spell it. */
const FOUND = "found parent";
const DEFINING = new Set(["Assign", "AssignBlock", "Import", "FromImport", "Macro"]);

/** The paths of a template and of those that it extends, for one page: a parent's name may be computed. */
export function layoutChainOf(first: Layer, context: Variables, renderer: Renderer): string[] {
  const paths = new Set<string>();
  let layer: Layer | undefined = first;
  for (; layer !== undefined && !paths.has(layer.path); layer = parentOf(layer, context, renderer))
    paths.add(layer.path);
  return [...paths];
}

export function layerNamed(name: string, { snapshot }: Renderer): Layer | undefined {
  const file = snapshot.templates.load(name);
  return file && { name, path: file.path, text: file.text };
}

function parentOf({ name, path, text }: Layer, context: Variables, renderer: Renderer): Layer | undefined {
  const { environment } = renderer.engines;
  const tree = environment.parse(text, name, path);
  if (tree.find(nodes.Extends) === undefined) return undefined;
  tree.body = leadingToParent(tree.body);
  const candidates: string[] = [];
  const found = (parent: unknown): void => {
    const names = Array.isArray(parent) ? toArray(parent) : [parent];
    candidates.push(...names.flatMap((each) => stringOf(each) ?? []));
  };
  environment.fromString(tree).render({ ...context, [FOUND]: found });
  const joined = candidates.map((parent) => renderer.snapshot.templates.join(parent, name));
  return joined.flatMap((parent) => layerNamed(parent, renderer) ?? [])[0];
}

/** Keeps what can decide the parent, and has each `extends` tell its name rather than load it. */
function leadingToParent(body: readonly nodes.Stmt[]): nodes.Stmt[] {
  const last = body.findLastIndex((node) => node instanceof nodes.Extends || node.find(nodes.Extends) !== undefined);
  return body.slice(0, last < 0 ? undefined : last + 1).flatMap((node) => {
    if (node instanceof nodes.Extends)
      return new nodes.ExprStmt(new nodes.Call(new nodes.Name(FOUND), [node.template]));
    if (!(node instanceof nodes.If)) return DEFINING.has(node.type) ? node : [];
    for (const branch of [node, ...node.elif_]) branch.body = leadingToParent(branch.body);
    node.else_ = leadingToParent(node.else_);
    return node;
  });
}
