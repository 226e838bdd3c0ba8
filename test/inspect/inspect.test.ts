import { expect, test } from "vitest";
import { inspect } from "../../src/inspect/inspect.js";
import { SiteFolder, page, treeOf } from "../support/site-folder.js";

const FILES = {
  "site.yaml": "theme: false\nbase_url: https://example.org/sub/\npaginate: 1\nlanguages: { fr: { title: Port } }\n",
  "templates/page.html": `{% set frame = page.frame|default("base") %}
    {% if page.date %}{% extends [frame ~ ".html", "base.html"] %}{% endif %}{{ 1 // 0 }}`,
  "templates/wide.html": '{% import "names.html" as names %}{% extends names.base %}',
  "templates/names.html": '{% set base = "base.html" %}',
  "templates/base.html": "",
  "content/log/a.md": page({ title: "A", date: "2024-03-01", frame: "wide", crew: { cook: 1.5 } }, "Ahoy *there*"),
  "content/log/a.fr.md": page({ title: "À" }),
  "content/log/thé.md": page({ title: "B", date: "2024-03-02" }),
  "content/draft.md": page({ title: "D", draft: true }),
  "content/own.html": '{% extends "wide.html" %}',
  "static/site.css": "",
};

async function shown(target, options = {}, files = {}) {
  const { text, errors } = await inspect(new SiteFolder({ ...FILES, ...files }).dir, target, options);
  return errors.length > 0 ? errors.map(({ message }) => message).join() : text!;
}

test.each([
  ["log/a.md", "page.title", "A"],
  ["content/log/a.md", "{{ page.content|striptags }}", "Ahoy there"],
  ["https://example.org/sub/log/a/?x#y", "page.date.year", "2024"],
  ["/log/th%C3%A9", "page.title", "B"],
  ["/sub/log/page/2/", "paginator.items|map(attribute='title')", "['A']"],
  ["log/a.fr.md", "site.title", "Port"],
  ["/sub/", "url_for('site.css')", "/sub/site.css"],
  ["log/a.md", "page.crew", "cook  1.5"],
  ["log/b.md", "1", 'no page has the file or URL "log/b.md"; did you mean "log/a.md"?'],
  ["draft.md", "1", '"draft.md" gives no page in this build; for a draft or a future page, add --drafts or --future'],
  ["log/a.md", "page.titel", "'page object' has no attribute 'titel'"],
  ["log/a.md", "page|uper", `no filter named 'uper'; did you mean "upper"?`],
])("%s with %s gives %s", async (target, expression, text) => {
  expect(await shown(target, { expression })).toBe(text);
});

test("the chain of layouts is the one that this page takes", async () => {
  const layoutsOf = async (target) => JSON.parse(await shown(target, { json: true, drafts: true })).layouts;
  expect(await layoutsOf("log/a.md")).toEqual(["templates/page.html", "templates/wide.html", "templates/base.html"]);
  expect(await layoutsOf("log/thé.md")).toEqual(["templates/page.html", "templates/base.html"]);
  expect(await layoutsOf("draft.md")).toEqual(["templates/page.html"]);
  expect(await layoutsOf("own.html")).toEqual(["content/own.html", "templates/wide.html", "templates/base.html"]);
});

test("JSON has a page's fields in full, and names the pages among them", async () => {
  expect(JSON.parse(await shown("log/a.md", { json: true }))).toMatchObject({
    source: "content/log/a.md",
    url: "/sub/log/a/",
    variables: {
      page: {
        date: "2024-03-01T00:00:00+00:00",
        updated: null,
        crew: { cook: 1.5 },
        content: "<p>Ahoy <em>there</em></p>\n",
        translations: [{ title: "À", url: "/sub/fr/log/a/", source: "log/a.fr.md" }],
      },
    },
  });
});

test("a field that fails does not hide the others", async () => {
  const site = new SiteFolder({ "content/a.md": page({ title: "A", jinja: true }, "{{ 1 // 0 }}") });
  const { text } = await inspect(site.dir, "a.md", {});
  expect(text).toMatch(/title +"A"[^]*content +fails: .*by zero/);
});

test("the command prints the page, writes nothing, and fails on a fault in the site", () => {
  const site = new SiteFolder(FILES);
  const before = treeOf(site.dir);
  const { status, stdout } = site.run(["inspect", "log/a.md"]);
  expect(stdout).toMatch(
    /^content\/log\/a.md → \/sub\/log\/a\/\n\nlayouts\n {2}templates\/page.html\n[^]*\n {2}frame +"wide"\n/,
  );
  expect([status, treeOf(site.dir)]).toEqual([0, before]);
  site.write({ "content/bad.md": "---\ndate: never\n---\n" });
  expect(site.run(["inspect", "log/a.md", "page.title"])).toMatchObject({
    status: 1,
    stdout: "A\n",
    stderr: expect.stringContaining("content/bad.md:2"),
  });
});
