import { expect, test } from "vitest";
import { convert, warningsFor } from "../convert.js";

const table = (row) => `| a | b |\n|---|---|\n${row}`;
const cellsOf = (text) => Array.from(convert(text).html.matchAll(/<td>(.*)<\/td>/g), (match) => match[1]);

test.each([
  ["| `ls | wc` | counts |", ["<code>ls | wc</code>", "counts"]],
  ["``a || `b` `` | `c \\| d|e`", ["<code>a || `b` </code>", "<code>c | d|e</code>"]],
  ["| [[Note|text]] | $|x|$ |", ["[[Note|text]]", "$|x|$"]],
  ["| `a|b` | |", ["<code>a|b</code>", ""]],
  ["| ` | ` |", ["`", "`"]],
  ["| c | d | | |", ["c", "d"]],
])("the row %s", (row, cells) => {
  expect(cellsOf(table(row))).toEqual(cells);
  expect(warningsFor(table(row))).toEqual([]);
});

test("cells beyond the header are shown, with a warning", () => {
  const text = table("| c | d |\n| $5 | *e* | $6 |").replace(/^/gm, "> ");
  expect(cellsOf(text)).toEqual(["c", "d", "$5", "<em>e</em> | $6"]);
  expect(warningsFor(text)).toEqual([expect.stringMatching(/^4: this row has 3 cells and the table's header has 2/)]);
});

test.each(["", "> "])("a | in code in the header is text too, after %j", (margin) => {
  const text = "A\n| `a|b` | c |\n|-|-:|\n| d | e |".replace(/^/gm, margin);
  expect(convert(text).html).toContain('<th><code>a|b</code></th>\n<th style="text-align:right">c</th>');
  expect(cellsOf(text)).toEqual(["d"]);
  expect(convert("`a|b`\n---").html).toMatch(/^<h2/);
});
