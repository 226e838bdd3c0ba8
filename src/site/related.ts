import type { Page } from "./page.js";

const MOST_RELATED = 5;
/** How many of a term's pages are weighed, so that the work for a site grows only as its pages do. */
const MOST_WEIGHED = 1000;

interface Member {
  readonly page: Page;
  /** Its place in the default order. */
  readonly rank: number;
  /** For each of its terms: the term's members, and its own place among them. */
  readonly places: { readonly members: readonly Member[]; readonly index: number }[];
}

interface Match {
  readonly page: Page;
  readonly shared: number;
  readonly distance: number;
}

/**
 * Finds the pages that share the most terms with a page. Among equals the nearest in the default order wins, so that
 * a new post changes the lists of its neighbours only.
 */
export class RelatedPages {
  private readonly members = new Map<Page, Member>();
  private readonly found = new Map<Page, readonly Page[]>();

  /** @param listed In the default order. */
  constructor(listed: readonly Page[]) {
    const byTerm = new Map<Page, Member[]>();
    for (const page of listed) {
      if (page.terms.length === 0) continue;
      const member: Member = { page, rank: this.members.size, places: [] };
      this.members.set(page, member);
      for (const term of page.terms) {
        const members = byTerm.get(term) ?? [];
        byTerm.set(term, members);
        member.places.push({ members, index: members.push(member) - 1 });
      }
    }
  }

  to(page: Page): readonly Page[] {
    const member = this.members.get(page);
    if (member === undefined) return [];
    let related = this.found.get(page);
    if (related === undefined) this.found.set(page, (related = bestMatchesOf(member)));
    return related;
  }
}

/** Takes the rarest term first. A page that is first met under a later term can share no more terms than are left. */
function bestMatchesOf({ page, rank, places }: Member): Page[] {
  const best: Match[] = [];
  // The fraction puts the one before ahead of the one after.
  const distanceOf = (other: Member | undefined): number => Math.abs((other?.rank ?? Infinity) - rank + 0.25);
  const rarestFirst = places.toSorted((a, b) => a.members.length - b.members.length);
  rarestFirst.forEach(({ members, index }, done) => {
    let [before, after] = [index - 1, index + 1];
    for (let left = Math.min(members.length - 1, MOST_WEIGHED); left > 0; left--) {
      const isBefore = before >= 0 && distanceOf(members[before]) < distanceOf(members[after]);
      const other = members[isBefore ? before-- : after++] as Member;
      const distance = distanceOf(other);
      const last = best[MOST_RELATED - 1];
      if (!beats(places.length - done, distance, last)) break;
      let shared = 0;
      for (const term of other.page.terms) if (page.terms.includes(term)) shared++;
      if (!beats(shared, distance, last) || !other.page.isRendered) continue;
      if (best.some((match) => match.page === other.page)) continue;
      const place = best.findLastIndex((match) => !beats(shared, distance, match)) + 1;
      best.splice(place, 0, { page: other.page, shared, distance });
      best.splice(MOST_RELATED);
    }
  });
  return best.map((match) => match.page);
}

function beats(shared: number, distance: number, other: Match | undefined): boolean {
  return other === undefined || shared > other.shared || (shared === other.shared && distance < other.distance);
}
