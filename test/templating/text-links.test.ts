import fc from "fast-check";
import { expect, test } from "vitest";
import { convert } from "../markdown/convert.js";
import { SiteFolder, page } from "../support/site-folder.js";

const VAULT = {
  "site.yaml": "theme: false\nmarkdown: { wikilinks: true }\n",
  "templates/page.html": "{{ page.content }}",
  "content/sea/Tide Tables.md": page({ title: "Ébb & flow" }),
  "content/sea/100% Chart.png": "",
  "content/sea/Twin.md": "",
  "content/land/deep/Twin.md": "",
  "content/land/trip/index.md": "",
  "content/draft.md": page({ draft: true }),
  "static/logo.svg": "",
};

async function built(text, name = "a", files = {}) {
  const site = new SiteFolder({ ...VAULT, [`content/${name}.md`]: text, ...files });
  const { warnings } = await site.build();
  return {
    html: site.output(`${name}/index.html`).trim(),
    warnings: warnings.map(({ line, message }) => `${line} ${message}`),
  };
}

test("a wikilink finds a page or file by its name, path or title", async () => {
  const cases = [
    ["[[tide TABLES]]", '<a href="/sea/tide-tables/">tide TABLES</a>'],
    ["[[Tide Tables.md#A#High water| the <tables>]]", '<a href="/sea/tide-tables/#high-water">the &lt;tables&gt;</a>'],
    ["[[e\u0301bb & Flow]]", '<a href="/sea/tide-tables/">e\u0301bb &amp; Flow</a>'],
    ["[[deep/twin#^a1]]", '<a href="/land/deep/twin/#%5Ea1">deep/twin &gt; ^a1</a>'],
    ["![[trip]]", '<a href="/land/trip/">trip</a>'],
    ["[[#Own Part]]", '<a href="#own-part">Own Part</a>'],
    ["![[100% chart.png|Bay|30x20]]", '<img src="/sea/100%25%20Chart.png" alt="Bay" width="30" height="20">'],
    ["![[logo.svg|30]]", '<img src="/logo.svg" alt="logo" width="30">'],
    ["[[1]](/x) `[[a]]` \\[[a]] [[ ]]", '<a href="/x">[1]</a> <code>[[a]]</code> [[a]] [[ ]]'],
  ];
  const { html, warnings } = await built(cases.map(([text]) => text).join("\n\n"));
  expect(html.split("\n")).toEqual(cases.map(([, expected]) => `<p>${expected}</p>`));
  expect(warnings).toEqual([]);
});

test.each([false, true])("one that is missing or ambiguous is a warning at its line (jinja: %s)", async (jinja) => {
  const { html, warnings } = await built(page({ jinja }, "{# #}\n[[Draft|soon]]\n[[Twin]]"));
  expect(html).toContain('<a>soon</a>\n<a href="/sea/twin/">Twin</a>');
  expect(warnings).toEqual([
    "5 the wikilink [[Draft]] leads to no published page or file",
    "6 the wikilink [[Twin]] may mean sea/Twin.md or land/deep/Twin.md, and leads to the first; add its folder",
  ]);
});

test("the page's own folder wins, also in Markdown that a layout converts", async () => {
  const result = await built("", "land/deep/a", {
    "templates/page.html": "{{ '[[Twin]]'|markdown if page.slug == 'a' }}",
  });
  expect(result).toEqual({ html: '<p><a href="/land/deep/twin/">Twin</a></p>', warnings: [] });
});

test("two notes may have one alias", async () => {
  const text = page({ aliases: ["Same"] });
  const { warnings } = await built(text, "b", { "content/a.md": text });
  expect(warnings).toEqual(["2 an alias gets no redirect, as the site already has Same/index.html"]);
});

test("a block can be named, and all of it is text while the setting is off", () => {
  expect(convert("a ^b1\n\n- c ^d", { wikilinks: true }).html).toBe(
    '<p id="^b1">a</p>\n<ul>\n<li id="^d">c</li>\n</ul>\n',
  );
  expect(convert("[[a]] ^b").html).toBe("<p>[[a]] ^b</p>\n");
});

test("no word is lost among brackets", () => {
  const text = fc
    .array(fc.constantFrom("[[", "]]", "[", "]", "!", "#", " ", "\n", "*", "w"))
    .map((parts) => parts.join(""));
  const count = (words) => words.split("w").length;
  fc.assert(
    fc.property(text, (each) => {
      expect(count(convert(each, { wikilinks: true }).html.replace(/<[^>]*>/g, ""))).toBe(count(each));
    }),
    { seed: 13, numRuns: 200 },
  );
});

test("backlinks come from links of any kind, and an edit renders only the pages whose list changed", async () => {
  const site = new SiteFolder({
    ...VAULT,
    "site.yaml": `${VAULT["site.yaml"]}base_url: /sub/\n`,
    "templates/page.html": "{{ page.backlinks|join(' ') }}",
    "content/a.md": "[[a]]",
    "content/b.md": "[[a]] [again](a.md)",
    "content/c.md": "[x](a.md#part)",
    "content/d.md": "[x](/a)",
    "content/e.md": page({ jinja: true }, "[x](../a/) {{ page.backlinks }}"),
    "content/draft.md": page({ draft: true }, "[[a]]"),
  });
  await site.build();
  expect(site.output("a/index.html")).toBe("b c d e");
  expect(await site.renderedAfter({ "content/b.md": "Still [[a]]" })).toEqual([]);
  expect(await site.renderedAfter({ "content/b.md": "[[c]]" })).toEqual(["a/index.html", "c/index.html"]);
  await site.renderedAfter({ "content/c.md": page({ backlinks: ["mine"] }) });
  expect([site.output("a/index.html"), site.output("c/index.html")]).toEqual(["", "mine"]);
});
