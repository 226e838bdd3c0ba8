import { tests } from "commonmark-spec";
import { expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../src/markdown/converter.js";

const ADDITIONS = `table strikethrough footnote_def footnote_inline footnote_ref task_marks alerts custom_heading_ids
  heading_ids summary_marker attribute_line`.split(/\s+/);

const withTabs = (text) => text.replaceAll("→", "\t");

test("every CommonMark example holds, with only the additions off that must change one", () => {
  const md = createMarkdown({ highlight: false, html: true, linkify: false, typographer: false });
  md.disable(ADDITIONS).set({ xhtmlOut: true });
  expect(tests.length).toBeGreaterThan(600);
  for (const { markdown, html, number } of tests) {
    // markdown-it writes an empty quote on one line.
    const expected = withTabs(html).replace("<blockquote>\n</blockquote>", "<blockquote></blockquote>");
    const converted = convertMarkdown(md, withTabs(markdown), { path: "a.md", firstLine: 1 });
    expect(converted.html, `example ${number}`).toBe(expected);
  }
});
