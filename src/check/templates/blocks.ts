import { nodes } from "../../jinja/index.js";
import { didYouMean } from "../../sources/suggest.js";
import type { CheckedTemplate } from "./checked-template.js";
import type { TemplateSet } from "./template-set.js";

/** Reports the blocks that a child fills in vain: no parent has them, and nothing calls them through `self`. */
export function checkBlocks(set: TemplateSet): void {
  const called = new Set(set.all.flatMap(blocksCalledBy));
  for (const child of set.all) {
    const body = child.compiled?.tree.body ?? [];
    // Blocks are printed where they stand until an `extends` has run, and one inside an `if` may never run.
    const start = body.findIndex((node) => node instanceof nodes.Extends);
    const ancestors = start < 0 ? undefined : set.ancestorsOf(child);
    if (ancestors === undefined) continue;
    const known = new Set(ancestors.flatMap(({ compiled }) => Array.from(compiled?.blocks.keys() ?? [])));
    for (const block of outerBlocks(body.slice(start))) {
      const { name } = block;
      if (known.has(name) || called.has(name)) continue;
      child.report(block, `no parent template has a block '${name}', so it is never shown${didYouMean(name, known)}`);
    }
  }
}

/** A block inside another is placed by that one, and needs no parent to have it. */
function outerBlocks(body: readonly nodes.Node[]): nodes.Block[] {
  return body.flatMap((node) => {
    if (node instanceof nodes.If) return outerBlocks(node.iterChildNodes());
    return node instanceof nodes.Block ? [node] : [];
  });
}

function blocksCalledBy({ compiled }: CheckedTemplate): string[] {
  if (compiled?.reads.some(({ node }) => node.name === "self") !== true) return [];
  return [...compiled.tree.findAll(nodes.Getattr, nodes.Getitem)].flatMap((access) => {
    if (!(access.node instanceof nodes.Name) || access.node.name !== "self") return [];
    if (access instanceof nodes.Getattr) return [access.attr];
    return access.arg instanceof nodes.Const ? [String(access.arg.value)] : [];
  });
}
