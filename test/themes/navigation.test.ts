import { expect, test } from "vitest";
import { page } from "../support/site-folder.js";
import { hrefs, manyPages, select, texts, themedSite } from "./themed-site.js";

test("the menu has the top-level sections and the taxonomies in use, and marks where the page is", async () => {
  const site = themedSite(
    { ...manyPages("guide", 1), "content/log/a.md": page({ tags: ["x"] }) },
    { taxonomies: ["tags", "series"] },
  );
  await site.build();
  expect(select(site.output("log/a/index.html"), ".menu a")).toEqual([
    { href: "/notes/guide/", text: "Guide" },
    { href: "/notes/log/", text: "Log", "aria-current": "true" },
    { href: "/notes/tags/", text: "Tags" },
  ]);
});

const LINKS = ["/notes/about/", "https://example.com/"];

test.each([
  [["about.md", { title: "Out", url: "https://example.com/" }], LINKS],
  [{ About: "/about/", Out: "https://example.com/" }, LINKS],
  [{ main: [{ name: "About", url: "/notes/about/" }] }, ["/notes/about/"]],
  [[{ About: "/about/" }, { Out: "https://example.com/" }], LINKS],
  [true, ["/notes/guide/"]],
  [false, []],
])("the menu can be written as %j", async (menu, links) => {
  const site = themedSite({ "content/about.md": "", ...manyPages("guide", 1) }, { menu });
  await site.build();
  expect(hrefs(site.output("index.html"), ".menu a")).toEqual(links);
});

test("a menu entry for a missing page is an error that names the page and the setting", async () => {
  const errors = await themedSite({}, { menu: ["gone.md"] }).errors();
  expect(errors).toMatchObject([
    { message: expect.stringContaining('"gone.md"'), excerpt: expect.stringContaining("site.yaml") },
  ]);
});

test.each([
  { menu: [{ label: "A", href: "/a/" }] },
  { stylesheets: ["gone.css"] },
  { icon: "gone.svg" },
  { logo: "gone.svg" },
])("the error for %j names the setting", async (settings) => {
  expect(await themedSite({}, settings).errors()).toMatchObject([
    { excerpt: expect.stringContaining(`"${Object.keys(settings)[0]}" in site.yaml`) },
  ]);
});

test("posts lead to the newer and the older, and documentation to the previous and the next", async () => {
  const site = themedSite({ ...manyPages("log", 3, { dated: true }), ...manyPages("guide", 3) });
  await site.build();
  expect(texts(site.output("log/p2/index.html"), ".neighbours a")).toEqual(["Newer P3", "Older P1"]);
  expect(texts(site.output("guide/p2/index.html"), ".neighbours a")).toEqual(["Previous P1", "Next P3"]);
});

test("pagination links only the ends and the nearest pages", async () => {
  const site = themedSite(manyPages("log", 12, { dated: true }), { paginate: 1 });
  await site.build();
  expect(texts(site.output("log/index.html"), ".pagination li")).toEqual(["1", "2", "…", "12"]);
  const html = site.output("log/page/6/index.html");
  expect(texts(html, ".pagination li")).toEqual(["1", "…", "5", "6", "7", "…", "12"]);
  expect(hrefs(html, ".pagination a[rel]")).toEqual(["/notes/log/page/5/", "/notes/log/page/7/"]);
  expect(texts(html, ".pagination a[aria-current]")).toEqual(["6"]);
});

test("the home page shows the latest posts of all sections, or its own if it has any", async () => {
  const site = themedSite(manyPages("log", 7, { dated: true }));
  await site.build();
  expect(texts(site.output("index.html"), ".summary-title")).toEqual(["P7", "P6", "P5", "P4", "P3"]);
  await site.write({ "content/own.md": page({ title: "Own", date: "2019-01-01" }) }).build();
  expect(texts(site.output("index.html"), ".summary-title")).toEqual(["Own"]);
});

test("an edit to a post renders only the pages that show it", async () => {
  const site = themedSite(manyPages("log", 60, { dated: true }), { feeds: false, sitemap: false });
  await site.build();
  const post = (title, body) => ({ "content/log/p30.md": page({ title, date: "2020-01-30T00:00:00Z" }, body) });
  // So long a listing has titles and no summaries.
  expect(await site.renderedAfter(post("P30", "New."))).toEqual(["log/p30/index.html"]);
  expect((await site.renderedAfter(post("Renamed", "New."))).toSorted()).toEqual(
    ["log", "log/p29", "log/p30", "log/p31"].map((path) => `${path}/index.html`),
  );
  const added = await site.renderedAfter({ "content/log/new.md": page({ date: "2021-01-01" }) });
  expect(added.toSorted()).toEqual(["index.html", "log/index.html", "log/new/index.html", "log/p60/index.html"]);
});

test("a post leads to those that share its terms, as many as the site says", async () => {
  const post = (title, tags, more = {}) => page({ title, date: "2021-03-04", tags, ...more });
  const posts = {
    "content/a.md": post("A", ["x", "y"]),
    "content/b.md": post("B", ["x"]),
    "content/c.md": post("C", ["x", "y"]),
  };
  const related = async (files, settings = {}) => {
    const site = themedSite({ ...posts, ...files }, settings);
    await site.build();
    return texts(site.output("a/index.html"), ".related a");
  };
  expect(await related({})).toEqual(["C", "B"]);
  expect(await related({}, { related_posts: 1 })).toEqual(["C"]);
  expect(await related({}, { related_posts: 0 })).toEqual([]);
  expect(await related({ "content/a.md": post("A", ["x"], { related: ["b.md", { url: "/mine/" }] }) })).toEqual([]);
});

test.each([true, false])("with wikilinks: %s, a page lists those that link to it, or not", async (wikilinks) => {
  const site = themedSite({ "content/a.md": "# A\n\n[B](b.md)", "content/b.md": "# B" }, { markdown: { wikilinks } });
  await site.build();
  expect(texts(site.output("b/index.html"), ".related a")).toEqual(wikilinks ? ["A"] : []);
});

test("a new post renders only its neighbours and listings, though all share its tag and a manual is beside them", async () => {
  const post = (day) => page({ date: new Date(Date.UTC(2020, 0, day)).toISOString(), tags: ["x"] });
  const posts = Array.from({ length: 60 }, (_, day) => [`content/log/p${day}.md`, post(day)]);
  const site = themedSite({ ...Object.fromEntries(posts), ...manyPages("guide", 3) });
  await site.build();
  const rendered = await site.renderedAfter({ "content/log/new.md": post(60) });
  expect(rendered.filter((name) => /^(log|guide)\/p/.test(name)).length).toBeLessThanOrEqual(6);
});
