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
      .map((term, index) => ({ members: this.members[term] as number[], place: this.places[start + index] as number }))
      .sort((a, b) => a.members.length - b.members.length)
      .forEach(({ members, place }, done) => this.weigh(members, place, terms.length - done, best));
    for (const term of terms) this.marks[term] = 0;
    return best.map(({ rank }) => this.pages[rank] as Page);
  }

  /** Goes outwards from the page's place among a term's members, for as long as one of them could join the best. */
  private weigh(members: readonly number[], place: number, mostShared: number, best: Match[]): void {
    const own = members[place] as number;
    let before = place - 1;
    let after = place + 1;
    let last = best[MOST_RELATED - 1];
    for (let left = Math.min(members.length - 1, MOST_WEIGHED); left > 0; left--) {
      const behind = before < 0 ? Infinity : own - (members[before] as number);
      // The half step puts the one before ahead of the one after.
      const ahead = after === members.length ? Infinity : (members[after] as number) - own + 0.5;
      const distance = Math.min(behind, ahead);
      if (!beats(mostShared, distance, last)) return;
      const rank = members[behind < ahead ? before-- : after++] as number;
      const shared = this.countMarked(rank);
      if (!beats(shared, distance, last) || this.pages[rank]?.isRendered !== true) continue;
      admit({ rank, shared, distance }, best);
      last = best[MOST_RELATED - 1];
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

function admit(match: Match, best: Match[]): void {
  if (best.some(({ rank }) => rank === match.rank)) return;
  best.splice(best.findLastIndex((other) => !beats(match.shared, match.distance, other)) + 1, 0, match);
  best.splice(MOST_RELATED);
}

function beats(shared: number, distance: number, other: Match | undefined): boolean {
  return other === undefined || shared > other.shared || (shared === other.shared && distance < other.distance);
}
