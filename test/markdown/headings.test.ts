import { expect, test } from "vitest";
import { convert } from "./convert.js";

test.each([
  ["## Step\n## Step\n## Step 1\n## Step", ["step", "step-1", "step-1-1", "step-2"]],
  ["## Οδηγίες\n## Cafe\u0301 au lait!\n## 安装", ["οδηγίες", "café-au-lait", "安装"]],
  ["## What's *new* in `a_b` 2.0?\n## C++ & C#", ["whats-new-in-a_b-20", "c--c"]],
  ["## ???\n## 🎉\n## ⚠️", ["section", "section-1", "section-2"]],
  ["## Setup\n## Other {#setup}", ["setup-1", "setup"]],
  ["## A {#x}\n## B {#x}\n## C {#x-1}", ["x", "x-2", "x-1"]],
  ["Title {#_a_}\n---\n## B {#b} ##", ["_a_", "b"]],
  ["## A \\{#x}\n## `{#y}`", ["a-x", "y"]],
  ['<div id="intro"></div>\n\n## Intro\n## fn1\nA[^n]\n\n[^n]: b', ["intro-1", "fn1-1"]],
  ["## constructor\n## \\_\\_proto\\_\\_", ["constructor", "__proto__"]],
])("the ids of %j", (text, ids) => {
  const { toc, html } = convert(text);
  expect(toc.map(({ id }) => id)).toEqual(ids);
  expect(Array.from(html.matchAll(/<h2 id="(.*?)">/g), (match) => match[1])).toEqual(ids);
});

test("a custom id leaves the text, and is escaped", () => {
  expect(convert('## Text {#a"b}').html).toBe('<h2 id="a&quot;b">Text</h2>\n');
});

test("the contents nest by rank, with plain titles", () => {
  const entry = (id, title, level, children = []) => ({ id, title, level, children });
  expect(convert("### A\n## B &amp; <i>[c](c.md)</i>[^n]\n#### D\n### `<e>`\n#\n\n[^n]: f").toc).toEqual([
    entry("a", "A", 3),
    entry("b--c", "B & c", 2, [entry("d", "D", 4), entry("e", "<e>", 3)]),
  ]);
});

test.each([
  ["# *Title*\n\nText", true],
  ['<!-- note -->\n\n[r]: /r\n\n<a id="top"></a>\n\nTitle\n===', true],
  ["# ![Title](logo.png)", true],
  ["Text\n\n# Title", false],
  ["![](banner.png)\n\n# Title", false],
  ["> # Quoted\n\n# Title", false],
  ['!!! note\n    # Noted\n\n- # Listed\n\n=== "A"\n    # Tabbed\n\n# Title', false],
  ["<details>\n\n# Folded\n\n</details>\n\n# Title", false],
  ['<div align="center" markdown>\n# Title\n</div>', true],
])("the first heading of %j", (text, leading) => {
  expect(convert(text).heading).toEqual({ text: "Title", level: 1, leading });
});

test("a comment in code is no title, nor is the heading of a quotation", () => {
  expect(convert("> # Quoted")).not.toHaveProperty("heading");
  expect(convert("```sh\n# comment\n```")).not.toHaveProperty("heading");
});
