import fc from "fast-check";

const PIECES = [
  ["word", "Two words", "é", "字", "😀", "1", " ", "  ", "    ", "\t", "\n", "\n", "\n\n", "\n\n", "\r\n", "\0"],
  ["# ", "## ", "> ", "- ", "1. ", "---", "===", "```", "~~~", "| a | b |\n|---|--:|\n", "[r]: /ref\n", "[^n]: "],
  ["*", "**", "_", "~~", "`", "[", "]", "(", ")", "![", "](a.md)", "[r]", "[^n]", "^[", "\\", "&amp;", "&", '"', "'"],
  ["<div>", "</div>", "<b>", "</b>", '<a href="x">', "</a>", "<!--", "-->", "<", ">", "<!-- more -->"],
  ["https://example.org/a", "//example.org", "me@example.org", "mailto:", ":", "/", "@", "."],
  ["[ ] ", "[x] ", "[!NOTE]", " {#id}", "{: .a #b}", "{{", "}}", "{%", "%}", "{#", "#}"],
  ["!!! note\n", '??? tip "T"\n', '=== "T"\n', "\n: ", "*[word]: ", "<div markdown>", "<p markdown>", "{.a}", "|"],
  ["$", "$$", "\\(", "\\)", "\\[", "\\]", "==", "^^", "~", "++", "ctrl", ":tada:", " {1}", "「"],
].flat();

/** Text that is dense with Markdown's syntax, well-formed or not. */
export const markdownText = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40, size: "max" });
