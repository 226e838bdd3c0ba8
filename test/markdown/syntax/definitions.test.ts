import { expect, test } from "vitest";
import { compact, convert } from "../convert.js";

test.each([
  ["A\n: *b*", "<dl><dt>A</dt><dd><em>b</em></dd></dl>"],
  ["A\nB\n: c\n:\td", "<dl><dt>A</dt><dt>B</dt><dd>c</dd><dd>d</dd></dl>"],
  ["A\n: b\nC\n: d\n\nE\n: f\n\nG", "<dl><dt>A</dt><dd>b</dd><dt>C</dt><dd>d</dd><dt>E</dt><dd>f</dd></dl><p>G</p>"],
  ["A\n: b\nlazy\n\nC", "<dl><dt>A</dt><dd>b\nlazy</dd></dl><p>C</p>"],
  ["A\n\n:   b\n\n        code", "<dl><dt>A</dt><dd><p>b</p><pre><code>code\n</code></pre></dd></dl>"],
  ["A\n:   B\n    : c", "<dl><dt>A</dt><dd><dl><dt>B</dt><dd>c</dd></dl></dd></dl>"],
  ["- A\n  : b\n- C", "<ul><li><dl><dt>A</dt><dd>b</dd></dl></li><li>C</li></ul>"],
  ["A\n: b\n# C", '<dl><dt>A</dt><dd>b</dd></dl><h1 id="c">C</h1>'],
])("the definitions %j", (text, html) => expect(compact(text)).toBe(html));

test.each([": a", "A\n:b", "A\n:", "A\n~ B", "# A\n: b", "A\n\n\n: b", "- A\n: b", "> A\n: b"])(
  "%j defines nothing",
  (text) => {
    expect(convert(text).html).not.toContain("<dl");
  },
);

test("an abbreviation is explained wherever it is a whole word", () => {
  const text =
    '# LAT\n\nLAT, LATE, éLAT, `LAT`, LATは, C++ and LAT 2.\n*[LAT]: Lowest "tide"\n*[C++]: Plus\n*[LAT 2]: Second';
  const lat = '<abbr title="Lowest &quot;tide&quot;">LAT</abbr>';
  expect(compact(text)).toBe(
    `<h1 id="lat">${lat}</h1><p>${lat}, LATE, éLAT, <code>LAT</code>, ${lat}は, <abbr title="Plus">C++</abbr> and <abbr title="Second">LAT 2</abbr>.</p>`,
  );
});

test.each(["*[Note]: in emphasis*", "*[A]:", "*[]: a"])("%j is no abbreviation", (text) => {
  expect(convert(text).html).toContain("]:");
});
