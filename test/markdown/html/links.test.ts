import { tests as commonmark } from "commonmark-spec";
import fc from "fast-check";
import { expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../../src/markdown/converter.js";
import { rewriteLinks } from "../../../src/markdown/html/links.js";
import { markdownText } from "../markdown-text.js";

const underBase = (href) => `/base/${href}`;

test.each([
  ['<a href="a.md">a</a>', '<a href="/base/a.md">a</a>'],
  ["<A title='a > b' HREF = ' #top '>", "<A title='a > b' HREF = \"/base/#top\">"],
  ["<video controls\nsrc=a.mp4 poster=b.png>", '<video controls\nsrc="/base/a.mp4" poster="/base/b.png">'],
  ['<img srcset="a,b.png 1x,c.png, //h/d.png 3x">', '<img srcset="/base/a,b.png 1x,/base/c.png, //h/d.png 3x">'],
  ['<a href="a?b&amp;c&copy=1&eacute;">', '<a href="/base/a?b&amp;c&amp;copy=1é">'],
  ["<a href='a\"b'>", '<a href="/base/a&quot;b">'],
  [
    '<script src="a.js">"<a href=b>"</script><img src=c>',
    '<script src="/base/a.js">"<a href=b>"</script><img src="/base/c">',
  ],
  ["<q cite=a><form action=b><object data=c>", '<q cite="/base/a"><form action="/base/b"><object data="/base/c">'],
  ['<use xlink:href="a"/><a ping="b c">', '<use xlink:href="/base/a"/><a ping="/base/b /base/c">'],
  ['<link imagesrcset="a 1x, b 2x">', '<link imagesrcset="/base/a 1x, /base/b 2x">'],
  [`<p style="a:url(b), URL( 'c d' )">`, `<p style="a:url('/base/b'), URL( '/base/c d' )">`],
  ["<!--><img src=a>", '<!--><img src="/base/a">'],
])("rewrites %j", (html, rewritten) => {
  expect(rewriteLinks(html, underBase)).toBe(rewritten);
});

test.each([
  '<a href="https://example.org"><a href="MAILTO:a"><a href="//example.org"><a href=""><a href>',
  '<img srcset="data:image/png;base64,AAAA 2x">',
  '<!-- <a href="a"> --><style>/* <a href="a"> */</style><TEXTAREA><a href="a"></textarea>',
  '<code>&lt;a href="a"&gt;</code> href="a" 1 < 2 src="b"',
  '<a data-href="a" title=\' href="b"\'>',
  '<a href="never closed',
  '<x-chart data="1" action="zoom" style="fill:url(#a);mask:url(//h/b)">',
])("leaves %j alone", (html) => {
  expect(rewriteLinks(html, underBase)).toBe(html);
});

test("a URL that is not changed keeps its spelling", () => {
  const seen = [];
  const html = "<a href='a&#46;md?x&amp;y'>";
  const record = (href) => {
    seen.push(href);
    return href;
  };
  expect(rewriteLinks(html, record)).toBe(html);
  expect(seen).toEqual(["a.md?x&y"]);
});

test("without plugins, the tokens give the same links as the HTML does", () => {
  const md = createMarkdown({ highlight: false, html: true, linkify: true, typographer: false });
  const origin = { path: "a.md", firstLine: 3 };
  const agree = (text) => {
    expect(convertMarkdown(md, text, origin, false)).toEqual(convertMarkdown(md, text, origin, true));
  };
  for (const { markdown } of commonmark) agree(markdown);
  fc.assert(fc.property(markdownText, agree), { seed: 5, numRuns: 1000 });
});
