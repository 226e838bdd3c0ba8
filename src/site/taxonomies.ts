import { posix } from "node:path";
import { cascadedFields } from "./cascade.js";
import type { PageOrder } from "./order.js";
import { Page, type PageKind } from "./page.js";
import { slugify, termSlug } from "./slug.js";
import { termIdentities } from "./term-identity.js";

const NO_SPELLINGS: readonly string[] = [];

/** The pages of `content/tags/` that stand for a taxonomy and its terms, and give them their text. */
export interface TaxonomyFiles {
  readonly taxonomy: Page;
  /** By the slug of the file's or folder's name. */
  readonly terms: ReadonlyMap<string, Page>;
}

/**
 * Turns the folder of each taxonomy that is in use into that taxonomy, and the pages in it into terms.
 * A page there that is no `_index.md` and names no term stays a page.
 */
export function adoptTaxonomyFiles(
  names: readonly string[],
  pages: readonly Page[],
  home: Page,
): Map<string, TaxonomyFiles> {
  const adopted = new Map<string, TaxonomyFiles>();
  const topLevel = names.length === 0 ? [] : pages.filter((page) => page.parent === home && isAdoptable(page));
  for (const name of names) {
    const slug = slugify(name);
    // A page that was moved out of the taxonomy's way is not about it.
    const taxonomy = topLevel.find(
      (page) => page.slug === slug && (page.kind === "section" || (page.isRendered && !page.fields.permalink)),
    );
    const used = new Set(taxonomy && Array.from(termIdentities(spellingsIn(name, pages)).values(), termSlug));
    if (taxonomy === undefined || used.size === 0) continue;
    become(taxonomy, "taxonomy");
    taxonomy.key = name;
    taxonomy.title = taxonomy.writtenTitle ?? capitalised(name);
    const terms = new Map<string, Page>();
    for (const page of pages) {
      if (page.parent !== taxonomy || !isAdoptable(page)) continue;
      const own = termSlug(posix.basename(page.key));
      if (terms.has(own) || !(used.has(own) || (page.kind === "section" && page.source !== undefined))) continue;
      become(page, "term");
      if (page.fields.slug === undefined) page.slug = own;
      page.route = `${taxonomy.route}${page.slug}/`;
      terms.set(own, page);
    }
    adopted.set(name, { taxonomy, terms });
  }
  return adopted;
}

function isAdoptable({ kind, fields }: Page): boolean {
  return (kind === "section" || kind === "page") && fields.forEach === undefined;
}

function become(page: Page, kind: PageKind): void {
  page.kind = kind;
  page.fields = cascadedFields(page);
}

/**
 * Gives the page of a taxonomy, with a page for each of its terms, and files pages under them.
 * @param pages In the default order.
 */
export function classify(
  name: string,
  files: TaxonomyFiles | undefined,
  pages: readonly Page[],
  home: Page,
  order: PageOrder,
): Page {
  const taxonomy = files?.taxonomy ?? createTaxonomy(name, home);
  const terms = collectTerms(taxonomy, new Map(files?.terms), pages);
  for (const term of terms) term.pages = order.forSection(term, term.pages);
  taxonomy.pages = order.forSection(taxonomy, order.byDefault(terms));
  if (files === undefined && terms.length === 0) taxonomy.fields = { render: false };
  return taxonomy;
}

function createTaxonomy(name: string, home: Page): Page {
  const taxonomy = new Page("taxonomy", home.lang, name, undefined);
  taxonomy.title = capitalised(name);
  taxonomy.slug = slugify(name);
  taxonomy.route = `${home.route}${taxonomy.slug}/`;
  taxonomy.parent = home;
  return taxonomy;
}

function capitalised(name: string): string {
  return name.replace(/^./u, (letter) => letter.toUpperCase());
}

export function spellingsOf(page: Page, taxonomy: string): readonly string[] {
  const spellings = page.fields.terms?.[taxonomy];
  return Array.isArray(spellings) ? (spellings as readonly string[]) : NO_SPELLINGS;
}

function spellingsIn(taxonomy: string, pages: readonly Page[]): Set<string> {
  const spellings = new Set<string>();
  const add = (spelling: string): void => void spellings.add(spelling);
  pages.forEach((page) => spellingsOf(page, taxonomy).forEach(add));
  return spellings;
}

interface Term {
  readonly page: Page;
  readonly members: Page[];
  /** The id of the member whose spelling is the title. */
  spelledBy: string | undefined;
}

/** @param described The terms that have files. Each is taken out as it is matched. */
function collectTerms(taxonomy: Page, described: Map<string, Page>, pages: readonly Page[]): Page[] {
  const identities = termIdentities(spellingsIn(taxonomy.key, pages));
  const terms = new Map<string, Term>();
  for (const identity of new Set(identities.values())) {
    const slug = termSlug(identity);
    const page = described.get(slug) ?? createTerm(taxonomy, identity, slug);
    described.delete(slug);
    const members: Page[] = [];
    page.key = `${taxonomy.key}/${identity}`;
    page.pages = members;
    terms.set(identity, { page, members, spelledBy: undefined });
  }
  const bySpelling = new Map(Array.from(identities, ([spelling, identity]) => [spelling, terms.get(identity)]));
  if (terms.size > 0) pages.forEach((page) => fileUnder(bySpelling, spellingsOf(page, taxonomy.key), page));
  for (const unused of described.values()) unused.pages = [];
  return [...Array.from(terms.values(), (term) => term.page), ...described.values()];
}

function fileUnder(terms: ReadonlyMap<string, Term | undefined>, spellings: readonly string[], page: Page): void {
  const filed: Page[] = [];
  spellings.forEach((spelling) => {
    const term = terms.get(spelling);
    if (term === undefined || term.members.at(-1) === page) return;
    // The first source path decides, so that a newer post does not respell the term on every page.
    if (term.spelledBy === undefined || page.id < term.spelledBy) {
      term.spelledBy = page.id;
      term.page.title = term.page.writtenTitle ?? spelling.trim();
    }
    term.members.push(page);
    filed.push(term.page);
  });
  // A copy, as an array that has been pushed to keeps room for more.
  if (filed.length > 0) page.terms = page.terms.concat(filed);
}

function createTerm(taxonomy: Page, identity: string, slug: string): Page {
  const term = new Page("term", taxonomy.lang, `${taxonomy.key}/${identity}`, undefined);
  term.slug = slug;
  term.route = `${taxonomy.route}${slug}/`;
  term.parent = taxonomy;
  if (taxonomy.source !== undefined) term.fields = cascadedFields(term);
  return term;
}
