import type { Page } from "./page.js";

const MOST_RELATED = 5;
/** How many of a term's pages are weighed, so that the work for a site grows only as its pages do. */
const MOST_WEIGHED = 1000;

interface Match {
  readonly rank: number;
  readonly shared: number;
  readonly distance: number;
}

/**
 * Finds the pages that share the most terms with a page. Among equals the nearest in the default order wins, so that
 * a new post changes the lists of its neighbours only. Pages go by their rank in that order, and terms by a number.
 */
export class RelatedPages {
  private readonly pages: readonly Page[];
  private readonly ranks = new Map<Page, number>();
  /** By term: its pages. */
  private readonly members: number[][] = [];
  /** By term: for each of its pages, the bits of its other terms. Two pages with no bit in common share no more. */
  private readonly others: number[][] = [];
  /** Each page's terms in turn, and the page's place among the members of each. `starts` has where its run begins. */
  private readonly terms: number[] = [];
  private readonly places: number[] = [];
  private readonly starts = [0];
  /** By term: 1 while the page being matched has it. */
  private readonly marks: Uint8Array;
  private readonly found = new Map<Page, readonly Page[]>();

  /** @param listed In the default order. */
  constructor(listed: readonly Page[]) {
    const numbers = new Map<Page, number>();
    this.pages = listed.filter((page) => page.terms.length > 0);
    this.pages.forEach((page, rank) => {
      this.ranks.set(page, rank);
      for (const term of page.terms) {
        const number = numbers.get(term) ?? this.members.push([]) - 1;
        numbers.set(term, number);
        this.terms.push(number);
        this.places.push((this.members[number] as number[]).push(rank) - 1);
      }
      const terms = this.terms.slice(this.starts[rank]);
      for (const term of terms) (this.others[term] ??= []).push(bitsOf(terms, term));
      this.starts.push(this.terms.length);
    });
    this.marks = new Uint8Array(numbers.size);
  }

  to(page: Page): readonly Page[] {
    const rank = this.ranks.get(page);
    if (rank === undefined) return [];
    let related = this.found.get(page);
    if (related === undefined) this.found.set(page, (related = this.search(rank)));
    return related;
  }

  /** Takes the rarest term first. A page that is first met under a later term can share no more terms than are left. */
  private search(own: number): Page[] {
    const start = this.starts[own] as number;
    const terms = this.terms.slice(start, this.starts[own + 1]);
    const best: Match[] = [];
    for (const term of terms) this.marks[term] = 1;
    terms
      .map((term, index) => ({
        term,
        size: this.members[term]?.length ?? 0,
        place: this.places[start + index] as number,
      }))
      .sort((a, b) => a.size - b.size)
      .forEach(({ term, place }, done) => this.weigh(term, place, terms.length - done, best));
    for (const term of terms) this.marks[term] = 0;
    return best.map(({ rank }) => this.pages[rank] as Page);
  }

  /** Goes each way from the page's place among a term's members, for as long as one of them could join the best. */
  private weigh(term: number, place: number, mostShared: number, best: Match[]): void {
    const members = this.members[term] as number[];
    const others = this.others[term] as number[];
    const own = members[place] as number;
    const ownOthers = others[place] as number;
    const first = firstWeighed(members, own);
    const end = Math.min(members.length, first + MOST_WEIGHED + 1);
    let last = best[MOST_RELATED - 1];
    for (let step = -1; step <= 1; step += 2) {
      for (let at = place + step; at >= first && at < end; at += step) {
        const rank = members[at] as number;
        // The extra step puts the one before ahead of the one after.
        const distance = step < 0 ? 2 * (own - rank) : 2 * (rank - own) + 1;
        if (!beats(mostShared, distance, last)) break;
        const shared = ((others[at] as number) & ownOthers) === 0 ? 1 : this.countMarked(rank);
        if (!beats(shared, distance, last) || this.pages[rank]?.isRendered !== true) continue;
        admit({ rank, shared, distance }, best);
        last = best[MOST_RELATED - 1];
      }
    }
  }

  private countMarked(rank: number): number {
    const { marks, terms, starts } = this;
    let count = 0;
    for (let at = starts[rank] as number, end = starts[rank + 1] as number; at < end; at++) {
      count += marks[terms[at] as number] as number;
    }
    return count;
  }
}

/** Where the run of members that are nearest to `own` begins. */
function firstWeighed(members: readonly number[], own: number): number {
  let low = 0;
  let high = members.length - MOST_WEIGHED - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (own - (members[middle] as number) <= (members[middle + MOST_WEIGHED + 1] as number) - own) high = middle;
    else low = middle + 1;
  }
  return low;
}

function bitsOf(terms: readonly number[], except: number): number {
  return terms.reduce((bits, term) => (term === except ? bits : bits | (1 << (term % 30))), 0);
}

function admit(match: Match, best: Match[]): void {
  if (best.some(({ rank }) => rank === match.rank)) return;
  best.splice(best.findLastIndex((other) => !beats(match.shared, match.distance, other)) + 1, 0, match);
  best.splice(MOST_RELATED);
}

function beats(shared: number, distance: number, other: Match | undefined): boolean {
  return other === undefined || shared > other.shared || (shared === other.shared && distance < other.distance);
}
