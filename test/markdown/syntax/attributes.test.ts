import { expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../../src/markdown/converter.js";
import { DEFAULTS, compact, convert } from "../convert.js";

test.each([
  ["[a](b){: .c .d #e.f }", '<p><a href="b" class="c d" id="e.f">a</a></p>'],
  ["[a](b){ target=_blank download }", '<p><a href="b" target="_blank" download="">a</a></p>'],
  ['![a](b){ width="300" title=\'x "y"\' }', '<p><img src="b" alt="a" width="300" title="x &quot;y&quot;"></p>'],
  ["[![a](b){.c}](d){.e}", '<p><a href="d" class="e"><img src="b" alt="a" class="c"></a></p>'],
  ["**a**{.b} *c*{.d}{.e} `f`{#g}", '<p><strong class="b">a</strong> <em class="d e">c</em> <code id="g">f</code></p>'],
  ['![](b){: style="height:1em" }', '<p><img src="b" alt="" style="height:1em"></p>'],
  ["## A {: #b .c }", '<h2 id="b" class="c">A</h2>'],
  ['## A { data-x="1" }', '<h2 id="a" data-x="1">A</h2>'],
  ["## A { data-x }", '<h2 id="a" data-x="">A</h2>'],
  ["## [A](b){.c}", '<h2 id="a"><a href="b" class="c">A</a></h2>'],
  ["A\n{ .b lang=fr }", '<p class="b" lang="fr">A</p>'],
  ["- A\n  {: .b }\n- C", '<ul><li class="b">A</li><li>C</li></ul>'],
  ["| a {: .b } |\n|-|", '<table><thead><tr><th class="b">a</th></tr></thead></table>'],
  ["*a*{#b}\n\n## B", '<p><em id="b">a</em></p><h2 id="b-1">B</h2>'],
])("%j", (text, html) => expect(compact(text)).toBe(html));

test.each([
  '[a](b){ onclick="go()" }',
  '[a](b){ .c href="javascript:go()" }',
  "[a](b){not: attributes}",
  "[a](b){}",
  "[a](b) {.c}",
  "[a](b)\\{.c}",
  "a{.c}",
  "a *{.c}",
  "`f`{.5}",
  "{ .c }",
  "## The set {a, b}",
  "## Files {download}",
])("the braces of %j are text", (text) => {
  expect(convert(text).html).toContain(text.slice(text.indexOf("{")).replaceAll('"', "&quot;"));
});

test("a URL in a style is one of the page's links", () => {
  const md = createMarkdown(DEFAULTS);
  const { links } = convertMarkdown(md, '*a*{ style="background:url(b.png)" }', { firstLine: 1 }, false);
  expect(links).toEqual([{ href: "b.png", line: 1 }]);
});

test("a style needs raw HTML to be on", () => {
  expect(convert('*a*{ style="b" }', { html: false }).html).toBe("<p><em>a</em>{ style=&quot;b&quot; }</p>\n");
});
