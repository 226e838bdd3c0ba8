import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../src/check/check.js";
import { HOOK_KINDS, replaceHookedNodes } from "../../src/markdown/hooked-nodes.js";
import { convertMarkdown, createMarkdown } from "../../src/markdown/converter.js";
import { DEFAULTS } from "../markdown/convert.js";
import { SiteFolder, page } from "../support/site-folder.js";

const hook = (kind) => `templates/markdown/${kind}.html`;

test("a hook sees the element, with the hooks inside it done", async () => {
  const site = new SiteFolder({
    "content/a.md": page(
      { title: "A" },
      '## [![<x>](p.png "P")](a.md) *b*\n\n```js title="f"\n<\n```\n\n    c\n\n<a href="/">raw</a>',
    ),
    [hook("image")]: "(image {{ node.url }} {{ node.text }} {{ node.title }} {{ page.title }})",
    [hook("link")]: "(link {{ node.url }} {{ node.text }})",
    [hook("heading")]: "(h{{ node.level }} {{ node.id }} {{ node.text }})",
    [hook("code")]: "(code {{ node.language }} {{ node.title }} {{ node.code|trim }})",
  });
  await site.build();
  expect(site.output("a/index.html")).toBe(
    'A|(h2 b (link /a/ (image /a/p.png &lt;x&gt; P A)) <em>b</em>)\n(code js f &lt;)\n(code   c)\n<p><a href="/">raw</a></p>\n',
  );
});

test("hooks that print node.html change nothing", () => {
  const md = createMarkdown(DEFAULTS);
  const parts = [
    "# H",
    "[a ![b](c)](d)",
    "[e <!-- more --> f](g)",
    "```\nx\n```",
    "\n\n",
    "\n",
    "> ",
    "text",
    "[^1]",
    "\n[^1]: [n](o)",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...parts)), (chosen) => {
      const [plain, hooked] = [undefined, HOOK_KINDS].map((hooks) =>
        convertMarkdown(md, chosen.join(""), { firstLine: 1, hooks }),
      );
      const [html, summary] = [hooked.html, hooked.summary].map((text) => replaceHookedNodes(text, (_, own) => own));
      expect({ ...hooked, html, summary: summary.trim() }).toEqual(plain);
    }),
    { seed: 13, numRuns: 300 },
  );
});

test("hooks reach summaries, feeds and shortcodes' bodies, and an edit renders only what has the element", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nbase_url: https://example.org/\nsitemap: false\n",
    "templates/section.html": "{% for p in page.pages %}{{ p.summary }}{% endfor %}",
    "content/a.md": page({ date: "2024-01-01" }, "[x](b.md)"),
    "content/b.md": "Plain.\n\n    code",
    "content/c.md": page({ jinja: true }, "Plain.\n\n{% filter markdown %}[y](b.md){% endfilter %}"),
  });
  await site.build();
  const withLinks = ["a/index.html", "c/index.html", "feed.xml", "index.html"];
  expect(await site.renderedAfter({ [hook("link")]: "one" })).toEqual(withLinks);
  expect(await site.renderedAfter({ [hook("link")]: "HOOKED" })).toEqual(withLinks);
  for (const name of withLinks) expect(site.output(name)).toContain("HOOKED");
  await site.renderedAfter({ [hook("code")]: "one" });
  expect(await site.renderedAfter({ [hook("code")]: "two" })).toEqual(["b/index.html"]);
  await site.renderedAfter({ [hook("link")]: null });
});

test("image() takes a picture's URL, wherever its page has moved", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nbase_url: /sub/\n",
    "content/My Trip/index.md": "![](<a b.svg>)",
    "content/My Trip/a b.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>',
    [hook("image")]: "{{ node.url }} {{ image(node.url).width }}",
  });
  await site.build();
  expect(site.output("my-trip/index.html")).toContain("/sub/my-trip/a%20b.svg 30");
});

test.each(["{{ 1 / 0 }}", "{% if %}", "{{ page.content }}"])(
  "the fault in %s has the hook's file and line",
  async (text) => {
    const site = new SiteFolder({ "content/a.md": "[a](#b)", [hook("link")]: `\n${text}` });
    expect(await site.errors()).toMatchObject([{ path: hook("link"), line: 2 }]);
  },
);

test("ssg check knows node and its fields", async () => {
  const site = new SiteFolder({ "content/a.md": "# A", [hook("heading")]: "{{ node.html }}{{ node.levl }}" });
  const { errors, warnings } = await check(site.dir);
  expect([...errors, ...warnings].map(({ message }) => message)).toEqual([
    `'node' has no 'levl'; did you mean "level"?`,
  ]);
});
