import { DateTime } from "../jinja/values/index.js";
import type { Moment } from "../sources/dates.js";
import type { FrontMatter } from "../sources/page-fields.js";
import { type Value, unpackFrontMatter } from "../sources/value.js";
import { cascadesAbove } from "./cascade.js";
import type { Page } from "./page.js";

/** Such a key is packed as it is written. */
const PLAIN_KEY = /^[a-z_]+$/;

export function dateTimeOf(moment: Moment | undefined): DateTime | undefined {
  return moment === undefined ? undefined : new DateTime(...moment);
}

/** Reads front matter keys as they were written. Each front matter is unpacked when first needed, and once. */
export class WrittenKeys {
  private readonly unpacked = new WeakMap<FrontMatter, ReadonlyMap<unknown, Value>>();

  /** A page's own keys. */
  of(frontMatter: FrontMatter): ReadonlyMap<unknown, Value> {
    let values = this.unpacked.get(frontMatter);
    if (values === undefined) this.unpacked.set(frontMatter, (values = unpackFrontMatter(frontMatter.written)));
    return values;
  }

  /** The value of a page's own key, or else of the nearest cascade's. `Author` answers for `author`. */
  get(page: Page, key: string): Value | undefined {
    const own = page.source === undefined ? undefined : this.find(page.source.frontMatter, key);
    if (own !== undefined) return own;
    for (const cascade of cascadesAbove(page)) {
      const value = this.find(cascade, key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** A page's own keys, and those that cascade to it. */
  keysOf(page: Page): string[] {
    const keys = [page.source?.frontMatter ?? {}, ...cascadesAbove(page)].flatMap((each) => [...this.of(each).keys()]);
    return keys.filter((key) => typeof key === "string");
  }

  /** Whether it or its cascade has the key. What does not even spell the key is not unpacked. */
  has(frontMatter: FrontMatter, key: string): boolean {
    if (!spells(frontMatter, key)) return false;
    const { cascade } = frontMatter;
    return this.find(frontMatter, key) !== undefined || (cascade !== undefined && this.has(cascade, key));
  }

  private find(frontMatter: FrontMatter, key: string): Value | undefined {
    // Themes ask each page for many keys that it lacks.
    const values = this.unpacked.get(frontMatter) ?? (spells(frontMatter, key) ? this.of(frontMatter) : undefined);
    if (values === undefined) return undefined;
    if (values.has(key)) return values.get(key);
    for (const [written, value] of values) {
      if (typeof written === "string" && written.length === key.length && written.toLowerCase() === key) return value;
    }
    return undefined;
  }
}

/** False only if no key, at any depth and in any case, is this one. */
function spells({ written }: FrontMatter, key: string): boolean {
  return written !== undefined && (!PLAIN_KEY.test(key) || written.toLowerCase().includes(`"${key}"`));
}
