import { outputPathOf } from "../site/routes.js";
import { slugify, termSlug } from "../site/slug.js";
import { isSection } from "./bundles.js";
import type { OldPage, OldTaxonomy } from "./generator.js";
import { textsOf } from "./keys.js";

interface Term {
  readonly spelling: string;
  readonly slug: string;
  readonly route: string | undefined;
  readonly path: string;
  /** The old URLs of other spellings. */
  readonly aliases: Set<string>;
  count: number;
}

/** Gives each term one spelling, and adds the pages that keep terms and taxonomies at their old URLs. */
export function withTermPages(pages: readonly OldPage[], taxonomies: readonly OldTaxonomy[]): OldPage[] {
  const languages = new Set(pages.map(({ language }) => language));
  return [...languages].flatMap((language) =>
    taxonomies.reduce(
      (edition, taxonomy) => withTaxonomy(edition, taxonomy, language),
      pages.filter((page) => page.language === language),
    ),
  );
}

function withTaxonomy(old: readonly OldPage[], taxonomy: OldTaxonomy, language: string | undefined): OldPage[] {
  const { pages, terms } = respell(old, taxonomy, language);
  const root = language === undefined ? "" : `${language}/`;
  const places = new Map(pages.map((page, index) => [outputPathOf(page.route), index]));
  const addListing = (folder: string, listing: Pick<OldPage, "path" | "known">, route = root + folder): void => {
    const name = `${folder}_index`;
    const place = places.get(outputPathOf(route)) ?? -1;
    const written = pages[place];
    if (written && isSection(written)) pages[place] = { ...written, name };
    else pages.push({ ...listing, name, language, route });
  };
  const folder = `${slugify(taxonomy.name)}/`;
  const [first] = terms;
  if (first) addListing(folder, { path: first.path, known: {} }, taxonomy.routeOf(undefined, language));
  for (const { slug, route, path, count, aliases } of terms) {
    const known = (route !== undefined && taxonomy.termKeys?.(route, count)) || {};
    addListing(`${folder}${slug}/`, { path, known: { ...known, aliases: [...aliases] } }, route);
  }
  return pages;
}

/** Spellings that shared a URL, or would share one here, are one term. Only published pages bring a term about. */
function respell(
  old: readonly OldPage[],
  taxonomy: OldTaxonomy,
  language: string | undefined,
): { pages: OldPage[]; terms: Term[] } {
  const bySlug = new Map<string, Term>();
  const byRoute = new Map<string | undefined, Term>();
  const termOf = (spelling: string, path: string): Term => {
    const [slug, route] = [termSlug(spelling), taxonomy.routeOf(spelling, language)];
    const term = bySlug.get(slug) ??
      byRoute.get(route) ?? { spelling, slug, route, path, aliases: new Set(), count: 0 };
    bySlug.set(term.slug, term);
    if (route !== undefined) byRoute.set(route, term);
    if (route !== undefined && route !== term.route) term.aliases.add(route);
    return term;
  };
  const pages = old.map((page) => {
    const spellings = textsOf(page.known[taxonomy.name]);
    if (spellings.length === 0 || page.known.draft) return page;
    const terms = [...new Set(spellings.map((spelling) => termOf(spelling, page.path)))];
    for (const term of terms) term.count++;
    return { ...page, known: { ...page.known, [taxonomy.name]: terms.map(({ spelling }) => spelling) } };
  });
  return { pages, terms: [...bySlug.values()] };
}
