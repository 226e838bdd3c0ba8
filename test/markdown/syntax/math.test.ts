import { expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../../src/markdown/converter.js";
import { protectCode, restoreCode } from "../../../src/markdown/literal-code.js";
import { DEFAULTS, compact, convert, warningsFor } from "../convert.js";

const ON = { math: true };
/** Each formula as its letters and digits, in [] if it is displayed and () if not. */
const sketch = (text) =>
  compact(text, ON).replace(/<math( display)?.*?<\/math>/gs, (math, display) => {
    const inside = math.replace(/<[^>]*>|\W/g, "");
    return display ? `[${inside}]` : `(${inside})`;
  });

test("TeX becomes MathML", () => {
  expect(compact("$a_1 < b$", ON)).toBe(
    "<p><math><mrow><msub><mi>a</mi><mn>1</mn></msub><mo>&lt;</mo></mrow><mrow><mi>b</mi></mrow></math></p>",
  );
});

test.each([
  ["$a * b$ and $c * d$", "<p>(ab) and (cd)</p>"],
  ["\\(a\\), $`b`$, the $n$th, $\\$1$", "<p>(a), (b), the (n)th, (1)</p>"],
  ["$5 buys $x$", "<p>$5 buys (x)</p>"],
  ["设$x$为", "<p>设(x)为</p>"],
  ["So $$a$$ and \\[b^2\\]", "<p>So [a] and [b2]</p>"],
  ["A\n$$\na\n=\n- b\n$$\nB", "<p>A</p>[ab]<p>B</p>"],
  ["$$\n\na\n\n$$", "[a]"],
  ["\\[\na\n\\]", "[a]"],
  ["$$a$$ holds", "<p>[a] holds</p>"],
  ["```math\na\n```", "[a]"],
  ["> $$\n> a\n> $$", "<blockquote>[a]</blockquote>"],
  ["So $$\na\n$$\n\nB\n\n$$\nc\n$$", "<p>So [a]</p><p>B</p>[c]"],
  ["[$a[0]$](b) ![$c$ d](e)", '<p><a href="b">(a0)</a> <img src="e" alt="c d"></p>'],
  ["$\\gdef\\q{z}$ $\\q$", "<p>() (z)</p>"],
  ["$\\newcommand{\\R}{z} \\newcommand\\f[2]{#2#1}$ $\\f{a}{\\R}$", "<p>() (za)</p>"],
  ["$\\def\\q{z}$ $\\q$", "<p>() (z)</p>"],
  ["$a \\text{if $b$}$", "<p>(aifb)</p>"],
  ["花了$5，剩下$x$", "<p>花了$5，剩下(x)</p>"],
  ["$2 x$, $2 ab^2$", "<p>(2x), (2ab2)</p>"],
  ["A\n$$\na\n\nb\n$$\nB $$c$$", "<p>A</p>[ab]<p>B [c]</p>"],
  ["\\begin{align*}\na_1 * b_1\n\\end{align*}", "[a1b1]"],
  ["_$a_1$ or $b$_", "<p><em>(a1) or (b)</em></p>"],
])("%j", (text, html) => {
  expect(sketch(text)).toBe(html);
  expect(warningsFor(text, ON)).toEqual([]);
});

test.each([
  "$5 and $10, $5-$10, $5/$10",
  "5$ or 10$, US$5 or US$.",
  "$10, or US$ 12",
  "$5 here and 6$ there",
  "$HOME/$USER",
  "$a/$_GET, a_$b$",
  "$foo$bar",
  "${a}/${b}",
  "$(pwd):$PATH",
  "$ a $",
  "\\$a$",
  "$5, see `a$`",
  "\\[1\\]",
  "a \\[b\\_c\\] \\[ \\]",
  "$$ or $$$",
  "$$\nnever closed",
])("%j is read as it is without maths", (text) => expect(convert(text, ON).html).toBe(convert(text).html));

test("the rows of a displayed formula stay apart", () => {
  expect(compact("$$a \\\\ b % c$$", ON).match(/<mtr>/g)).toHaveLength(2);
});

test("bad TeX is shown as written, with a warning at its line", () => {
  const text = "A `b\nc`\n$\\nosuch <$\n\n| a |\n|-|\n| $\\eqref{a}$ |\n\n$$\n\\frac{1}{\n$$";
  expect(warningsFor(text, ON)).toEqual([
    expect.stringMatching(/^3: this TeX cannot be typeset: .*\\nosuch$/),
    expect.stringMatching(/^7: .*\\eqref/),
    expect.stringMatching(/^9: .*expected '}'$/),
  ]);
  expect(convert(text, ON).html).toMatch(
    /"math-error">\$\\nosuch &lt;\$<.*<pre><code class="math-error">\\frac\{1\}\{</s,
  );
});

test("while maths is off, a block of TeX gets one warning", () => {
  expect(warningsFor("A\n$$\n\\sum i\n$$\n\n$$x^2$$")).toEqual([expect.stringMatching(/^2: .*markdown\.math/)]);
  expect(warningsFor("$$ cheap $$\n\n```\n$$x^2$$\n```\n\n<div>\n$$x^2$$\n</div>")).toEqual([]);
});

test("it gets none if a plugin typesets it", () => {
  const md = createMarkdown(DEFAULTS);
  md.renderer.rules.math_display = () => "";
  expect(convertMarkdown(md, "$$x^2$$", { firstLine: 1 }).warnings).toEqual([]);
});

test.each([
  ["$x^{{a}}$ \\(\\{#b\\}\\) {{ c }}", "$x^{{a}}$ \\(\\{#b\\}\\) JINJA c }}"],
  ["!!! note\n    $$\n    {{a}}\n    $$\n    {{ b }}", "!!! note\n    $$\n    {{a}}\n    $$\n    JINJA b }}"],
  ["${{ a }} or ${{ b }}, ${{ c }}/${{ d }}", "$JINJA a }} or $JINJA b }}, $JINJA c }}/$JINJA d }}"],
  ["{{ '$' }}{{ a }}$", "JINJA '$' }}JINJA a }}$"],
])("Jinja is not run in the maths of %j", (text, seen) => {
  const seenBy = (options) => restoreCode(protectCode(createMarkdown(options), text).replace(/\{[{#]/g, "JINJA"));
  expect(seenBy({ ...DEFAULTS, ...ON })).toBe(seen);
  expect(seenBy(DEFAULTS)).not.toContain("{{");
});
