import { expect, test } from "vitest";
import { convert } from "../convert.js";

test.each([
  ["A\n\nB\n\n<!-- more -->\n\nC", "<p>A</p>\n<p>B</p>"],
  ["A\n<!--MORE-->\nC", "<p>A</p>"],
  ["A\n\n<!--\n  More\n-->\n\nC", "<p>A</p>"],
  ["A **b <!--more--> c** d", "<p>A <strong>b</strong></p>"],
  ["- a\n- b <!-- more -->\n- c", "<ul>\n<li>a</li>\n<li>b</li></ul>"],
  ["- a\n- <!-- more -->\n- c", "<ul>\n<li>a</li></ul>"],
  ["> a\n>\n> <!-- more -->\n> b", "<blockquote>\n<p>a</p></blockquote>"],
  ["<div><p>a<br><p>b<!-- more -->c</div>", "<div><p>a<br></p><p>b</p></div>"],
  ["[a][r][^n]\n\n<!-- more -->\n\n[r]: /r\n[^n]: Note", '<p><a href="/r">a</a></p>'],
  ["`<!-- more -->`\n\n```\n<!-- more -->\n```\n\nB", "<p><code>&lt;!-- more --&gt;</code></p>"],
  ["A\n\n<script>'<!-- more -->'</script>\n\n<pre><code><!-- more --></code></pre>", "<p>A</p>"],
  ["A\n\n<!-- more to do -->\n\nB\n\n<!-- more -->\nC\n\n<!-- more -->", "<p>A</p>\n\n<p>B</p>"],
  ["# Title\n\n> Quote\n\n> [!NOTE]\n> Note\n\nFirst[^n]\n\nSecond\n\n[^n]: Note", "<p>First</p>"],
  ['<a id="top"></a>\n\nOpen <b>bold</i>\n\nSecond</b>', "<p>Open <b>bold</b></p>"],
  ["<P class=lead>Raw</P>\n\nSecond", "<P class=lead>Raw</p>"],
  ["> [!NOTE]\n> Only a note", "<p>Only a note</p>"],
  ["![Boat](a.png)\n\n[![CI](b.svg)](c) <svg><text>x</text></svg>&nbsp;\n\nFirst", "<p>First</p>"],
  ['!!! note\n    A\n\n??? tip\n    B\n\n=== "C"\n    D\n\nE\n\n: F\n\nFirst', "<p>First</p>"],
  ["![Boat](a.png)\n\n!!! note\n    Only a note", "<p>Only a note</p>"],
  ["![Boat](a.png)", '<p><img src="a.png" alt="Boat"></p>'],
  ["- only\n- a list", "<p>only</p>"],
  ["# Only a title", ""],
  ["", ""],
])("the summary of %j", (text, summary) => {
  expect(convert(text).summary).toBe(summary);
});

test("the marker leaves the body, and the rest of its line is still Markdown", () => {
  expect(convert("A\n\n<!-- more -->\n\nB").html).toBe("<p>A</p>\n<p>B</p>\n");
  expect(convert("A\n<!-- more -->*B*")).toMatchObject({ summary: "<p>A</p>", html: "<p>A</p>\n<p><em>B</em></p>\n" });
});

test.each(["A\n\nB\n\n<!-- more -->\n\nC", "A\n\nB <!-- more --> C"])("%j needs no raw HTML", (text) => {
  const { summary, html } = convert(text, { html: false });
  expect(summary).toBe("<p>A</p>\n<p>B</p>");
  expect(html).not.toContain("more");
});
