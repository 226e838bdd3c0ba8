import { Page } from "../../site/page.js";
import type { Site } from "../../site/site.js";

const OWN_FIELDS = new Set(
  "title date updated description slug url source kind lang parent prev next terms".split(" "),
);
const OWN_LISTING_FIELDS = ["\0items ", "\0count ", "\0urls ", "\0urlOfPage "];

/** Whether the answer follows from what `areAlike` compares, under the same base path and taxonomies. */
export function isOwnField(field: string): boolean {
  return OWN_FIELDS.has(field) || (field.startsWith("\0") && OWN_LISTING_FIELDS.some((name) => field.startsWith(name)));
}

/** The ids of the pages that came, went, or may answer differently for one of their own fields. */
export function changedPages(before: Site, now: Site): string[] {
  const changed: string[] = [];
  let kept = 0;
  for (const page of now.all) {
    const old = before.page(page.id);
    if (old !== undefined) kept++;
    if (old === undefined || !areAlike(old, page)) changed.push(page.id);
  }
  const { all } = before;
  if (kept < all.length) for (const { id } of all) if (now.page(id) === undefined) changed.push(id);
  return [...changed, before.notFound.id, now.notFound.id];
}

function areAlike(one: Page, other: Page): boolean {
  return (
    one.title === other.title &&
    areSameMoment(one.date, other.date) &&
    areSameMoment(one.updated, other.updated) &&
    one.fields.description === other.fields.description &&
    one.slug === other.slug &&
    one.route === other.route &&
    one.isRendered === other.isRendered &&
    one.source?.name === other.source?.name &&
    one.kind === other.kind &&
    one.lang === other.lang &&
    one.parent?.id === other.parent?.id &&
    one.prev?.id === other.prev?.id &&
    one.next?.id === other.next?.id &&
    areSameLists(
      one.terms,
      other.terms,
      (term, twin) => term.id === twin.id && term.parent?.key === twin.parent?.key,
    ) &&
    areSameListings(one.listing, other.listing)
  );
}

function areSameListings(one: Page["listing"], other: Page["listing"]): boolean {
  if (one === undefined || other === undefined) return one === other;
  return (
    one.size === other.size &&
    areSameLists(one.routes, other.routes, (route, twin) => route === twin) &&
    areSameLists(
      one.items,
      other.items,
      (item, twin) => item instanceof Page && twin instanceof Page && item.id === twin.id,
    )
  );
}

function areSameLists<T>(one: readonly T[], other: readonly T[], areSame: (item: T, twin: T) => boolean): boolean {
  return one.length === other.length && one.every((item, index) => areSame(item, other[index] as T));
}

function areSameMoment(one: Page["date"], other: Page["date"]): boolean {
  return one === other || (one?.[0] === other?.[0] && one?.[1] === other?.[1]);
}
