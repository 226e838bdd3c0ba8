import { expect, test } from "vitest";
import { compact, convert } from "../convert.js";

const ON = { emoji: true, marks: true };

test.each([
  [":tada::+1::tada: Done:tada:", "🎉👍🎉 Done🎉"],
  [":heart:{ .big } ![:tada:](a)", '<span class="big">❤️</span> <img src="a" alt="🎉">'],
  ["==*a* b== ^^c *d*^^", "<mark><em>a</em> b</mark> <ins>c <em>d</em></ins>"],
  ["C~6~H~12~ 10^3^", "C<sub>6</sub>H<sub>12</sub> 10<sup>3</sup>"],
  ["H~2~O x^2^ ~~a~~", "H<sub>2</sub>O x<sup>2</sup> <s>a</s>"],
  [
    '++Ctrl+page-up+f1+"<My> key"++',
    '<span class="keys"><kbd class="key-control">Ctrl</kbd><span>+</span><kbd class="key-page-up">Page Up</kbd><span>+</span>' +
      '<kbd class="key-f1">F1</kbd><span>+</span><kbd>&lt;My&gt; key</kbd></span>',
  ],
  ["++comma++", '<span class="keys"><kbd class="key-comma">,</kbd></span>'],
])("%j", (text, html) => {
  expect(compact(text, ON)).toBe(`<p>${html}</p>`);
  expect(convert(text).html).not.toMatch(/🎉|<(?:mark|ins|su[bp]|kbd)/);
});

test.each([
  ":nosuch: :constructor: :) 1:100:20 std::x::y `:tada:`",
  "https://example.org/:tada:/a",
  "a == b == c, x==1 and y==2",
  "~5 or ~10, 2^8 or 2^16",
  "3~5天，7~9天 2^8+2^4",
  "C++ and C++, i++j++, ++nosuch++",
])("%j only looks like them", (text) => expect(convert(text, ON).html).toBe(convert(text).html));

test("one of the marks can be chosen alone", () => {
  expect(compact("==a== b^c^", { superscripts: true })).toBe("<p>==a== b<sup>c</sup></p>");
  expect(compact("==a== b^c^", { marks: true, superscripts: false })).toBe("<p><mark>a</mark> b^c^</p>");
});
