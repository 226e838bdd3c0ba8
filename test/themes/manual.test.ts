import { expect, test } from "vitest";
import { page } from "../support/site-folder.js";
import { hrefs, manyPages, select, texts, themedSite } from "./themed-site.js";

const BLOG = manyPages("log", 2, { dated: true });
const GUIDE = {
  "content/guide/start.md": page({ title: "Start", weight: 1 }),
  "content/guide/knots/_index.md": page({ weight: 2 }),
  "content/guide/knots/k10.md": "# Knot 10",
  "content/guide/knots/k2.md": "# Knot 2",
  "content/guide/sails/jib.md": "# Jib",
};

async function built(files, settings = {}) {
  const site = themedSite(files, { menu: false, ...settings });
  expect((await site.build()).warnings).toEqual([]);
  return (path) => site.output(`${path}index.html`);
}

test("the sidebar has the section's tree, with the way to the page open and the rest folded", async () => {
  const output = await built({ ...GUIDE, ...BLOG });
  const html = output("guide/knots/k2/");
  expect(texts(html, ".sidebar a")).toEqual(["Guide", "Start", "Knots", "Knot 2", "Knot 10", "Sails", "Jib"]);
  expect(texts(html, ".sidebar details[open] a")).toEqual(["Knot 2", "Knot 10"]);
  expect(texts(html, ".sidebar a[aria-current]")).toEqual(["Knot 2"]);
  expect(texts(html, ".breadcrumbs a")).toEqual(["Guide", "Knots"]);
  expect(texts(output("guide/"), ".cards a")).toEqual(["Start", "Knots", "Sails"]);
});

test("next leads through every manual, and never into a blog", async () => {
  const output = await built({ ...GUIDE, ...BLOG, "content/help/a.md": "# A" });
  const walked = ["guide/"];
  for (let next; ([next] = hrefs(output(walked.at(-1)), "a[rel=next]")), next;)
    walked.push(next.slice("/notes/".length));
  const guide = ["", "start/", "knots/", "knots/k2/", "knots/k10/", "sails/", "sails/jib/"];
  expect(walked).toEqual([...guide.map((path) => `guide/${path}`), "help/", "help/a/"]);
  expect(texts(output("guide/sails/"), "a[rel=prev]")).toEqual(["Previous Knot 10"]);
});

test("a plain folder of Markdown is one manual, until it has a post or a menu", async () => {
  const files = { "content/_index.md": "# Home", "content/about.md": "# About", ...manyPages("guide", 1) };
  const output = await built(files, { menu: "auto" });
  for (const path of ["", "about/", "guide/p1/"]) {
    expect(texts(output(path), ".sidebar a")).toEqual(["Home", "About", "Guide", "P1"]);
  }
  expect(texts(output(""), "main a")).toEqual(["About", "Guide"]);
  for (const other of [await built({ ...files, ...BLOG }, { menu: "auto" }), await built(files)]) {
    expect(select(other("about/"), ".sidebar")).toEqual([]);
  }
});

test("nav gives the sidebar, the breadcrumbs and the neighbours their order and titles", async () => {
  const nav = [
    { Tying: [{ First: "guide/knots/k10.md" }, { Source: "https://example.org/s" }] },
    { News: "log/p1.md" },
  ];
  const output = await built({ ...GUIDE, ...BLOG }, { nav });
  const html = output("guide/knots/k10/");
  expect(texts(html, ".sidebar summary")).toEqual(["Tying"]);
  expect(texts(html, ".sidebar a")).toEqual(["First", "Source", "News"]);
  expect(texts(html, ".breadcrumbs li")).toEqual(["Tying"]);
  expect(texts(output("log/p1/"), ".neighbours a")).toEqual(["Previous First"]);
  expect(texts(output("guide/start/"), ".sidebar a")).toEqual(["First", "Source", "News"]);
});

test("folded groups that hold over 200 entries are only links", async () => {
  const output = await built({ ...manyPages("guide/a", 1), ...manyPages("guide/b", 1), ...manyPages("guide/c", 200) });
  expect(texts(output("guide/a/p1/"), ".sidebar a")).toEqual(["Guide", "A", "P1", "B", "C"]);
  expect(texts(output("guide/c/"), ".sidebar details a").slice(0, 3)).toEqual(["P1", "P1", "P1"]);
});

test("a site's own sidebar can call the macro with a trail of pages", async () => {
  const sidebar = '{% import "macros/tree.html" as tree %}<aside>{{ tree.branch(page.parent, [page]) }}</aside>';
  const output = await built({ ...GUIDE, "templates/partials/sidebar.html": sidebar });
  expect(texts(output("guide/knots/k2/"), "aside a")).toEqual(["Knot 2", "Knot 10"]);
});

test("the sidebar shows 50 pages whole, and of 51 only the nearest", async () => {
  const site = themedSite({ ...manyPages("whole", 50), ...manyPages("long", 51) }, { menu: false });
  await site.build();
  const entries = (path) => texts(site.output(`${path}/index.html`), ".sidebar li");
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => `P${from + index}`);
  for (const number of [1, 25, 50]) expect(entries(`whole/p${number}`)).toEqual(range(1, 50));
  expect(entries("long/p1")).toEqual([...range(1, 8), "More…"]);
  expect(entries("long/p25")).toEqual(["More…", ...range(18, 32), "More…"]);
  expect(entries("long/p51")).toEqual(["More…", ...range(44, 51)]);
});

test("a layout overrules the date in choosing between post and documentation", async () => {
  const site = themedSite({
    "content/guide/_index.md": page({ cascade: { layout: "doc" } }),
    ...manyPages("guide", 1, { dated: true }),
    "content/log/_index.md": page({ cascade: { layout: "post" } }),
    ...manyPages("log", 1),
  });
  await site.build();
  const sidebars = (path) => select(site.output(`${path}/index.html`), ".sidebar").length;
  expect(["guide", "guide/p1", "log", "log/p1"].map(sidebars)).toEqual([1, 1, 0, 0]);
});

test("with layout: doc on the home page, the sidebar covers the whole site", async () => {
  const site = themedSite({
    "content/_index.md": page({ layout: "doc", cascade: { layout: "doc" } }),
    "content/start.md": "# Start",
    ...manyPages("guide", 1),
  });
  await site.build();
  expect(texts(site.output("guide/p1/index.html"), ".sidebar a")).toEqual(["Harbour", "Guide", "P1", "Start"]);
  expect(texts(site.output("index.html"), ".cards a")).toEqual(["Guide", "Start"]);
});

test("a new title in a long run of documentation renders only the nearest pages", async () => {
  const site = themedSite(manyPages("guide", 100), { feeds: false, sitemap: false });
  await site.build();
  const rendered = await site.renderedAfter({ "content/guide/p50.md": page({ title: "New", weight: 50 }, "Text 50.") });
  const nearest = Array.from({ length: 15 }, (_, index) => `guide/p${43 + index}/index.html`);
  expect(rendered.toSorted()).toEqual(["guide/index.html", ...nearest, "index.html"]);
});

test("a new page in a long run of documentation renders under half of it", async () => {
  const site = themedSite(manyPages("guide", 150), { feeds: false, sitemap: false });
  await site.build();
  expect((await site.renderedAfter({ "content/guide/z.md": "# Z" })).length).toBeLessThan(60);
});

test("a new page in one of many groups renders no page of the others", async () => {
  const site = themedSite({ ...manyPages("guide/a", 201), ...manyPages("guide/b", 1), ...manyPages("guide/c", 2) });
  await site.build();
  const rendered = await site.renderedAfter({ "content/guide/c/z.md": "# Z" });
  expect(rendered.filter((name) => name.startsWith("guide/b/"))).toEqual([]);
});
