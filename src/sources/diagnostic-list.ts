import type { Diagnostic, Warn } from "./diagnostic.js";

/** A fault in a template can word itself differently for each page; this many wordings are shown. */
const MOST_WORDINGS = 5;

interface Entry {
  readonly diagnostic: Diagnostic;
  /** The pages whose renders met it. */
  readonly pages: Set<string>;
}

/** The warnings and errors of a build: each once, and in an order that depends on neither threads nor the cache. */
export class Diagnostics {
  private readonly warningsByKey = new Map<string, Diagnostic>();
  private readonly errorsByPlace = new Map<string, Entry[]>();

  readonly warn: Warn = (warning) => {
    this.warningsByKey.set(`${placeOf(warning)} ${warning.message}`, warning);
  };

  get hasErrors(): boolean {
    return this.errorsByPlace.size > 0;
  }

  /** @param page What was being built, as messages name it. */
  fail(diagnostic: Diagnostic, page?: string): void {
    const place = placeOf(diagnostic);
    const entries = this.errorsByPlace.get(place) ?? [];
    this.errorsByPlace.set(place, entries);
    const isFull = page !== undefined && diagnostic.line !== undefined && entries.length >= MOST_WORDINGS;
    let entry = entries.find((known) => known.diagnostic.message === diagnostic.message);
    entry ??= isFull ? entries.at(-1) : undefined;
    if (entry === undefined) entries.push((entry = { diagnostic, pages: new Set() }));
    if (page !== undefined) entry.pages.add(page);
  }

  addAll(other: Diagnostics): void {
    other.warnings.forEach(this.warn);
    for (const error of other.errors) this.fail(error);
  }

  get warnings(): Diagnostic[] {
    return [...this.warningsByKey.values()].sort(byPlace);
  }

  get errors(): Diagnostic[] {
    return [...this.errorsByPlace.values()].flat().map(withPages).sort(byPlace);
  }
}

function placeOf({ path, line, column }: Diagnostic): string {
  return `${path}:${line}:${column}`;
}

function withPages({ diagnostic, pages }: Entry): Diagnostic {
  const [first] = pages;
  if (first === undefined || (pages.size === 1 && first === diagnostic.path)) return diagnostic;
  return { ...diagnostic, notes: [...(diagnostic.notes ?? []), `while building ${firstOfPages(first, pages.size)}`] };
}

/** "content/a.md and 2 more pages". */
export function firstOfPages(first: string, count: number): string {
  const others = count - 1;
  return others === 0 ? first : `${first} and ${others.toLocaleString("en")} more ${others === 1 ? "page" : "pages"}`;
}

function byPlace(one: Diagnostic, other: Diagnostic): number {
  return (
    compareText(one.path ?? "", other.path ?? "") ||
    (one.line ?? 0) - (other.line ?? 0) ||
    (one.column ?? 0) - (other.column ?? 0) ||
    compareText(one.message, other.message)
  );
}

function compareText(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}
