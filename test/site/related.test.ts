import fc from "fast-check";
import { expect, test } from "vitest";
import { Page } from "../../src/site/page.js";
import { RelatedPages } from "../../src/site/related.js";
import { SiteFolder, page } from "../support/site-folder.js";

const post = (day, tags, more = {}) => page({ date: `2024-03-${String(day).padStart(2, "0")}`, tags, ...more });
const LAYOUT = { "templates/page.html": "{{ page.related|join }}" };

/** Pages in this order, each with the terms of these numbers. */
function pagesWith(tagLists) {
  const terms = new Map();
  const termOf = (n) => terms.get(n) ?? terms.set(n, new Page("term", "en", `${n}`, undefined)).get(n);
  return tagLists.map((tags, n) =>
    Object.assign(new Page("page", "en", `${n}`, undefined), { terms: tags.map(termOf) }),
  );
}

test("those that share the most terms come first, unless the site has a key of that name", async () => {
  const site = new SiteFolder({
    ...LAYOUT,
    "content/a.md": post(1, ["x", "y"]),
    "content/b.md": post(2, ["x"]),
    "content/c.md": post(3, ["x", "y"]),
    "content/d.md": post(4, ["z"]),
    "content/e.md": post(5, ["x", "y"], { render: false }),
    "content/f.md": post(6, ["y"]),
  });
  await site.build();
  expect(["a", "d", "f"].map((name) => site.output(`${name}/index.html`))).toEqual(["cbf", "", "ca"]);
  await site.renderedAfter({ "content/f.md": post(6, ["y"], { related: ["mine"] }) });
  expect(["a", "f"].map((name) => site.output(`${name}/index.html`))).toEqual(["", "mine"]);
});

test("a new post renders only its neighbours", async () => {
  const posts = Array.from({ length: 20 }, (_, n) => [`content/p${n + 1}.md`, post(n + 1, ["x"])]);
  const site = new SiteFolder({ ...LAYOUT, "templates/section.html": "", ...Object.fromEntries(posts) });
  await site.build();
  expect(await site.renderedAfter({ "content/p21.md": post(21, ["x"]) })).toEqual(
    [18, 19, 20, 21].map((n) => `p${n}/index.html`),
  );
});

test("the search finds what comparing every pair does", () => {
  const tagLists = fc.array(fc.uniqueArray(fc.nat(5), { minLength: 1, maxLength: 4 }), { maxLength: 40, size: "max" });
  const property = fc.property(tagLists, (lists) => {
    const pages = pagesWith(lists);
    const related = new RelatedPages(pages);
    lists.forEach((own, n) => {
      const expected = lists
        .map((tags, other) => ({ other, shared: tags.filter((tag) => own.includes(tag)).length }))
        .filter(({ other, shared }) => other !== n && shared > 0)
        .sort((a, b) => b.shared - a.shared || Math.abs(a.other - n) - Math.abs(b.other - n));
      expect(related.to(pages[n]).map(({ key }) => Number(key))).toEqual(
        expected.slice(0, 5).map(({ other }) => other),
      );
    });
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("among 10,000 pages that share a tag, the two with a rarer one find each other", () => {
  const pages = pagesWith(Array.from({ length: 10_000 }, (_, n) => (n % 9999 === 0 ? [0, 1] : [0])));
  const related = new RelatedPages(pages);
  const lists = pages.map((each) => related.to(each).map(({ key }) => Number(key)));
  expect([lists[0], lists[5000]]).toEqual([
    [9999, 1, 2, 3, 4],
    [4999, 5001, 4998, 5002, 4997],
  ]);
});

test("only the thousand nearest of a term's pages are weighed", () => {
  const firstRelated = (twin) => {
    const pages = pagesWith(Array.from({ length: 4000 }, (_, n) => (n === 2000 || n === twin ? [0, 1] : [n % 2])));
    return Number(new RelatedPages(pages).to(pages[2000])[0].key);
  };
  expect([998, 1000, 3000, 3002].map(firstRelated)).toEqual([1999, 1000, 3000, 1999]);
});
