import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../../support/site-folder.js";

const FILES = {
  "site.yaml": "theme: false\nbase_url: https://example.org/sub/\ntimezone: Europe/Paris\n",
  "static/css/a b.css": "a",
  "static/c#.txt": "sharp",
  "content/log/2024-03-01-thaw.md": page(
    { title: "Thaw & <ice>", tags: "Ice, C++", colour: "blue", url: "own" },
    "One *two*.",
  ),
  "content/log/map.svg": "<svg/>",
};

async function printed(template, files = {}) {
  const site = new SiteFolder({ ...FILES, ...files, "content/log/out.html": template });
  await site.build();
  return site.output("log/out/index.html");
}

async function faultOf(template) {
  const [error] = await new SiteFolder({ ...FILES, "content/log/out.html": template }).errors();
  return error.message;
}

describe("url_for", () => {
  test.each([
    ["'css/a b.css'", "/sub/css/a%20b.css"],
    ["'/css/a%20b.css'", "/sub/css/a%20b.css"],
    ["'c#.txt'", "/sub/c%23.txt"],
    ["'log/2024-03-01-thaw.md#top'", "/sub/log/thaw/#top"],
    ["'map.svg'", "/sub/log/map.svg"],
    ["'../log/map.svg'", "/sub/log/map.svg"],
    ["'tags/ice'", "/sub/tags/ice/"],
    ["'feed.xml'", "/sub/feed.xml"],
    ["''", "/sub/"],
    ["'https://example.com/x'", "https://example.com/x"],
    ["'css/a b.css', hash=true", "/sub/css/a%20b.css?v=86f7e437"],
  ])("(%s)", async (args, url) => expect(await printed(`{{ url_for(${args}) }}`)).toBe(url));

  test.each(["nothing.css", "../../site.yaml", "/../site.yaml"])("fails for %s", async (path) => {
    expect(await faultOf(`{{ url_for("${path}") }}`)).toContain(
      `no static file, content file or generated path "${path}"`,
    );
  });

  test("hashes a generated file, but not one that would hold its own hash", async () => {
    expect(await printed("{{ url_for('z.js', hash=true) }}", { "content/z.js.jinja": "{{ 'a' }}" })).toBe(
      "/sub/z.js?v=86f7e437",
    );
    expect(await faultOf("{{ url_for('log/out/', hash=true) }}")).toContain("cannot be a part of its own text");
  });
});

test.each([
  ["{{ '/sub/a/'|absolute_url }} {{ 'a/'|absolute_url }}", "https://example.org/sub/a/ https://example.org/sub/a/"],
  ["{{ '*a* < b'|markdown }}", "<p><em>a</em> &lt; b</p>\n"],
  ["{{ 'Élan Vital!'|slugify }}", "élan-vital"],
  ["{{ '2024-07-01 10:00'|date('%-d %B %Y %z') }}|{{ none|date }}|{{ page.date|date }}", "1 July 2024 +0200||"],
  ["{{ get_page('log').kind }} {{ get_page('gone.md') is defined }}", "section False"],
  ["{{ get_page(page.related) is defined }} {{ get_page(page).slug }}", "False out"],
  [
    "{{ url_for(page) }} {{ url_for(site.home) }} {{ page|absolute_url }}",
    "/sub/log/out/ /sub/ https://example.org/sub/log/out/",
  ],
  ["{{ '2024-07-01'|date(site.date_format) }}", "2024-07-01"],
  ["{% set tags = site.taxonomies.tags %}{{ tags[-1] }} {{ tags[:1]|join }} {{ tags[0] in tags }}", "Ice C++ True"],
  ["{% for parent, pages in site.pages|groupby('parent') %}{{ parent }} {{ pages|sort|first }}{% endfor %}", "Log out"],
])("%s", async (template, text) => expect(await printed(template)).toBe(text));

test.each([
  ["p.title", "Thaw &amp; &lt;ice&gt;"],
  ["p.date.isoformat()", "2024-03-01T00:00:00+01:00"],
  ["p.url, p.meta.url", "(&#39;/sub/log/thaw/&#39;, &#39;own&#39;)"],
  ["p.terms.tags|map(attribute='url')|join(' ')", "/sub/tags/ice/ /sub/tags/c-plus-plus/"],
  ["p.colour ~ p.word_count ~ p.reading_time ~ p.lang", "blue21en"],
  ["p.ancestors|map(attribute='kind')|join(' ')", "home section"],
  ["'colour' in p and 'size' not in p", "True"],
  ["p.parent.assets[0] in p.parent.assets", "True"],
  ["[p.date, p.date.date()]|tojson", '["2024-03-01T00:00:00+01:00", "2024-03-01"]'],
  ["p.parent.assets|join", "/sub/log/map.svg"],
  ["p.nothing is undefined and p.constructor is undefined and p.host is undefined", "True"],
])("a page's %s", async (expression, text) => {
  expect(await printed(`{% set p = get_page("log/2024-03-01-thaw.md") %}{{ ${expression} }}`)).toBe(text);
});

test.each(["site.pages.append(1)", "site.update(a=1)", "site.home.sections.pop()", "site.pages[0].meta.clear()"])(
  "the site is read-only: %s",
  async (call) => expect(await faultOf(`{% do ${call} %}`)).toContain("read-only"),
);

test("a data file or a setting may have the name of a dict's method", async () => {
  const site = new SiteFolder({ "content/a.html": "{{ data.values is callable }} {{ site.copy is callable }}" });
  await site.build();
  expect(site.output("a/index.html")).toBe("True True");
  await site.renderedAfter({ "data/values.yaml": "[1]", "site.yaml": "theme: false\ncopy: mine" });
  expect(site.output("a/index.html")).toBe("False False");
});

test("using a page that get_page did not find says which", async () => {
  expect(await faultOf("{{ get_page('gone.md').url }}")).toContain('no published page "gone.md"');
});

test("random and lipsum choose alike in every build", async () => {
  const template = "{% for _ in range(20) %}{{ range(10)|random }}{% endfor %} {{ lipsum(1) }}";
  const text = await printed(template);
  expect(new Set(text.slice(0, 20)).size).toBeGreaterThan(3);
  expect(await printed(template)).toBe(text);
});
