import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../../src/markdown/converter.js";
import { pythonMarkdown } from "../../../src/markdown/python/python-markdown.js";
import { Field } from "../../../src/sources/field.js";
import { parseYamlWith } from "../../../src/sources/formats/yaml.js";
import { readExtensions } from "../../../src/sources/mkdocs/extensions.js";
import { Setting } from "../../../src/sources/mkdocs/setting.js";
import { Source } from "../../../src/sources/source.js";

/** The converter for a list of `markdown_extensions`. */
function using(extensions = "") {
  const tree = parseYamlWith(new Source("mkdocs.yml", `[${extensions}]`), { tagged: () => undefined, warn() {} });
  const listed = new Setting(Field.root("list", tree, ({ message }) => expect.fail(message)));
  const { markdown } = readExtensions(listed, { siteDir: "absent", docsPath: "docs", iconSets: [] });
  return createMarkdown(markdown, (md) => pythonMarkdown(md, markdown.python!));
}

const convert = (text, md) => convertMarkdown(md, text, { path: "docs/a.md", firstLine: 1 });
const compact = (text, md) => convert(text, md).html.replace(/>\n(?=<|$)/g, ">");

const idsOf = (text, extensions?) => convert(text, using(extensions)).html.match(/(?<=<h\d id=")[^"]*/g);

describe("headings", () => {
  const TITLES = "# Café & more\n# Café & more\n# 日本語\n# `a_b` -- C++\n# 日本語\n# cafe-more_1";

  test.each([
    ["", ["cafe-more", "cafe-more_1", "_1", "a_b-c", "_2", "cafe-more_2"]],
    ["toc: {separator: _}", ["cafe_more", "cafe_more_1", "_1", "a_b_--_c", "_2", "cafe-more_1"]],
    [
      "toc: {slugify: markdown.extensions.toc.slugify_unicode}",
      ["café-more", "café-more_1", "日本語", "a_b-c", "日本語_1", "cafe-more_1"],
    ],
    [
      "toc: {slugify: pymdownx.slugs.uslugify_cased}",
      ["Café--more", "Café--more_1", "日本語", "a_b----C", "日本語_1", "cafe-more_1"],
    ],
  ])("get Python's ids with %j", (extensions, ids) => {
    expect(idsOf(TITLES, extensions)).toEqual(ids);
  });

  test("take no id from a picture's text, which is still the page's title", () => {
    expect(idsOf("# ![Logo](a.png)\n# ![Logo](a.png) B")).toEqual(["_1", "b"]);
    expect(convert("# ![Logo](a.png)", using()).heading?.text).toBe("Logo");
  });

  test("leave a written id to its element", () => {
    expect(idsOf("# A\n# B {#a}", "attr_list")).toEqual(["a_1", "a"]);
  });

  test("never share an id", () => {
    const options = using();
    const titles = fc.array(fc.constantFrom("a", "a_1", "A 1", "a_2", "_1", "é", "!"), { minLength: 1, maxLength: 12 });
    const holds = fc.property(titles, (each) => {
      const { toc } = convert(each.map((title) => `# ${title}`).join("\n"), options);
      expect(new Set(toc.map(({ id }) => id)).size).toBe(each.length);
    });
    fc.assert(holds, { seed: 1, numRuns: 50 });
  });

  test("make the contents, and give a title only from the top", () => {
    const options = using("attr_list, toc: {toc_depth: 2-3, baselevel: 2}");
    expect(convert('# A {data-toc-label="Short"}\n## B\n### C', options).toc).toEqual([
      { id: "a", title: "Short", level: 2, children: [{ id: "b", title: "B", level: 3, children: [] }] },
    ]);
    expect(["# A", "## A", "x\n\n# A"].map((text) => convert(text, using()).heading?.text)).toEqual([
      "A",
      undefined,
      undefined,
    ]);
  });
});

test("a fence that is never closed is text, with a warning", () => {
  const { html, warnings } = convert("~~~\na\n~~~\n\n```js\nb\n\n## C\n", using());
  expect(html).toBe('<pre><code>a\n</code></pre>\n<p>```js\nb</p>\n<h2 id="c">C</h2>\n');
  expect(warnings).toMatchObject([{ line: 5, message: "this fence is never closed, so it is shown as text" }]);
});

test.each([
  // With no extension
  ["", "- ```a.io/b: 2\n  ```", "<ul><li><pre><code>a.io/b: 2\n</code></pre></li></ul>"],
  ["", "```js\n```", '<pre><code class="language-js"></code></pre>'],
  ["", "#Tight\ntext", '<h1 id="tight">Tight</h1><p>text</p>'],
  ["", "- a\n  #12", "<ul><li>a\n#12</li></ul>"],
  ["", "a\nb\n---", "<p>a\nb</p><hr>"],
  ["", "~~a~~ https://a.example :smile: *[a]: b", "<p>~~a~~ https://a.example :smile: *[a]: b</p>"],
  ["", "!!! note\n    a", "<p>!!! note\na</p>"],
  ["", "3. a\n4. b", "<ol><li>a</li><li>b</li></ol>"],
  ["", "- a\n- b\n\n- c", "<ul><li>a</li><li><p>b</p></li><li><p>c</p></li></ul>"],
  ["", "- a\n\n      b\n\n        c", "<ul><li><p>a</p><p>b</p><pre><code>c\n</code></pre></li></ul>"],
  ["", '[a](my file.png "T") [b] [c]\n[c]: /d', '<p><a href="my%20file.png" title="T">a</a> <a href="/d">b</a></p>'],
  ["", "<div>\n\n    <b>*a*</b>\n</div>\n*b*", "<div>\n\n    <b>*a*</b></div><p><em>b</em></p>"],
  ["", '<img src="a.png">\n*b*', '<p><img src="a.png"><em>b</em></p>'],
  ["", "<!-- a --> *b*", "<p><!-- a --> <em>b</em></p>"],
  ["", "<details>\n\n```\na\n```\n</details>", "<details><pre><code>a\n</code></pre></details>"],
  ["", "Key: value\n\nText", "<p>Text</p>"],
  ["", "[TOC]\n\n# A", '<div class="toc"><ul><li><a href="#a">A</a></li></ul></div><h1 id="a">A</h1>'],
  ["", "```js\nlet\n```", '<pre><code class="language-js">let\n</code></pre>'],
  [
    "",
    "**a: **b **c:**d *e **f** g* 2 ** 3",
    "<p><strong>a: </strong>b <strong>c:</strong>d <em>e <strong>f</strong> g</em> 2 ** 3</p>",
  ],
  // With one
  ["pymdownx.tilde", "~~a~~ b~2~", "<p><del>a</del> b<sub>2</sub></p>"],
  [
    "pymdownx.arithmatex: {generic: true}",
    "\\begin{align}\n*a*\n\\end{align}",
    '<div class="arithmatex">\\[\\begin{align}\n*a*\n\\end{align}\\]</div>',
  ],
  [
    "pymdownx.magiclink: {repo_url_shorthand: true, user: u, repo: r}",
    "See #1, @me, a#2, [#3](/x)",
    '<p>See <a class="magiclink magiclink-github magiclink-issue" href="https://github.com/u/r/issues/1">#1</a>, <a class="magiclink magiclink-github magiclink-mention" href="https://github.com/me">@me</a>, a#2, <a href="/x">#3</a></p>',
  ],
  ["pymdownx.saneheaders", "#1", "<p>#1</p>"],
  ["sane_lists, nl2br", "3. a\nb", '<ol start="3"><li>a<br>\nb</li></ol>'],
  ["attr_list", "* a\n{#b}\n\n    c", '<ul><li><p id="b">a</p><p>c</p></li></ul>'],
  [
    "toc: {permalink: true}",
    "# A",
    '<h1 id="a">A<a class="headerlink" href="#a" title="Permanent link">&para;</a></h1>',
  ],
  ["toc: {anchorlink: true}", "# A", '<h1 id="a"><a class="toclink" href="#a">A</a></h1>'],
  ["pymdownx.smartsymbols", "(c) --> 1/2 11/2 `(c)`", "<p>© → ½ 11/2 <code>(c)</code></p>"],
  [
    "pymdownx.arithmatex: {generic: true}",
    "$a<b$\n\n$$c$$",
    '<p><span class="arithmatex">\\(a&lt;b\\)</span></p><div class="arithmatex">\\[c\\]</div>',
  ],
  [
    "pymdownx.arithmatex",
    "$a$",
    '<p><span class="arithmatex"><span class="MathJax_Preview">a</span><script type="math/tex">a</script></span></p>',
  ],
  [
    "pymdownx.tasklist: {custom_checkbox: true}",
    "- [x] a",
    '<ul class="task-list"><li class="task-list-item"><label class="task-list-control"><input type="checkbox" disabled checked/><span class="task-list-indicator"></span></label> a</li></ul>',
  ],
  [
    "extra",
    "a[^n]\n\n[^n]: b",
    '<p>a<sup id="fnref:n"><a class="footnote-ref" href="#fn:n">1</a></sup></p><div class="footnote"><hr><ol><li id="fn:n"><p>b&#160;<a class="footnote-backref" href="#fnref:n" title="Jump back to footnote 1 in the text">&#8617;</a></p></li></ol></div>',
  ],
  // Code
  [
    "pymdownx.superfences",
    "```py\nif 1: # (1)!\n```",
    '<div class="highlight"><pre><span></span><code><span class="k">if</span> <span class="m">1</span>: <span class="c1"># (1)!</span></code></pre></div>',
  ],
  [
    "pymdownx.highlight: {pygments_lang_class: true, linenums: true}",
    '```text title="a"\nb\n```',
    '<div class="language-text highlight"><span class="filename">a</span><pre><span></span><code><span class="linenos" data-linenos="1"></span>b\n</code></pre></div>',
  ],
  [
    "pymdownx.highlight: {use_pygments: false}",
    "```js\nlet\n```",
    '<pre class="highlight"><code class="language-js">let\n</code></pre>',
  ],
  [
    "codehilite",
    "    :::js\n    let",
    '<div class="codehilite"><pre><span></span><code><span class="k">let</span></code></pre></div>',
  ],
  [
    "pymdownx.highlight, pymdownx.inlinehilite",
    "`#!js let` `#!/bin/sh`",
    '<p><code class="highlight"><span class="k">let</span></code> <code>#!/bin/sh</code></p>',
  ],
  [
    "pymdownx.extra: {pymdownx.superfences: {custom_fences: [{name: mermaid, class: m}]}}",
    "```mermaid\na-->b\n```",
    '<pre class="m"><code>a--&gt;b</code></pre>',
  ],
  // Blocks between slashes
  [
    "pymdownx.blocks.admonition, pymdownx.blocks.details",
    "//// details | *More*\n    open: true\n\n/// tip\na\n///\n////\nb",
    '<details open="open"><summary><em>More</em></summary><div class="admonition tip"><p class="admonition-title">Tip</p><p>a</p></div></details><p>b</p>',
  ],
  [
    "pymdownx.blocks.caption",
    "a\n\nb\n/// caption\nc\n///",
    "<p>a</p><figure><p>b</p><figcaption><p>c</p></figcaption></figure>",
  ],
  ["pymdownx.blocks.caption", "/// tip\na\n///", "<p>/// tip\na\n///</p>"],
])("with [%s], %j", (extensions, text, html) => {
  expect(compact(text, using(extensions))).toBe(html);
});

test("tabs between slashes are those written with ===", () => {
  const options = using("pymdownx.blocks.tab, pymdownx.tabbed");
  expect(compact("/// tab | A\na\n///\n\n/// tab | B\n    select: true\nb\n///", options)).toBe(
    compact('=== "A"\n    a\n===+ "B"\n    b', options),
  );
});

test("no word is lost, however the blocks are mixed", () => {
  const options = using("extra, admonition, pymdownx.blocks.admonition, pymdownx.blocks.tab, pymdownx.blocks.caption");
  const starts = [
    "",
    "- ",
    "1. ",
    "#",
    "> ",
    "<div>",
    "</div>",
    "<!-- c --> ",
    "/// tip | ",
    "/// tab | ",
    "/// caption\n",
    "///\n",
    "[a] ",
  ];
  const line = fc.tuple(fc.constantFrom("", "\n"), fc.constantFrom(0, 0, 2, 4, 6, 8), fc.constantFrom(...starts));
  const holds = fc.property(fc.array(line, { maxLength: 10 }), (lines) => {
    const text = lines.map(([gap, indent, start], index) => `${gap}${" ".repeat(indent)}${start}w${index}x`).join("\n");
    expect(new Set(convert(text, options).html.match(/w\d+x/g)).size).toBe(lines.length);
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
});
