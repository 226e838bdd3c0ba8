import { cascadesAbove } from "../../site/cascade.js";
import { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";
import { isWorkedOut } from "./page-fields.js";

const OWN_FIELDS = new Set([
  ..."title date updated description slug url source kind lang parent prev next terms translations".split(" "),
  ..."meta title_in_content is_fallback original language_tag language_name".split(" "),
]);
const OWN_LISTING_FIELD = /^.(?:items|count|urls|urlOfPage) /;

/**
 * Whether the answer follows from what `areAlike` compares, under the same base path and taxonomies, for a page whose
 * text is unchanged and links to no file.
 */
export function isOwnField(field: string): boolean {
  return OWN_FIELDS.has(field) || (field.startsWith("\0") ? OWN_LISTING_FIELD.test(field) : !isWorkedOut(field));
}

/** The pages that came, went, or may answer differently for one of their own fields. */
export function changedPages(before: Site, now: Site): Page[] {
  const changed = [now.notFound];
  const { all } = before;
  let [kept, next] = [0, 0];
  for (const page of now.all) {
    // Nearly all are in the same order, which spares looking them up.
    if (all[next]?.id !== page.id && all[next + 1]?.id === page.id) next++;
    const old = all[next]?.id === page.id ? all[next++] : before.page(page.id);
    if (old !== undefined) kept++;
    if (old === undefined || !areAlike(old, page)) changed.push(page);
  }
  return kept === all.length ? changed : changed.concat(all.filter(({ id }) => now.page(id) === undefined));
}

function areAlike(one: Page, other: Page): boolean {
  return (
    (one.item ?? other.item) === undefined &&
    one.source?.frontMatter === other.source?.frontMatter &&
    one.source?.name === other.source?.name &&
    (one.fields === other.fields || haveSameCascade(one, other)) &&
    one.title === other.title &&
    areSameValues(one.date, other.date) &&
    areSameValues(one.updated, other.updated) &&
    one.slug === other.slug &&
    one.route === other.route &&
    one.kind === other.kind &&
    one.lang === other.lang &&
    one.isFallback === other.isFallback &&
    one.parent?.id === other.parent?.id &&
    one.prev?.id === other.prev?.id &&
    one.next?.id === other.next?.id &&
    areSameLists(one.translations, other.translations, areTwins) &&
    areSameLists(one.terms, other.terms, areTwinTerms) &&
    areSameListings(one.listing, other.listing)
  );
}

function haveSameCascade(one: Page, other: Page): boolean {
  return areSameValues(one.fields, other.fields) && areSameLists(cascadesAbove(one), cascadesAbove(other), Object.is);
}

function areTwins(one: unknown, other: unknown): boolean {
  return one instanceof Page && other instanceof Page && one.id === other.id;
}

function areTwinTerms(one: Page, other: Page): boolean {
  return one.id === other.id && one.parent?.key === other.parent?.key;
}

function areSameListings(one: Page["listing"], other: Page["listing"]): boolean {
  if (one === undefined || other === undefined) return one === other;
  return (
    one.size === other.size &&
    areSameLists(one.routes, other.routes, Object.is) &&
    areSameLists(one.items, other.items, areTwins)
  );
}

function areSameLists<T>(one: readonly T[], other: readonly T[], areSame: (item: T, twin: T) => boolean): boolean {
  return one === other || (one.length === other.length && one.every((item, index) => areSame(item, other[index] as T)));
}

/** For what JSON can hold. Most parts are the very same objects, for which `isDeepStrictEqual` is too slow. */
function areSameValues(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!(one instanceof Object && other instanceof Object)) return false;
  return (
    areSameLists(Object.keys(one), Object.keys(other), Object.is) &&
    areSameLists(Object.values(one), Object.values(other), areSameValues)
  );
}
