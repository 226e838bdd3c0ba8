import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countIdeographs, countWords, readingTime } from "../../src/markdown/html/word-count.js";
import { convertMarkdown, createMarkdown, renderMarkdown } from "../../src/markdown/converter.js";
import { rewriteLinks } from "../../src/markdown/html/links.js";
import { SiteError } from "../../src/sources/diagnostic.js";
import { convert, DEFAULTS } from "./convert.js";
import { markdownText } from "./markdown-text.js";

describe("additions", () => {
  test.each([
    ["~~gone~~", "<p><s>gone</s></p>"],
    ["| a |\n|--:|\n| 1 |", '<td style="text-align:right">1</td>'],
    ["A[^n]\n\n[^n]: Note", '<li id="fn1" class="footnote-item"><p>Note'],
    ["See https://example.org.", '<a href="https://example.org">https://example.org</a>.'],
    ["See README.md", "<p>See README.md</p>"],
  ])("%j", (text, html) => {
    expect(convert(text).html).toContain(html);
  });

  test("options turn raw HTML and bare links off, and typography on", () => {
    const { html } = convert('<b> "a" https://example.org', { html: false, linkify: false, typographer: true });
    expect(html).toBe("<p>&lt;b&gt; “a” https://example.org</p>\n");
  });

  test("a task's text labels its checkbox", () => {
    const box = '<li class="task-list-item"><label><input type="checkbox" class="task-list-item-checkbox" disabled';
    expect(convert("- [ ] *a*\n- [X] b\n- c\n\n[x]: /x").html).toBe(
      `<ul class="contains-task-list">\n${box}> <em>a</em></label></li>\n${box} checked> b</label></li>\n<li>c</li>\n</ul>\n`,
    );
  });

  test.each(["[ ] a", "- \\[ ] a", "- [x](a.md)", "- `[ ] a`", "- a [ ] b"])("%j is no task", (text) => {
    expect(convert(text).html).not.toContain("checkbox");
  });

  test.each([
    ["> [!NOTE]\n> Text", "note", "Note", "<p>Text</p>\n"],
    ["> [!warning]  \n>\n> > Text", "warning", "Warning", "<blockquote>\n<p>Text</p>\n</blockquote>\n"],
    ["> [!TIP] Un *conseil*\n> Text", "tip", "Un <em>conseil</em>", "<p>Text</p>\n"],
    ["> [!NOTE]\n> a\n> : b", "note", "Note", "<dl>\n<dt>a</dt>\n<dd>b</dd>\n</dl>\n"],
    ["> [!NOTE]\n> a\n> ---", "note", "Note", '<h2 id="a">a</h2>\n'],
    ["> [!NOTE]\nText", "note", "Note", "<p>Text</p>\n"],
  ])("%j is an alert", (text, kind, title, body) => {
    expect(convert(text).html).toBe(
      `<div class="markdown-alert markdown-alert-${kind}">\n<p class="markdown-alert-title">${title}</p>\n${body}</div>\n`,
    );
  });

  test.each([
    ["[!Bug]", "div", 'class="markdown-alert markdown-alert-bug bug"', "p", "Bug"],
    ["[!faq]- Why?", "details", 'class="markdown-alert markdown-alert-faq faq"', "summary", "Why?"],
    ["[!tip]+", "details", 'class="markdown-alert markdown-alert-tip tip" open="open"', "summary", "Tip"],
  ])("with wikilinks, %s starts one of Obsidian's", (mark, tag, attributes, titleTag, title) => {
    expect(convert(`> ${mark}\n> Text`, { wikilinks: true }).html).toBe(
      `<${tag} ${attributes}>\n<${titleTag} class="markdown-alert-title">${title}</${titleTag}>\n<p>Text</p>\n</${tag}>\n`,
    );
  });

  test.each(["> [!OTHER]\n> a", "> \\[!NOTE]\n> a", "> a\n> [!NOTE]"])("%j stays a quote", (text) => {
    expect(convert(text).html).toMatch(/^<blockquote>.*\[!.*<\/blockquote>\n$/s);
  });
});

describe("word count", () => {
  test.each([
    ["", 0],
    ["# One\n\nTwo un*believ*able - [four](a.md 'no') isn't `six`", 6],
    ["a &amp; b&nbsp;c—d", 4],
    ["<table><tr><td>a</td><td>b</td></tr></table>\n<script>no no</script>\n<!-- no > no -->", 2],
    ["Ça va, Οδηγίες 한국어 단어", 5],
    ["我用Node写字。", 5],
  ])("%j has %i", (text, count) => {
    expect(countWords(convert(text).html)).toBe(count);
  });

  test.each([
    ["tide ".repeat(2000), 10],
    ["今日は港でボートを見た。".repeat(250), 6],
    ["潮".repeat(1000) + " tide".repeat(400), 4],
    ["한국어 ".repeat(400), 2],
  ])("Chinese and Japanese characters are read faster than words (%#)", (html, minutes) => {
    expect(readingTime(countWords(html), countIdeographs(html))).toBe(minutes);
  });
});

describe("local links", () => {
  test("each has its line in the file", () => {
    const text = [
      "[a](a.md) [far](https://example.org) [top](#top) `[no](no.md)` `two",
      "lines` ![b](<b c.png>)",
      '[again](a.md) <img src="d.png?x&amp;y">',
      "",
      "| h |\n|---|\n| [e][ref] |",
      "",
      '<div title="not f.mp4">\n<video src="f.mp4"\n  poster="f.mp4"></video></div>',
      "",
      "> [!NOTE]\n> [g](/g/#h)",
      "",
      "[ref]: ../e.md",
    ].join("\n");
    const { links } = convertMarkdown(createMarkdown(DEFAULTS), text, { path: "a.md", firstLine: 11 });
    expect(links.map(({ href, line }) => `${line} ${href}`)).toEqual([
      "11 a.md",
      "12 b%20c.png",
      "13 a.md",
      "13 d.png?x&y",
      "17 ../e.md",
      "20 f.mp4",
      "21 f.mp4",
      "24 /g/#h",
    ]);
  });

  test("one in a footnote has the footnote's line", () => {
    expect(convert("[^n]: [a](a.md)\n\nText[^n]").links).toEqual([{ href: "a.md", line: 1 }]);
  });
});

describe("nesting", () => {
  const list = (depth) => Array.from({ length: depth }, (_, level) => `${"  ".repeat(level)}- item${level}`).join("\n");

  test("no text is lost up to the limit", () => {
    expect(convert(`${list(100)}\n\nAfter`).html).toMatch(/item99.*After/s);
    expect(convert(`${">".repeat(200)} deep`).html).toContain("deep");
    expect(convert(`${"[".repeat(1000)}deep${"](a)".repeat(1000)}`).html).toContain("deep");
  });

  test.each([
    [`Text\n\n${">".repeat(201)} deep`, 3],
    [list(101), 101],
  ])("past it, the error names the line (%#)", (text, line) => {
    const diagnostic = expect.objectContaining({
      path: "content/a.md",
      line,
      message: expect.stringMatching(/nested/),
    });
    expect(() => convert(text)).toThrow(expect.objectContaining({ diagnostic }));
    expect(() => renderMarkdown(createMarkdown(DEFAULTS), text)).toThrow(SiteError);
  });
});

test("a plugin's rules take part, and its links are found", () => {
  const md = createMarkdown(DEFAULTS).use(({ inline }) =>
    inline.ruler.push("home", (state, silent) => {
      if (state.src[state.pos] !== "$") return false;
      if (!silent) state.push("html_inline", "", 0).content = '<a href="home.md">Home</a>';
      state.pos++;
      return true;
    }),
  );
  expect(convertMarkdown(md, "# Go $", { path: "a.md", firstLine: 1 })).toMatchObject({
    html: '<h1 id="go">Go <a href="home.md">Home</a></h1>\n',
    links: [{ href: "home.md", line: 1 }],
  });
});

test("any text gives a result that survives JSON and owes nothing to earlier texts", () => {
  const md = createMarkdown(DEFAULTS);
  fc.assert(
    fc.property(markdownText, (text) => {
      const converted = convertMarkdown(md, text, { path: "content/a.md", firstLine: 1 });
      expect(JSON.parse(JSON.stringify(converted))).toStrictEqual(convert(text));
      expect(rewriteLinks(converted.html, (href) => href)).toBe(converted.html);
    }),
    { seed: 3, numRuns: 1000 },
  );
});
