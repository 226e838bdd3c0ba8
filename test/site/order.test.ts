import fc from "fast-check";
import { expect, test } from "vitest";
import { WrittenKeys } from "../../src/site/field-values.js";
import { PageOrder } from "../../src/site/order.js";
import { Page } from "../../src/site/page.js";

test("titles are in the collator's order, whether or not it is asked", () => {
  const title = fc.string({ unit: fc.constantFrom(..." -._019aAbBzZé".split("")), maxLength: 4 });
  const holds = fc.property(fc.uniqueArray(title), fc.constantFrom("en", "en-GB", "da"), (titles, language) => {
    const pages = titles.map((title) => Object.assign(new Page("page", language, title, undefined), { title }));
    const sorted = new PageOrder(language, new WrittenKeys()).byTitle(pages);
    expect(sorted.map(({ title }) => title)).toEqual(titles.toSorted(new Intl.Collator(language).compare));
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
});
