import { cascadesAbove } from "../../site/cascade.js";
import type { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { DictView } from "../../templating/views/dict-view.js";

/** For what front matter does not show, such as which pages have headings or assets. */
const ALWAYS_TAKEN = 12;

/** Keys, each with the keys that were seen below it. */
type KeyTree = Map<unknown, KeyTree>;

/** A few of the pages, which between them have every key of them all, at every depth. */
export function sampleOf(pages: readonly Page[], site: Site): Page[] {
  const seen: KeyTree = new Map();
  return pages.filter((page, index) => {
    const written = [page.source?.frontMatter ?? {}, ...cascadesAbove(page)].map((each) => site.written.of(each));
    const item = page.item && new Map([[page.fields.as ?? "item", page.item.value]]);
    return addKeys(seen, [written, item]) || index < ALWAYS_TAKEN;
  });
}

/** The keys, at any depth, of a front matter or data value. */
export function keysIn(value: unknown): string[] {
  const flatten = (tree: KeyTree): string[] => [...tree].flatMap(([key, below]) => [String(key), ...flatten(below)]);
  const tree: KeyTree = new Map();
  addKeys(tree, value);
  return flatten(tree);
}

/** Whether any was new. */
function addKeys(tree: KeyTree, value: unknown): boolean {
  let isNew = false;
  if (Array.isArray(value)) for (const item of value) isNew = addKeys(tree, item) || isNew;
  const entries = value instanceof DictView ? value.entries : value;
  if (!(entries instanceof Map)) return isNew;
  for (const [key, item] of entries) {
    let below = tree.get(key);
    isNew ||= below === undefined;
    if (below === undefined) tree.set(key, (below = new Map()));
    isNew = addKeys(below, item) || isNew;
  }
  return isNew;
}
