import type { DictView } from "../../views/dict-view.js";
import type { PageView } from "../../views/page-view.js";
import type { TreeEntryView } from "../../views/tree-entry-view.js";
import type { DialectHost } from "../dialect.js";

/** What MkDocs' objects share in one render. */
export interface Scene {
  readonly host: DialectHost;
  readonly site: DictView;
  readonly config: DictView;
  /** The page being rendered, and which page of its listing. A template of the theme's own has none. */
  readonly current: PageView | undefined;
  readonly number: number;
  /** MkDocs' object for a page. */
  page(view: PageView): unknown;
  /** MkDocs' section, page or link for an entry of the tree. */
  item(entry: TreeEntryView): unknown;
}

export function trailOf(page: PageView): readonly TreeEntryView[] {
  return page.getAttribute("tree_trail") as readonly TreeEntryView[];
}

export function childrenOf(entry: TreeEntryView): readonly TreeEntryView[] {
  return entry.getAttribute("children") as readonly TreeEntryView[];
}

/** MkDocs' themes escape nothing, and count on plain text coming to them as HTML. */
export function asHtml(text: string): string {
  if (!/[&<>]/.test(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
