import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

async function built(files) {
  const site = new SiteFolder(files);
  await site.build();
  return site;
}

describe("a page's text", () => {
  test("is a template only with jinja: true, and then its code stays literal", async () => {
    const text = "{{ badge(page.title) }} `{{ a }}`\n\n```\n{% b %}\n```\n\n{% call box() %}*c*{% endcall %}";
    const site = await built({
      "templates/shortcodes.html":
        "{% macro badge(text) %}<b>{{ text }}/{{ page.slug }}</b>{% endmacro %}{% macro box() %}<div>{{ caller()|markdown }}</div>{% endmacro %}",
      "content/on.md": page({ title: "A<", jinja: true }, text),
      "content/off.md": "{{ 1 }}",
    });
    expect(site.output("on/index.html")).toBe(
      "A&lt;|<p><b>A&lt;/on</b> <code>{{ a }}</code></p>\n<pre><code>{% b %}\n</code></pre>\n<div><p><em>c</em></p>\n</div>",
    );
    expect(site.output("off/index.html")).toBe("off|<p>{{ 1 }}</p>\n");
  });

  test("of a .jinja file keeps its last newline, and is escaped only if it is markup", async () => {
    const site = await built({ "content/a.txt.jinja": "{{ '<' }}\n", "content/a.xml.j2": "{{ '<' }}" });
    expect([site.output("a.txt"), site.output("a.xml")]).toEqual(["<\n", "&lt;"]);
  });

  test("of a listing sees each page's own paginator", async () => {
    const site = await built({
      "templates/section.html": "{{ page.content }}",
      "content/_index.md": page({ jinja: true, paginate: 1 }, "{{ paginator.items[0].title }}"),
      "content/a.md": "",
      "content/b.md": "",
    });
    expect([site.output("index.html"), site.output("page/2/index.html")]).toEqual(["<p>a</p>\n", "<p>b</p>\n"]);
  });

  test("cannot read itself", async () => {
    const [error] = await new SiteFolder({ "content/a.md": page({ jinja: true }, "{{ page.content }}") }).errors();
    expect(error).toMatchObject({ path: "content/a.md", message: expect.stringContaining("reads its own content") });
  });

  test("cannot read itself through another's, which is named", async () => {
    const showing = (name) => page({ jinja: true }, `{{ get_page("${name}").content }}`);
    const [error] = await new SiteFolder({ "content/a.md": showing("b.md"), "content/b.md": showing("a.md") }).errors();
    expect(error).toMatchObject({ path: "content/a.md", notes: ["it does so through the text of content/b.md"] });
  });

  test("has links and images that work on the page and on a listing", async () => {
    const site = await built({
      "site.yaml": "theme: false\nbase_url: /sub/",
      "templates/section.html": "{% for p in page.pages %}{{ p.summary }}{% endfor %}",
      "content/log/a.md": "[b](../b.md#x) ![p](p.png) [top](#top) [root](/b/)",
      "content/log/p.png": "",
      "content/b.md": "",
    });
    const targets = (html) => Array.from(html.matchAll(/(?:href|src)="([^"]*)"/g), (match) => match[1]);
    expect(targets(site.output("log/a/index.html"))).toEqual(["/sub/b/#x", "/sub/log/p.png", "#top", "/sub/b/"]);
    expect(targets(site.output("log/index.html"))).toEqual([
      "/sub/b/#x",
      "/sub/log/p.png",
      "/sub/log/a/#top",
      "/sub/b/",
    ]);
  });
});

test("a template reaches the one that it overrides, at each level", async () => {
  const layer = (parent, name) => `{% extends "${parent}" %}{% block b %}${name} {{ super() }}{% endblock %}`;
  const site = await built({
    "site.yaml": "theme: child",
    "themes/child/theme.yaml": "extends: parent",
    "themes/parent/templates/page.html": "{% block b %}parent{% endblock %}",
    "themes/child/templates/page.html": layer("!theme/page.html", "child"),
    "templates/page.html": layer("!theme/page.html", "site"),
    "content/a.md": "",
    "content/b.html": layer("!parent/page.html", "page"),
  });
  expect([site.output("a/index.html"), site.output("b/index.html")]).toEqual(["site child parent", "page parent"]);
});

test("what one page does to an imported template's variables does not reach the next", async () => {
  const site = await built({
    "templates/count.html":
      "{% set _seen = [] %}{% macro next() %}{% do _seen.append(1) %}{{ _seen|length }}{% endmacro %}",
    "templates/outer.html": '{% import "count.html" as count %}{% macro next() %}{{ count.next() }}{% endmacro %}',
    "templates/page.html": '{% import "outer.html" as outer %}{{ outer.next() }}{{ outer.next() }}',
    "content/a.md": "",
    "content/b.md": "",
  });
  expect([site.output("a/index.html"), site.output("b/index.html")]).toEqual(["12", "12"]);
});

test("a tuple does not make an imported template run again for each page, but a list inside it does", async () => {
  const site = await built({
    "site.yaml": "plugins: [count.mjs]\n",
    "count.mjs": "export default ({ jinja }) => { let runs = 0; jinja.globals.count = () => ++runs; };",
    "templates/fixed.html": "{% set names = ('a', 'b') %}{{ count() }}",
    "templates/open.html": "{% set pair = ([], 'b') %}",
    "templates/page.html":
      '{% import "fixed.html" as fixed %}{% from "open.html" import pair %}{% do pair[0].append(1) %}{{ fixed }} {{ pair[0] }}',
    "content/a.md": "",
    "content/b.md": "",
  });
  expect([site.output("a/index.html"), site.output("b/index.html")]).toEqual(["1 [1]", "1 [1]"]);
});

describe("errors", () => {
  test("a template that does not compile gives each page that loads it a chain of its own", async () => {
    const site = new SiteFolder({
      "templates/nav.html": "\n{% if %}",
      "templates/page.html": '{% include "nav.html" %}',
      "content/a.md": "",
      "content/b.md": "",
    });
    const notes = ["in nav.html, included from templates/page.html:1", "while building content/a.md and 1 more page"];
    expect(await site.errors()).toMatchObject([{ path: "templates/nav.html", line: 2, notes }]);
  });

  test("one in a shared template is reported once, with its place, chain and pages", async () => {
    const site = new SiteFolder({
      "templates/page.html": 'x\n{% include "part.html" %}',
      "templates/part.html": "\n\n  {{ page.nothing.deeper }}",
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`content/${name}.md`, ""])),
    });
    expect(await site.errors()).toEqual([
      {
        path: "templates/part.html",
        line: 3,
        column: expect.any(Number),
        excerpt: "  {{ page.nothing.deeper }}",
        message: expect.stringContaining("nothing"),
        notes: ["in part.html, included from templates/page.html:2", "while building content/a.md and 2 more pages"],
      },
    ]);
  });

  test("all are reported together, on lines that count the front matter", async () => {
    const site = new SiteFolder({
      "content/a.md": page({ jinja: true }, "\n{{ 1|uper }}"),
      "content/b.html": page({ title: "B" }, "{% if %}"),
      "content/c.md": page({ title: "C", permalink: "{{ page.date.year }}" }),
      "content/d.md": page({ date: "2021-02-30" }),
      "content/e.html": '{% include "pgae.html" %}',
    });
    expect((await site.errors()).map(({ path, line, message }) => `${path}:${line} ${message}`)).toEqual([
      expect.stringMatching(/^content\/a.md:5 .*did you mean "upper"/),
      expect.stringMatching(/^content\/b.html:4 /),
      expect.stringMatching(/^content\/c.md:3 .*date/),
      expect.stringMatching(/^content\/d.md:2 /),
      expect.stringMatching(/^content\/e.html:1 .*did you mean "page.html"/),
    ]);
  });

  test("an include cannot reach outside the templates", async () => {
    const [error] = await new SiteFolder({ "content/a.html": '{% include "../site.yaml" %}' }).errors();
    expect(error.message).toContain('there is no template "../site.yaml"');
  });

  test("undefined: strict makes a missing value one", async () => {
    const site = new SiteFolder({
      "site.yaml": "theme: false\njinja: { undefined: strict }",
      "content/a.html": "{{ site.nothing }}",
    });
    expect(await site.errors()).toMatchObject([
      { path: "content/a.html", message: expect.stringContaining("nothing") },
    ]);
  });
});
