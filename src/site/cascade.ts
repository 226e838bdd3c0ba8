import type { FrontMatter } from "../sources/page-fields.js";
import type { Page } from "./page.js";

/** The cascades that reach a page, nearest first. */
export function cascadesAbove(page: Page): FrontMatter[] {
  const cascades: FrontMatter[] = [];
  for (let above = page.parent; above !== undefined; above = above.parent) {
    const cascade = above.source?.frontMatter.cascade;
    if (cascade !== undefined) cascades.push(cascade);
  }
  return cascades;
}

/** A page's own front matter over the cascades of the sections above it. */
export function cascadedFields(page: Page): FrontMatter {
  let fields = page.source?.frontMatter ?? {};
  for (const cascade of cascadesAbove(page)) {
    const defaults = page.kind === "page" ? cascade : withoutPageKeys(cascade);
    // Not spreads: on Node 20 each would give the page an object of a shape of its own, which is slow to read.
    fields = Object.assign({}, defaults, fields, { terms: Object.assign({}, defaults.terms, fields.terms) });
  }
  return fields;
}

/** A post's layout or URL pattern would break the subsections and plain files beside it. */
function withoutPageKeys(cascade: FrontMatter): FrontMatter {
  const blanked = { permalink: undefined, template: undefined, layout: undefined, forEach: undefined };
  return { ...cascade, ...blanked, title: undefined, slug: undefined, aliases: undefined };
}

/** The page in whose file a page's key is written: itself, or the section whose cascade has it. */
export function writerOfKey(page: Page, key: keyof FrontMatter): Page {
  if (page.source?.frontMatter[key] !== undefined) return page;
  return page.ancestors.findLast((above) => above.source?.frontMatter.cascade?.[key] !== undefined) ?? page;
}
