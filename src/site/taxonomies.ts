import type { PageOrder } from "./order.js";
import { Page } from "./page.js";
import { slugify, termSlug } from "./slug.js";

/**
 * Makes the page of each taxonomy and of each of its terms, and files pages under them.
 * @param pages In the default order.
 */
export function classify(names: readonly string[], pages: readonly Page[], home: Page, order: PageOrder): Page[] {
  for (const page of pages) if (page.terms.length > 0) page.terms = [];
  return names.map((name) => {
    const taxonomy = new Page("taxonomy", home.lang, name, undefined);
    taxonomy.title = name.replace(/^./u, (letter) => letter.toUpperCase());
    taxonomy.slug = slugify(name);
    taxonomy.route = `${home.route}${taxonomy.slug}/`;
    taxonomy.parent = home;
    taxonomy.pages = order.byDefault(collectTerms(taxonomy, pages));
    if (taxonomy.pages.length === 0) taxonomy.fields = { render: false };
    return taxonomy;
  });
}

interface Term {
  readonly page: Page;
  readonly members: Page[];
  /** The member whose spelling is the title. */
  spelledBy: Page;
}

function collectTerms(taxonomy: Page, pages: readonly Page[]): Page[] {
  const terms = new Map<string, Term>();
  const bySpelling = new Map<string, Term>();
  for (const page of pages) {
    const spellings = page.fields.terms?.[taxonomy.key];
    if (!Array.isArray(spellings)) continue;
    const filed: Page[] = [];
    for (const spelling of spellings as readonly string[]) {
      const term = bySpelling.get(spelling) ?? findTerm(terms, taxonomy, spelling, page);
      if (term === undefined || term.members.at(-1) === page) continue;
      bySpelling.set(spelling, term);
      // The first source path decides, so that a newer post does not respell the term on every page.
      if (page.id < term.spelledBy.id) {
        term.spelledBy = page;
        term.page.title = spelling.trim();
      }
      term.members.push(page);
      filed.push(term.page);
    }
    page.terms = page.terms.concat(filed);
  }
  return Array.from(terms.values(), (term) => term.page);
}

function findTerm(terms: Map<string, Term>, taxonomy: Page, spelling: string, member: Page): Term | undefined {
  const identity = spelling.trim().toLowerCase().normalize("NFC");
  let term = terms.get(identity);
  if (term === undefined && identity !== "") {
    const page = new Page("term", taxonomy.lang, `${taxonomy.key}/${identity}`, undefined);
    term = { page, members: [], spelledBy: member };
    page.title = spelling.trim();
    page.slug = termSlug(identity);
    page.route = `${taxonomy.route}${page.slug}/`;
    page.parent = taxonomy;
    page.pages = term.members;
    terms.set(identity, term);
  }
  return term;
}
