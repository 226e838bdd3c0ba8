import { expect, test } from "vitest";
import { compact, convert, warningsFor } from "../convert.js";

test.each([
  ['<div class="a" markdown="1">\n*b*\n</div>\n*c*', '<div class="a"><p><em>b</em></p></div><p><em>c</em></p>'],
  ["<div markdown>*a*</div> *b*", "<div><p><em>a</em></p></div><p><em>b</em></p>"],
  ["<div\n  markdown=1 id=a>\n\n- b\n</div>", "<div id=a><ul><li>b</li></ul></div>"],
  ["<div markdown>\n    <div markdown>\n        *a*\n    </div>\n</div>", "<div><div><p><em>a</em></p></div></div>"],
  ["<div markdown>\n<div>\n*raw*\n</div>\n\n*a*\n</div>", "<div><div>\n*raw*\n</div><p><em>a</em></p></div>"],
  ["<p markdown>*a*</p><div markdown='span'>\n*b*\n</div>", "<p><em>a</em></p><div><em>b</em></div>"],
  ['<li markdown="block">*a*</li>', "<li><p><em>a</em></p></li>"],
  [
    "<details markdown>\n<summary>A</summary>\n*b*\n</details>",
    "<details><summary>A</summary><p><em>b</em></p></details>",
  ],
  [
    "<table><tr>\n    <td markdown>*a*</td>\n    <td>*b*</td>\n</tr></table>",
    "<table><tr>\n    <td><em>a</em></td>\n    <td>*b*</td></tr></table>",
  ],
  ["<x-card markdown>\n*a*\n</x-card>", "<x-card><p><em>a</em></p></x-card>"],
  ["> <div markdown>\n> *a*\n> </div>", "<blockquote><div><p><em>a</em></p></div></blockquote>"],
  ["- <div markdown>\n  *a*\n  </div>\n- b", "<ul><li><div><p><em>a</em></p></div></li><li>b</li></ul>"],
  [
    "<div markdown>\n`</div>` <!-- </div> -->\n```\n</div>\n```\n</div>",
    "<div><p><code>&lt;/div&gt;</code> <!-- </div> --></p><pre><code>&lt;/div&gt;\n</code></pre></div>",
  ],
])("%j", (text, html) => {
  expect(compact(text)).toBe(html);
  expect(warningsFor(text)).toEqual([]);
});

test.each([
  '<div markdown="0">\n*a*\n</div>\n',
  '<div title="a markdown b" class="markdown">\n*a*\n</div>\n',
  "<!--\n<div markdown>*a*</div>\n-->\n",
  "<div><script>'<div markdown>*a*</div>'</script></div>\n",
])("%j stays as it is", (text) => expect(convert(text).html).toBe(text));

test("with raw HTML off, the tags are text", () => {
  expect(compact("<div markdown>a</div>", { html: false })).toBe("<p>&lt;div markdown&gt;a&lt;/div&gt;</p>");
});

test("links and warnings inside have their lines in the file", () => {
  const text = "A\n\n<div markdown>\n\n<div markdown>\n[a](a.md)\n\n| a |\n|-|\n| b | c |\n</div>";
  expect(convert(text).links).toEqual([{ href: "a.md", line: 6 }]);
  expect(warningsFor(text)).toEqual(["3: this <div markdown> has no </div>", expect.stringMatching(/^10: this row/)]);
});
