import { expect, test } from "vitest";
import { compact, convert } from "../convert.js";

const box = (classes, title, body) =>
  `<div class="admonition ${classes}">${title && `<p class="admonition-title">${title}</p>`}${body}</div>`;

test.each([
  ["!!! note\n    A", box("note", "Note", "<p>A</p>")],
  ["!!!note\n\n\tA\n\n\tB", box("note", "Note", "<p>A</p><p>B</p>")],
  ["!!! Tip Inline END\n    A", box("tip inline end", "Tip", "<p>A</p>")],
  ['!!! note ""\n    A', box("note", "", "<p>A</p>")],
  ['!!! own "A "*b*" & c"  \n    A', box("own", "A &quot;<em>b</em>&quot; &amp; c", "<p>A</p>")],
  ['!!! own "Only a title"', box("own", "Only a title", "")],
  ["A\n!!! note\n    B\nC", `<p>A</p>${box("note", "Note", "<p>B</p>")}<p>C</p>`],
  ["!!! note\nA", `${box("note", "Note", "")}<p>A</p>`],
  ["!!! note\n  A", box("note", "Note", "<p>A</p>")],
  ["!!! note\n\n        code", box("note", "Note", "<pre><code>code\n</code></pre>")],
  ["!!! note\n    ```\n    open\n\nA", `${box("note", "Note", "<pre><code>open\n</code></pre>")}<p>A</p>`],
  ["- !!! note\n      A\n- B", `<ul><li>${box("note", "Note", "<p>A</p>")}</li><li>B</li></ul>`],
  ["1. A\n\n    !!! note\n        B\n\n    C", `<ol><li><p>A</p>${box("note", "Note", "<p>B</p>")}<p>C</p></li></ol>`],
  ["> !!! note\n>     A", `<blockquote>${box("note", "Note", "<p>A</p>")}</blockquote>`],
  ["??? note\n    A", '<details class="note"><summary>Note</summary><p>A</p></details>'],
  ['???+ faq big "Why?"\n    A', '<details class="faq big" open="open"><summary>Why?</summary><p>A</p></details>'],
  ['??? "Title"\n    A', "<details><summary>Title</summary><p>A</p></details>"],
])("%j", (text, html) => expect(compact(text)).toBe(html));

test.each([
  "!!!",
  "!!! What a day",
  "!!! Wow, really\n    A",
  "??? I wonder",
  '??? "Who"',
  "!!!! note\n    A",
  "\\!!! note",
])("%j is text", (text) => expect(convert(text).html).toMatch(/^<p>[!?]{3}[^<]*<\/p>\n$/));
