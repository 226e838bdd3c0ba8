import { expect, test } from "vitest";
import { page, SiteFolder } from "../support/site-folder.js";

const warningsOf = async (site) => (await site.build()).warnings;

test.each([
  [page({ title: "A", published: false }), 3, "does not hold the page back"],
  [page({ Status: "Draft" }), 2, "does not hold the page back"],
  ["Title: A\nStatus: draft\n\nText.", 2, "does not hold the page back"],
  [page({ url: "/b/" }), 2, "does not set the page's URL"],
  ['+++\npath = "2024/b"\n+++\n', 2, "does not set the page's URL"],
])("warns of %j", async (text, line, outcome) => {
  const message = expect.stringContaining(`${outcome}; "ssg import"`);
  expect(await warningsOf(new SiteFolder({ "content/a.md": text }))).toMatchObject([
    { path: "content/a.md", line, message },
  ]);
});

test.each([
  page({ published: false, draft: false }),
  page({ published: true, status: "new" }),
  page({ url: "https://example.org/" }),
  page({ url: "/a/" }),
  page({ path: "b", permalink: "/{{ page.path }}/" }),
  page({ published: false, paginate: { size: 1, over: 'site.pages|selectattr("published")|list' } }),
  "Status: draft\n\nis how it starts.",
])("has nothing to say of %j", async (text) => {
  expect(await warningsOf(new SiteFolder({ "content/a.md": text }))).toEqual([]);
});

test("warns once for all pages, and only while no template reads the key", async () => {
  const site = new SiteFolder({
    "content/a.md": page({ url: "/x/" }),
    "content/b.md": page({ url: "/y/", published: false }),
  });
  const advice = async (template) => {
    site.write({ "templates/page.html": template });
    const [first, again] = [await warningsOf(site), await warningsOf(site)];
    expect(again).toEqual(first);
    return first.map(({ notes }) => notes.map((note) => note.split(", write")[0]));
  };
  const both = [['In place of "published: false", in content/b.md', 'In place of "url", in content/a.md and 1 more']];
  expect(await advice("{{ page.url }}")).toEqual(both);
  expect(await advice("{{ page.published }}")).toEqual([both[0].slice(1)]);
  expect(await advice("{{ page.published }}{{ page.meta.url }}")).toEqual([]);
  expect(await advice("")).toEqual(both);
});
