import { expect, test } from "vitest";
import { convert } from "../convert.js";

test.each([
  ["A\n\n{: .note .info }\nB", '<p>A</p>\n<p class="note info">B</p>\n'],
  ["A\n{:.a#b}\n\nB", '<p class="a" id="b">A</p>\n<p>B</p>\n'],
  ["{: .a}\n{: .b}\nA", '<p class="a b">A</p>\n'],
  ["> A\n{: .tip}", '<blockquote class="tip">\n<p>A</p>\n</blockquote>\n'],
  ["A\n> {: .tip}\n> B", '<p>A</p>\n<blockquote>\n<p class="tip">B</p>\n</blockquote>\n'],
  ["- A\n{: .plain}", '<ul class="plain">\n<li>A</li>\n</ul>\n'],
  ["{: .a}\n- [ ] A", expect.stringMatching(/^<ul class="a contains-task-list">/)],
  ["## A\n{: .wide}", '<h2 id="a" class="wide">A</h2>\n'],
  ["A\n{: #b}\n\n## B", '<p id="b">A</p>\n<h2 id="b-1">B</h2>\n'],
])("an attribute line in %j", (text, html) => expect(convert(text).html).toEqual(html));

test("an id from an attribute line is the one in the contents", () => {
  const { toc, summary } = convert("## 4.1 / 2025\n{: #v4-1}\n\nText");
  expect([toc[0].id, summary]).toEqual(["v4-1", "<p>Text</p>"]);
});

test.each(["{: onclick=x}", "{: .a} and more", "{:}", "    {: .a}", "`{: .a}`"])("%j is text", (text) => {
  expect(convert(text).html).toContain("{:");
});
