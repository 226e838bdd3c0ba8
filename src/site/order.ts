import { CalendarDate, DateTime, Float } from "../jinja/values/index.js";
import type { WrittenKeys } from "./field-values.js";
import { localesOf } from "./locales.js";
import type { Page } from "./page.js";

type SortKey = number | string | undefined;

/** In English, these characters have the order of their codes. */
const PLAIN_WORDS = /^[ \-.\da-z]*$/i;

/** What `sort_by` can name besides the pages' own keys. */
export const BUILT_IN_SORT_FIELDS: readonly string[] = ["title", "slug", "source", "url", "date", "updated", "weight"];

export function sortFieldOf(sortBy: string): string {
  return sortBy.replace(/^[-+]\s*/, "");
}

/** Puts pages in order, the same on every machine. */
export class PageOrder {
  private collator: Intl.Collator | undefined;
  private readonly isEnglish: boolean;

  /** @param numeric Whether `Chapter 2` comes before `Chapter 10`. */
  constructor(
    private readonly language: string,
    private readonly written: WrittenKeys,
    private readonly numeric = false,
  ) {
    this.isEnglish = /^en(?:[-_][a-z]{2})?$/i.test(language);
  }

  /** By weight, then newest first, then by title, then by source path. */
  byDefault(pages: readonly Page[]): Page[] {
    // The keys are taken out once, as a large site's pages are compared many times over.
    return pages
      .map((page) => ({ page, weight: page.fields.weight, time: page.date?.[0] }))
      .sort(
        (a, b) =>
          this.compare(a.weight, b.weight, 1) ||
          this.compare(a.time, b.time, -1) ||
          this.compare(a.page.title, b.page.title, 1) ||
          (a.page.id < b.page.id ? -1 : 1),
      )
      .map(({ page }) => page);
  }

  /** The list with the page in its place. All else in it must be in the default order. */
  including(page: Page, pages: readonly Page[]): Page[] {
    const others = pages.filter((other) => other !== page);
    let [low, high] = [0, others.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.byDefault([page, others[middle] as Page])[0] === page) high = middle;
      else low = middle + 1;
    }
    return others.toSpliced(low, 0, page);
  }

  /** By weight, then by title, then by source path. */
  byTitle(pages: readonly Page[]): Page[] {
    return pages.toSorted(
      (a, b) =>
        this.compare(a.fields.weight, b.fields.weight, 1) ||
        this.compare(a.title, b.title, 1) ||
        (a.id < b.id ? -1 : 1),
    );
  }

  /** Re-sorts pages that are in order already by a section's `sort_by`, if it has one. */
  forSection(section: Page, pages: readonly Page[]): readonly Page[] {
    const { sortBy } = section.fields;
    if (sortBy === undefined) return pages;
    const direction = sortBy.startsWith("-") ? -1 : 1;
    const field = sortFieldOf(sortBy);
    return pages
      .map((page) => ({ page, key: this.keyOf(page, field) }))
      .sort((a, b) => this.compare(a.key, b.key, direction))
      .map(({ page }) => page);
  }

  private keyOf(page: Page, field: string): SortKey {
    switch (field) {
      case "title":
      case "slug":
        return page[field];
      case "source":
        return page.source?.name;
      case "url":
        return page.route;
      case "date":
        return page.date?.[0];
      case "updated":
        return page.updated?.[0];
      case "weight":
        return page.fields.weight;
      default:
        return sortKeyOf(this.written.get(page, field));
    }
  }

  /** Numbers come before text, and a page without the key goes last in either direction. */
  private compare(a: SortKey, b: SortKey, direction: number): number {
    if (a === b) return 0;
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    if (typeof a === "number") return typeof b === "number" ? (a - b) * direction : -direction;
    if (typeof b === "number") return direction;
    const plainOrder = this.isEnglish && !this.numeric ? comparePlainWords(a, b) : 0;
    if (plainOrder !== 0) return plainOrder * direction;
    this.collator ??= new Intl.Collator(localesOf(this.language), { numeric: this.numeric });
    return this.collator.compare(a, b) * direction;
  }
}

/** As a collator would, which takes longer to start than a small site to sort. Zero if it must be asked after all. */
function comparePlainWords(a: string, b: string): number {
  if (!PLAIN_WORDS.test(a) || !PLAIN_WORDS.test(b)) return 0;
  const [one, other] = [a.toLowerCase(), b.toLowerCase()];
  return Number(one > other) - Number(one < other);
}

function sortKeyOf(value: unknown): SortKey {
  if (typeof value === "string") return value;
  if (value instanceof DateTime) return value.epochMilliseconds;
  if (value instanceof CalendarDate) return Date.UTC(value.year, value.month - 1, value.day);
  const isNumeric = value instanceof Float || ["number", "bigint", "boolean"].includes(typeof value);
  return isNumeric && !Number.isNaN(Number(value)) ? Number(value) : undefined;
}
