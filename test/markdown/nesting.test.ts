import fc from "fast-check";
import { expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../src/markdown/converter.js";
import { DEFAULTS } from "./convert.js";
import { markdownText } from "./markdown-text.js";

const md = createMarkdown({ ...DEFAULTS, math: true, emoji: true, marks: true });
const convert = (text) => convertMarkdown(md, text, { path: "a.md", firstLine: 1 });
const indented = (text, by = "    ") => text.replace(/^(?=.)/gm, by);

/** Each puts blocks inside an element that is known by `mark`. */
const CONTAINERS = [
  { mark: '<div class="admonition ', wrap: (inner) => `!!! note\n${indented(inner)}` },
  { mark: "<details", wrap: (inner) => `??? tip "Tip"\n\n${indented(inner)}` },
  { mark: '<div class="tabbed-block', wrap: (inner) => `=== "Tab"\n${indented(inner)}` },
  { mark: "<dd", wrap: (inner) => `Term\n\n:   Meaning\n\n${indented(inner)}` },
  { mark: "<section", wrap: (inner) => `<section markdown>\n${inner}\n</section>` },
  { mark: "<li", wrap: (inner) => `- Item\n\n${indented(inner, "  ")}` },
  { mark: "<blockquote", wrap: (inner) => inner.replace(/^/gm, "> ") },
];
const LEAVES = [
  { mark: "<em", text: "*WORD*" },
  { mark: '<span class="hll', text: "``` {1}\nWORD\n\n!!! note\n</section>\n```" },
  { mark: "<math", text: "$$\n\\text{WORD}\n$$" },
  { mark: "<td", text: "| a |\n|-|\n| `WORD | b` |" },
];

const { blocks } = fc.letrec<any>((tie) => ({
  blocks: fc.array(tie("block"), { minLength: 1, maxLength: 3 }),
  block: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...LEAVES),
    fc.record({ container: fc.constantFrom(...CONTAINERS), inside: tie("blocks") }),
  ),
}));

const textOf = (list) =>
  list.map(({ text, container, inside }) => text ?? container.wrap(textOf(inside))).join("\n\nBetween\n\n");
/** The marks of the elements around each word. */
const pathsOf = (list, outer = []) =>
  list.flatMap(({ mark, container, inside }) =>
    mark ? [[...outer, mark]] : pathsOf(inside, [...outer, container.mark]),
  );

function pathsInHtml(html) {
  const marks = [...CONTAINERS, ...LEAVES].map(({ mark }) => mark);
  const open = [];
  const paths = [];
  for (const [piece] of html.matchAll(/<(?!input)[^>]*>|WORD/g)) {
    if (piece === "WORD") paths.push(open.flatMap((tag) => marks.find((mark) => tag.startsWith(mark)) ?? []));
    else if (piece[1] !== "/") open.push(piece);
    else expect(open.pop()).toMatch(RegExp(`^<${piece.slice(2, -1)}[ >]`));
  }
  expect(open).toEqual([]);
  return paths;
}

test("blocks nest in each other to any depth, with unique ids", () => {
  fc.assert(
    fc.property(blocks, (list) => {
      const { html, warnings } = convert(textOf(list));
      expect(pathsInHtml(html)).toEqual(pathsOf(list));
      expect(warnings).toEqual([]);
      const ids = html.match(/ id="[^"]*"/g) ?? [];
      expect(new Set(ids).size).toBe(ids.length);
    }),
    { seed: 11, numRuns: 300 },
  );
});

test("no word is dropped, however the marks around it fall", () => {
  const marks = [
    ["\n", "\n", "\n\n", "    ", "  ", "- ", "> ", ": ", "!!! note\n", '??? tip "', '=== "', '"\n', '"'],
    ["<div markdown>", "<p markdown>", "</div>", "</p>", "| a |\n|-|\n", "|", "`", "\n```\n", "*", "{", "}", "{: .a }"],
    ["$", "$$", "\\(", "\\)", "\\[", "\\]", "==", "^^", "^", "~", "++", ":", " 1.5 ", " 1.5 ", " 1.5 ", " 1.5 "],
  ].flat();
  const count = (text) => text.split("1.5").length;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...marks), maxLength: 30, size: "max" }), (text) => {
      expect(count(convert(text).html)).toBe(count(text));
    }),
    { seed: 12, numRuns: 3000 },
  );
});

test("any text converts with every piece on, and its warnings are at its own lines", () => {
  fc.assert(
    fc.property(markdownText, (text) => {
      const lines = text.split(/\r\n?|\n/);
      for (const { line, excerpt } of convert(text).warnings) expect(lines[line - 1].slice(0, 200)).toBe(excerpt);
    }),
    { seed: 13, numRuns: 2000 },
  );
});

test.each([
  ["admonitions", Array.from({ length: 300 }, (_, depth) => `${"    ".repeat(depth)}!!! note`).join("\n"), 202],
  ["elements", "<div markdown>\n".repeat(300), 201],
])("too many %s inside one another are an error at the line", (_, text, line) => {
  expect(() => convert(text)).toThrow(expect.objectContaining({ diagnostic: expect.objectContaining({ line }) }));
});
