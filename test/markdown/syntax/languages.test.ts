import { expect, test } from "vitest";
import { convertMarkdown, createMarkdown } from "../../../src/markdown/converter.js";
import { DEFAULTS, convert } from "../convert.js";

const md = createMarkdown({ ...DEFAULTS, typographer: true });
const inLanguage = (language, text, parser = md) => convertMarkdown(parser, text, { firstLine: 1, language }).html;

test.each([
  ["de", "Warnung", "„a ‚b‘“ it’s"],
  ["de-CH", "Warnung", "«a ‹b›» it’s"],
  ["fr_CA", "Avertissement", "«\u00A0a “b”\u00A0» it’s"],
  ["zh-Hant-TW", "警告", "「a 『b』」 it’s"],
  ["tlh", "Warning", "“a ‘b’” it’s"],
  ["en", "Warning", "“a ‘b’” it’s"],
])("titles and quotes in %s", (language, title, quoted) => {
  for (const text of ["> [!WARNING]", "!!! warning", "??? Warning"])
    expect(inLanguage(language, text)).toContain(`>${title}</`);
  expect(inLanguage(language, "!!! own\n    A")).toContain(">Own</");
  expect(inLanguage(language, `"a 'b'" it's`)).toBe(`<p>${quoted}</p>\n`);
});

test("a plugin's quotation marks win", () => {
  const own = createMarkdown({ ...DEFAULTS, typographer: true }).set({ quotes: "()[]" });
  expect(inLanguage("de", '"a"', own)).toBe("<p>(a)</p>\n");
});

test.each([
  ["これは**「満潮」**です。", "これは<strong>「満潮」</strong>です。"],
  ["**스크립트(script)**는 ~~很好。~~是", "<strong>스크립트(script)</strong>는 <s>很好。</s>是"],
  ['a**"b"**c', "a**&quot;b&quot;**c"],
  ["潮。\n次の\n**行**\n“𠮷”", "潮。次の<strong>行</strong>“𠮷”"],
  ["潮\nword\n潮\n`潮`", "潮\nword\n潮\n<code>潮</code>"],
  ["한국\n어", "한국\n어"],
  ["潮  \n汐", "潮<br>\n汐"],
])("%j", (text, html) => expect(convert(text).html).toBe(`<p>${html}</p>\n`));

test("a line break that adds no space still counts as a line", () => {
  const { toc, links } = convert("潮\n[汐](a.md)\n===");
  expect([toc[0].title, links[0].line]).toEqual(["潮汐", 2]);
});
