import fs from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { build } from "../../../src/index.js";
import { SiteFolder, page, temporaryFolder } from "../../support/site-folder.js";

const post = (n, title = `P${n}`, body = "Lead.\n\nRest.") => page({ title, date: `2024-01-0${n}` }, body);

async function builtBlog(files = {}) {
  const site = new SiteFolder({
    "site.yaml": "theme: false\ntitle: Log\n",
    "templates/base.html": '{% include "nav.html" %}{% block main %}{% endblock %}',
    "templates/nav.html": "{{ data.menu.label }}",
    "templates/page.html":
      '{% extends "base.html" %}{% block main %}{{ page.content }}{{ page.prev.title if page.prev }}{% endblock %}',
    "templates/section.html": "{% for p in paginator.items %}{{ p.title }}{{ p.summary }}{% endfor %}",
    "templates/index.html": "{{ site.title }}",
    "data/menu.yaml": "label: Menu\nother: 1\n",
    "content/log/p1.md": post(1),
    "content/log/p2.md": post(2),
    "content/log/p3.md": post(3),
    ...files,
  });
  await site.build();
  return site;
}

const POSTS = ["log/p1/index.html", "log/p2/index.html", "log/p3/index.html"];

afterEach(() => void vi.unstubAllEnvs());

describe("an edit renders only what read it", () => {
  test.each([
    ["nothing", {}, []],
    ["a save that changes nothing", { "content/log/p2.md": post(2) }, []],
    ["the end of a body", { "content/log/p2.md": post(2, "P2", "Lead.\n\nNew.") }, [POSTS[1]]],
    ["a summary", { "content/log/p2.md": post(2, "P2", "New.\n\nRest.") }, ["log/index.html", POSTS[1]]],
    ["a title", { "content/log/p2.md": post(2, "New") }, ["log/index.html", POSTS[0]]],
    ["a new last page", { "content/log/p0.md": page({ date: "2020-01-01" }) }, ["log/index.html", "log/p0/index.html"]],
    ["a partial", { "templates/nav.html": "new" }, POSTS],
    ["an unused template", { "templates/spare.html": "new" }, []],
    ["a data key", { "data/menu.yaml": "label: New\nother: 1\n" }, POSTS],
    ["a data key that nothing reads", { "data/menu.yaml": "label: Menu\nother: 2\n" }, []],
    ["a setting", { "site.yaml": "theme: false\ntitle: New\n" }, ["index.html"]],
    ["a static file", { "static/a.txt": "new" }, []],
  ])("%s", async (_, files, rendered) => {
    expect(await (await builtBlog()).renderedAfter(files)).toEqual(rendered);
  });

  test("a new override of a theme's template", async () => {
    const site = await builtBlog({
      "site.yaml": "theme: own\n",
      "templates/nav.html": null,
      "themes/own/templates/nav.html": "theme",
    });
    expect(await site.renderedAfter({ "templates/nav.html": "site" })).toEqual(POSTS);
    expect(await site.renderedAfter({ "templates/nav.html": null })).toEqual(POSTS);
  });

  test("a template with a computed name, which may be missing", async () => {
    const site = await builtBlog({ "templates/page.html": '{% include page.slug ~ ".html" ignore missing %}' });
    expect(await site.renderedAfter({ "templates/p3.html": "new" })).toEqual([POSTS[2]]);
  });

  test("what the top level of an imported template read counts for every page that imports it", async () => {
    const site = await builtBlog({
      "templates/macros.html": "{% set label = data.menu.label %}{% macro show() %}{{ label }}{% endmacro %}",
      "templates/page.html": '{% from "macros.html" import show %}{{ show() }}',
    });
    expect(await site.renderedAfter({ "data/menu.yaml": "label: New\n" })).toEqual(POSTS);
  });

  test("an item inserted into a for_each", async () => {
    const site = await builtBlog({
      "data/trees.yaml": "[{ name: Elm }]",
      "content/tree.html": page({ for_each: "data.trees", title: "{{ item.name }}" }, "{{ item.name }}"),
    });
    expect(await site.renderedAfter({ "data/trees.yaml": "[{ name: Ash }, { name: Elm }]" })).toEqual([
      "ash/index.html",
    ]);
  });

  test("the hash of a static file", async () => {
    const site = await builtBlog({ "static/a.css": "a", "templates/index.html": "{{ url_for('a.css', hash=true) }}" });
    expect(await site.renderedAfter({ "static/a.css": "b" })).toEqual(["index.html"]);
  });
});

describe("time", () => {
  const at = (date) => vi.stubEnv("SOURCE_DATE_EPOCH", String(Date.parse(date) / 1000));

  test("a page that shows the year is rendered when the year changes", async () => {
    at("2025-03-01");
    const site = await builtBlog({ "templates/index.html": "{{ now.year }}" });
    at("2025-11-01");
    expect(await site.renderedAfter({})).toEqual([]);
    at("2026-01-01");
    expect(await site.renderedAfter({})).toEqual(["index.html"]);
  });

  test("a future page appears once its time has come", async () => {
    at("2024-01-02T12:00Z");
    const site = await builtBlog();
    expect((await site.build()).counts.future).toBe(1);
    at("2024-01-03T12:00Z");
    expect(await site.renderedAfter({})).toEqual(["log/index.html", POSTS[1], POSTS[2]]);
  });
});

describe("skipped outputs", () => {
  test("keep their warnings, so that strict builds agree warm and cold", async () => {
    const site = await builtBlog({
      "content/a.md": page({ jinja: true }, "{{ 1 }} [x](gone.md)"),
      "content/b.md": "[y](lost.md)",
    });
    const warm = await site.build({ strict: true });
    expect(warm).toMatchObject({ ok: false, rendered: [] });
    expect(warm.warnings.map(({ path, line }) => `${path}:${line}`)).toEqual(["content/a.md:4", "content/b.md:1"]);
  });

  test("are restored if missing or altered", async () => {
    const site = await builtBlog();
    site.write({ "public/index.html": "vandal", "public/log/p1": null });
    expect(await site.renderedAfter({})).toEqual(["index.html", POSTS[0]]);
  });

  test("stay skipped in a copy of the site", async () => {
    const copy = temporaryFolder();
    fs.cpSync((await builtBlog()).dir, copy, { recursive: true });
    expect(await build(copy)).toMatchObject({ ok: true, rendered: [], written: [] });
  });

  test("are rendered under force, and their files left alone", async () => {
    const report = await (await builtBlog()).build({ force: true });
    expect(report).toMatchObject({ rendered: ["index.html", "log/index.html", ...POSTS], written: [] });
  });
});

describe("explain", () => {
  test.each([
    [{ "content/log/p2.md": post(2, "New") }, POSTS[0], "the title of content/log/p2.md changed"],
    [{ "content/log/p2.md": post(2, "P2", "New") }, POSTS[1], "the text of content/log/p2.md changed"],
    [{ "templates/nav.html": "new" }, POSTS[0], "page.html → base.html → nav.html changed"],
    [{ "data/menu.yaml": "label: New" }, POSTS[0], "data.menu.label changed"],
    [{ "site.yaml": "theme: false\ntitle: New" }, "index.html", "site.title changed"],
    [{ "content/log/p2.md": null }, POSTS[0], "the page before content/log/p1.md changed"],
    [{ "content/new.md": "New" }, "new/index.html", "it is new"],
    [{ "public/index.html": null }, "index.html", "its file in the output folder was missing or altered"],
    [{ ".ssg-cache": null }, "index.html", "no earlier build is in the cache"],
  ])("%j", async (files, output, reason) => {
    const site = (await builtBlog()).write(files);
    expect((await site.build({ explain: true })).reasons[output]).toBe(reason);
  });
});

test("an edit to the first heading alone decides whether the layout prints the title", async () => {
  const site = await builtBlog({
    "templates/page.html": "{{ page.title if not page.title_in_content }}",
    "content/log/p2.md": post(2, "P2", "# Other"),
  });
  expect(site.output("log/p2/index.html")).toBe("P2");
  expect(await site.renderedAfter({ "content/log/p2.md": post(2, "P2", "# P2") })).toContain("log/p2/index.html");
  expect(site.output("log/p2/index.html")).toBe("");
});

test("words are counted for bodies that an earlier build converted, and again after an edit", async () => {
  const site = await builtBlog();
  await site.renderedAfter({ "templates/section.html": "{{ page.pages|map(attribute='word_count')|join(' ') }}" });
  expect(site.output("log/index.html")).toBe("2 2 2");
  await site.renderedAfter({ "content/log/p1.md": post(1, "P1", "Lead.\n\nAll the rest.") });
  expect(site.output("log/index.html")).toBe("2 2 4");
});

test("an edit to a body alone keeps the front matter's values and its warnings", async () => {
  const site = await builtBlog({
    "templates/page.html": "{{ page.title }} {{ page.date.day if page.date }} {{ page.content }}",
  });
  await site.renderedAfter({ "content/log/p1.md": post(1, "P1", "New.") });
  expect(site.output("log/p1/index.html")).toBe("P1 1 <p>New.</p>\n");

  const twice = (body) => ({ "content/log/p2.md": `{\n"title": "A",\n"title": "B"\n}\n${body}` });
  const { warnings } = await site.write(twice("One.")).build();
  expect(warnings).toMatchObject([{ path: "content/log/p2.md", line: 3 }]);
  expect((await site.write(twice("Two.")).build()).warnings).toEqual(warnings);
});

test("a first heading of any text retitles an untitled page", async () => {
  const site = await builtBlog({ "content/log/a.md": "Text", "content/log/b.md": "Text" });
  await site.renderedAfter({ "content/log/a.md": "# undefined\n\nText" });
  expect(site.output("log/index.html")).toMatch(/b<p>Text<\/p>\s*undefined/);
});
