import { posix } from "node:path";
import { type Completion, applyPermalink, listingOf } from "./complete.js";
import { keyOf, parseContentName } from "./content-name.js";
import { sortFieldOf } from "./order.js";
import type { Page, PageSource } from "./page.js";
import { folderOf } from "./routes.js";
import type { Site } from "./site.js";
import { slugify } from "./slug.js";
import { spellingsOf } from "./taxonomies.js";
import { PageTree } from "./tree.js";

// Most edits give an ordinary page other front matter, or add one beside others. That reaches only the page, its
// neighbours and its listings, so a server changes those. In any doubt the whole model is made again.

export interface PageEdit {
  readonly source: PageSource;
  readonly isNew: boolean;
}

/** Changes the model, and gives the pages that may now answer differently for a field of their own. */
export type Patch = () => Page[];

/** Undefined if the edit may reach further. No page is changed before the patch is called. */
export function patchFor(edit: PageEdit, assets: readonly string[], completion: Completion): Patch | undefined {
  const { site } = completion;
  const { source } = edit;
  const [tree, otherLanguage] = site.trees;
  if (!(tree instanceof PageTree) || otherLanguage !== undefined || source.format !== "markdown") return undefined;
  const old = site.page(source.name);
  const place = edit.isNew ? placeOfNew(site, tree, source, assets) : old?.kind === "page" ? old : undefined;
  const parent = place?.parent;
  if (place === undefined || parent === undefined || !isPlainSection(parent)) return undefined;
  if (old !== undefined && tree.withTemplates.has(old)) return undefined;
  const page = tree.pageOf(source, place.key, parent);
  if (page === undefined || !isOrdinary(page, site) || (old !== undefined && !isOrdinary(old, site))) return undefined;
  const terms = old === undefined ? knownTermsOf(page, site) : haveSameTerms(old, page, site) ? old.terms : undefined;
  const listings = [parent, ...(terms ?? [])];
  // Pages are sorted before they have their permalinks.
  if (terms === undefined || listings.some(({ fields }) => sortFieldOf(fields.sortBy ?? "") === "url"))
    return undefined;
  page.terms = terms;
  applyPermalink(page, completion);
  // Its files follow its URL, and whether a demo is one of them depends on its date.
  if (old !== undefined && old.assets.length > 0 && (old.route !== page.route || site.demos.length > 0))
    return undefined;

  return () => {
    const { title, slug, route, date, fields } = page;
    const placed = old === undefined ? page : Object.assign(old, { source, title, slug, route, date, fields });
    const neighbours = [placed.prev, placed.next];
    site.place(placed, "index" in place ? place.index : undefined);
    for (const listing of listings) listing.listing = listingOf(listing, site.main, completion);
    return [placed, ...listings, ...neighbours, placed.prev, placed.next].filter((each) => each !== undefined);
  };
}

/** Where a new file goes, if it is one more of a folder's Markdown pages, and has no folder of its own name. */
function placeOfNew(
  site: Site,
  tree: PageTree,
  { name }: PageSource,
  assets: readonly string[],
): (Pick<Page, "key" | "parent"> & { readonly index: number }) | undefined {
  const parsed = parseContentName(name, []);
  const key = keyOf(parsed);
  const own = `${key}/`;
  const isPlain = /^[^.]+$/.test(parsed.stem) && posix.basename(key) === parsed.stem && parsed.stem !== "404";
  if (!isPlain || tree.folders.has(own) || assets.some((asset) => asset.startsWith(own))) return undefined;
  const parent = tree.owners.get(parsed.folder);
  const { all } = site.main;
  // A folder's files are in the order of their names, after all that its folders hold.
  let [index, isBesideMarkdown] = [-1, false];
  for (const [position, page] of all.entries()) {
    const { source } = page;
    if (page.parent !== parent || source === undefined || tree.owners.get(`${page.key}/`) === page) continue;
    if (folderOf(source.name) !== parsed.folder || page.kind === "taxonomy") continue;
    if (source.name < name) index = position + 1;
    else if (index < 0) index = position;
    isBesideMarkdown ||= page.kind === "page" && source.format === "markdown";
  }
  return isBesideMarkdown ? { key, parent: parent ?? undefined, index } : undefined;
}

/** Pages take their routes from their section's before that has its permalink. */
function isPlainSection({ kind, fields }: Page): boolean {
  return kind === "home" || (kind === "section" && fields.permalink === undefined);
}

/** It makes no pages, lists none, and cannot come to stand for a taxonomy. */
function isOrdinary({ fields, parent, slug }: Page, { main }: Site): boolean {
  const mayBeTaxonomy = parent === main.home && main.config.taxonomies.some((name) => slugify(name) === slug);
  return fields.forEach === undefined && fields.paginate === undefined && !mayBeTaxonomy;
}

function haveSameTerms(one: Page, other: Page, { config }: Site): boolean {
  return config.taxonomies.every(
    (name) => JSON.stringify(spellingsOf(one, name)) === JSON.stringify(spellingsOf(other, name)),
  );
}

/** Undefined unless each is spelt just as the title that other pages have given it. */
function knownTermsOf(page: Page, { main }: Site): Page[] | undefined {
  const terms = main.taxonomies.flatMap((taxonomy) =>
    spellingsOf(page, taxonomy.key).map((spelling) =>
      taxonomy.pages.find(
        (term) => term.title === spelling && term.writtenTitle === undefined && term.pages.length > 0,
      ),
    ),
  );
  return terms.every((term) => term !== undefined) ? [...new Set(terms)] : undefined;
}
