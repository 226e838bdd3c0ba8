import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../../support/site-folder.js";

const ONLINE = { "site.yaml": "theme: false\nbase_url: https://example.org/\n" };

describe("two claims on one path are an error naming both", () => {
  test.each([
    [{ "content/a.md": "", "content/a.html": "" }, ["content/a.md", "content/a.html"]],
    [{ "content/a.md": "", "static/a/index.html": "" }, ["content/a.md", "static/a/index.html"]],
    [{ "content/a.md": "", "content/b.md": page({ aliases: ["/a/"] }) }, ["content/a.md", "an alias of content/b.md"]],
    [{ "content/a.txt": "", "static/a.txt": "" }, ["content/a.txt", "static/a.txt"]],
    [
      { "content/a.md": page({ tags: ["x"] }), "static/tags/x/index.html": "" },
      ["static/tags/x/", "the term /tags/x/"],
    ],
    [{ "content/a.md": "", "static/a": "" }, ["content/a.md", "static/a"]],
    [{ "content/a.md": "", "static/a.scss": "", "static/a.css": "" }, ["static/a.scss", "static/a.css"]],
    [{ "content/a.md": "", "static/.ssg-manifest": "" }, ["static/.ssg-manifest", "keep for themselves"]],
  ])("%j", async (files, names) => {
    const messages = (await new SiteFolder(files).errors()).map(({ message }) => message);
    expect(messages.filter((message) => names.every((name) => message.includes(name)))).toHaveLength(1);
  });

  test("two terms are named by their spellings and files", async () => {
    const files = { "content/a.md": page({ tags: ["web dev"] }), "content/b.md": page({ tags: ["web-dev"] }) };
    expect(await new SiteFolder(files).errors()).toMatchObject([
      {
        path: "content/b.md",
        message: 'the terms "web-dev" (content/b.md) and "web dev" (content/a.md) both go to tags/web-dev/index.html',
      },
    ]);
  });

  test.each([
    [{ "content/a.md": page({ for_each: "range(9)", as: "boat" }) }, 'title: "{{ boat.name }}"'],
    [
      { "content/a.md": page({ tags: ["x"] }), "content/b.md": page({ permalink: "/tags/" }) },
      "content/tags/_index.md",
    ],
    [{ "content/a.md": "", "content/b.md": page({ aliases: ["/a/"] }) }, "the alias"],
    [{ "content/a.txt": "", "static/a.txt": "" }, "rename or remove"],
  ])("%j is one error, with advice that suits it", async (files, advice) => {
    expect(await new SiteFolder(files).errors()).toMatchObject([
      { path: expect.any(String), notes: [expect.stringContaining(advice)] },
    ]);
  });
});

test("a permalink with another generator's placeholders gets one warning, where it is written", async () => {
  const site = new SiteFolder({
    "content/log/_index.md": page({ cascade: { permalink: "/:year/{{ page.slug }}/" } }),
    "content/log/a.md": "",
    "content/log/b.md": "",
    "content/c.md": page({ permalink: "/wiki/Help:contents/{{ page.slug[:one|default(1)] }}/" }),
  });
  expect((await site.build()).warnings).toMatchObject([
    { path: "content/log/_index.md", message: expect.stringContaining('":year" goes into the URL as written') },
  ]);
});

test.each([
  ["-dat", ['did you mean "date"?']],
  ["date desc", ['put "-" before it']],
  ["-updated", []],
  ["rank", []],
])("sort_by: %s gets the warnings %j", async (sort_by, parts) => {
  const site = new SiteFolder({
    "content/log/_index.md": page({ sort_by }),
    "content/log/a.md": "",
    "content/log/old/b.md": page({ rank: 1 }),
  });
  expect((await site.build()).warnings).toMatchObject(
    parts.map((part) => ({ path: "content/log/_index.md", line: 2, message: expect.stringContaining(part) })),
  );
});

test("a generated page's slug is a template", async () => {
  const site = new SiteFolder({ "content/a.md": page({ for_each: "[1, 2]", title: "Boat", slug: "No {{ item }}" }) });
  await site.build();
  expect(site.outputs()).toEqual(["index.html", "no-1/index.html", "no-2/index.html"]);
});

test("a user's own files replace what is built in", async () => {
  const own = ["feed.xml", "sitemap.xml", "404.html", "index.html", "log/index.html"];
  const site = new SiteFolder({
    ...ONLINE,
    "templates/404.html": "theirs",
    "content/log/a.md": "A",
    ...Object.fromEntries(own.map((path) => [`static/${path}`, "mine"])),
  });
  await site.build();
  expect(own.map((path) => site.output(path))).toEqual(own.map(() => "mine"));
});

test("a site's static file replaces its theme's, and a theme's its parent's", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: child",
    "themes/child/theme.yaml": "extends: parent",
    "themes/parent/static/a.txt": "parent",
    "themes/parent/static/b.txt": "parent",
    "themes/parent/static/c.scss": "not even Sass {",
    "themes/child/static/b.txt": "child",
    "static/c.css": "site",
    "static/.well-known/d": "dotfile",
  });
  await site.build();
  expect(["a.txt", "b.txt", "c.css", ".well-known/d"].map((path) => site.output(path))).toEqual([
    "parent",
    "child",
    "site",
    "dotfile",
  ]);
});

test("paths that differ only in case get a warning", async () => {
  const { warnings } = await new SiteFolder({
    "content/a.md": page({ permalink: "/Same/" }),
    "content/same.md": "",
  }).build();
  expect(warnings).toMatchObject([
    { message: expect.stringMatching(/\(content\/same.md\) and .*\(content\/a.md\) differ only in case/) },
  ]);
});

describe("layouts", () => {
  test("a template must exist, and a misspelt one gets a suggestion at its line", async () => {
    expect(
      await new SiteFolder({ "content/a.md": page({ title: "A", template: "pgae.html" }) }).errors(),
    ).toMatchObject([{ path: "content/a.md", line: 3, message: expect.stringContaining('did you mean "page.html"?') }]);
  });

  test("a layout falls back on the usual template, with one warning", async () => {
    const files = { "content/a.md": page({ layout: "post" }), "content/b.md": page({ layout: "post" }) };
    const site = new SiteFolder(files);
    expect((await site.build()).warnings).toHaveLength(1);
    expect((await site.write({ "templates/post.html": "post" }).build()).warnings).toEqual([]);
    expect(site.output("b/index.html")).toBe("post");
  });

  test("an HTML page is wrapped only if it asks for a layout and extends none", async () => {
    const site = new SiteFolder({
      "templates/base.html": "[{% block main %}{% endblock %}]",
      "content/bare.html": "bare",
      "content/log/_index.md": page({ cascade: { template: "page.html" } }),
      "content/log/wrapped.html": "{{ 1 + 1 }}",
      "content/log/child.html": '{% extends "base.html" %}{% block main %}child{% endblock %}',
    });
    await site.build();
    expect(["bare", "log/wrapped", "log/child"].map((path) => site.output(`${path}/index.html`))).toEqual([
      "bare",
      "wrapped|2",
      "[child]",
    ]);
  });
});

describe("aliases", () => {
  test("each is a redirect under the base path", async () => {
    const site = new SiteFolder({ "content/a.md": page({ aliases: ["/old", "older.html", "/a/"] }) });
    await site.build({ baseUrl: "https://example.org/sub/" });
    for (const path of ["old/index.html", "older.html"])
      expect(site.output(path)).toContain('content="0; url=/sub/a/"');
  });

  test.each(["aliases", "permalink"])("%s cannot lead outside the output", async (key) => {
    for (const path of ["../out/", "/a/%2e%2e/%2e%2e/out/", "a\\..\\..\\out"]) {
      expect(await new SiteFolder({ "content/a.md": page({ [key]: path }) }).errors()).toMatchObject([
        { path: "content/a.md", line: 2 },
      ]);
    }
  });
});

test("a file with a blank name is refused", async () => {
  expect(await new SiteFolder({ "content/log/ .md": "" }).errors()).toMatchObject([
    { message: "content/log/ .md has a blank name in its URL" },
  ]);
});

test.each([
  [{ slug: "a".repeat(256) }, /^content\/a.md needs a name longer than the 255 bytes/],
  [{ tags: ["語".repeat(86)] }, /^the term .* needs a name longer/],
  [{ for_each: "['a', '']", title: "{{ item }}" }, /^content\/a.md \(item 2\) has a blank name/],
])("a page that can have no file is refused before anything is written (%#)", async (keys, message) => {
  const site = new SiteFolder({ "content/a.md": page(keys) });
  expect(await site.errors()).toMatchObject([{ message: expect.stringMatching(message) }]);
  expect(existsSync(site.path("public"))).toBe(false);
});
