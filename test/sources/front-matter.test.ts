import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CalendarDate, DateTime, Float } from "../../src/jinja/values/index.js";
import { SiteError } from "../../src/sources/diagnostic.js";
import { parsePage } from "../../src/sources/front-matter.js";
import { lineOfKey } from "../../src/sources/page-fields.js";
import { unpackFrontMatter } from "../../src/sources/value.js";
import { faultOf, noWarnings, plain, withWarnings } from "./support.js";

const OPTIONS = { timezone: "UTC", taxonomies: ["tags", "Series"], datedByName: false };
const parse = (text: string, path = "a.md") => parsePage(text, path, OPTIONS, noWarnings);
const fenced = (yaml: string) => `---\n${yaml}\n---\nBody\n`;
const keysOf = (yaml: string) => parse(fenced(yaml)).frontMatter;
const writtenOf = (yaml: string) => plain(unpackFrontMatter(keysOf(yaml).written));

describe("fences", () => {
  test.each([
    ["YAML", "---\ntitle: A\n---\nBody\n", 4],
    ["blank lines above", "\n \n---\ntitle: A\n---\nBody\n", 6],
    ["blank lines and comments inside", "---\n\n# About\ntitle: A\n\n---\nBody\n", 7],
    ["spaces after the fences", "---  \ntitle: A\n--- \nBody\n", 4],
    ["Pandoc's closing dots", "---\ntitle: A\n...\nBody\n", 4],
    ["long fences", "----\ntitle: A\n-----\nBody\n", 4],
    ["a comment after the fence", "--- # about\ntitle: A\n---\nBody\n", 4],
    ["a key that starts like a fence", "---\ntitle: A\n---x: 1\n---\nBody\n", 5],
    ["text that starts like a fence", "+++\ntitle = 'A'\ndiff = '''\n+++ b\n'''\n+++\nBody\n", 7],
    ["indented keys", "---\n  title: A\n---\nBody\n", 4],
    ["TOML", '+++\ntitle = "A"\n+++\nBody\n', 4],
    ["a named format", '---toml\ntitle = "A"\n---\nBody\n', 4],
    ["JSON", '{\n  "title": "A", "x": "}"\n}\nBody\n', 4],
    ["JSON on one line", '{"title": "A"}\nBody\n', 2],
    ["JSON between dashes", '---\n{\n"title": "A"\n}\n---\nBody\n', 6],
  ])("reads %s", (_, text, bodyLine) => {
    expect(parse(text)).toMatchObject({ frontMatter: { title: "A" }, body: "Body\n", bodyLine });
  });

  test.each(["---\n---\nBody", "---\n\n---\nBody", "---\n# draft: true\n---\nBody", "+++\n+++\nBody", "{}\nBody"])(
    "reads the empty block in %j",
    (text) => {
      const { frontMatter, body } = parse(text);
      expect([frontMatter, body]).toEqual([{}, "Body"]);
    },
  );

  test.each([
    ["a.md", ""],
    ["a.md", "---\n\nHello\n\n---\n\nMore"],
    ["a.md", "---\n# Heading\n---\nMore"],
    ["a.md", "---\n\nNote: this is prose.\n\n---\nMore"],
    ["a.md", "---\n\nhttps://example.org/\n\n---\nMore"],
    ["a.md", "---\n\n- one\n- two\n\n---\n"],
    ["a.md", "---\nA rule, then text."],
    ["a.md", "--- hello\n\nText\n\n---\n"],
    ["a.md", '{"a": 1} is an object.'],
    ["a.md", "An example:\n\n```\n---\ntitle: A\n---\n```"],
    ["a.html", "{{ x }}"],
    ["a.html", '{% extends "base.html" %}'],
    ["a.html", "{# note #}"],
    ["feed.json.jinja", '{\n"title": "{{ site.title }}"\n}\n'],
    ["app.webmanifest.j2", '{"name": "A"}'],
    ["compose.yaml.jinja", "---\nservices: []\n"],
  ])("loses no text of %s: %j", (path, text) => {
    expect(parse(text, path)).toEqual({ frontMatter: {}, body: text, bodyLine: 1 });
  });

  test.each(["title: A\ntags:\n  - b\n---\nBody", "<!-- note -->\n---\ntitle: A\n---\n", "—\ndraft: true\n—\nBody"])(
    "warns of keys that no fence opens in %j",
    (text) => {
      const [page, warnings] = withWarnings((warn) => parsePage(text, "a.md", OPTIONS, warn));
      expect([page.body, warnings]).toEqual([text, [expect.stringMatching(/^a.md:1: this looks like front matter/)]]);
    },
  );

  test("warns when text sits where keys would", () => {
    const text = "---\nJust words\n---\n";
    const [page, warnings] = withWarnings((warn) => parsePage(text, "a.md", OPTIONS, warn));
    expect([page.body, warnings]).toEqual([text, [expect.stringMatching(/^a.md:1: this is not front matter/)]]);
  });

  test.each([
    ["---\ntitle: A\n", /^a.md:1: .*never closed.* ---/],
    ['\n+++\ntitle = "A"\n', /^a.md:2: .*never closed.* \+\+\+/],
    ['{\n"title": "A"\nBody', /^a.md:1: .*never closed/],
    ["---js\n{ title: 6 * 7 }\n---\n", /^a.md:1: .*never run/],
    ["--- JavaScript\n6 * 7\n---\n", /^a.md:1: .*never run/],
    ["\n---\ntitle: A: B\n---\n", /^a.md:3: invalid YAML.*\n.*title: "A: B"/],
    ["---\ntitle: {{ x }}\n---\n", /^a.md:2: .*needs quotes\nWrite title: "{{ x }}"/],
    ["---\ntitle: {{ x }} and y\n---\n", /^a.md:2: .*\n.*title: "{{ x }} and y"/],
    ['---\ntitle: "A\ndescription: "B"\n---\n', /^a.md:2: .*" is never closed/],
    ["---\ntags: [a, b\ntitle: A\n---\n", /^a.md:2: .*\[ is never closed/],
    ["---\ntitle: A\u001b\n---\n", /^a.md:2: .*\n.*control character/],
    ["---\ntitle:A\n---\n", /^a.md:2: .*\n.*space after/],
    ["---\nmenu:\n\t- a\n---\n", /^a.md:3: .*\n.*tabs/],
    ['---\ntitle = "A"\n---\n', /^a.md:2: .*\n.*\+\+\+/],
    ["+++\ntitle = Hello\n+++\n", /^a.md:2: invalid TOML.*\n.*quotes/],
    ["+++\n\ndate = 2024-02-30\n+++\n", /^a.md:3: .*impossible/],
    ['{\n"title": "A"\n"draft": true\n}\n', /^a.md:3: invalid JSON: comma expected/],
  ])("refuses %j", (text, message) => expect(faultOf(() => parse(text))).toMatch(message));
});

describe("keys", () => {
  test("are read in any case", () => {
    const yaml = `Title: A
DESCRIPTION: B
summary: C
slug: d
Date: 2021-03-01 10:00 +0200
updated: 2 March 2021
draft: yes
jinja: "true"
render: Off
weight: "2.5"
aliases: /old/
Tags: x, y ,
series: [one]
template: t.html
layout: post
permalink: "/{{ page.slug }}/"
sort_by: -date
for_each: data.teas
as: tea
paginate: { size: 5, over: site.pages }`;
    expect(keysOf(yaml)).toEqual({
      written: expect.any(String),
      title: "A",
      description: "B",
      summary: "C",
      slug: "d",
      date: [Date.parse("2021-03-01T08:00Z"), 120],
      updated: [Date.parse("2021-03-02"), 0],
      draft: true,
      jinja: true,
      render: false,
      weight: 2.5,
      aliases: ["/old/"],
      terms: { tags: ["x", "y"], Series: ["one"] },
      template: "t.html",
      layout: "post",
      permalink: "/{{ page.slug }}/",
      sortBy: "-date",
      forEach: "data.teas",
      as: "tea",
      paginate: { size: 5, over: "site.pages" },
    });
  });

  test.each([
    fenced("title: 1.10\ntags: [1987, 3.10, 1e3, true]"),
    "+++\ntitle = 1.10\ntags = [1987, 3.10, 1e3, true]\n+++\n",
    '{"title": 1.10, "tags": [1987, 3.10, 1e3, true]}',
  ])("keep the spelling of numbers in %j", (text) => {
    const { title, terms, written } = parse(text).frontMatter;
    const expected = { title: "1.10", tags: ["1987", "3.10", "1e3", "true"] };
    expect({ title, ...terms }).toEqual(expected);
    expect(plain(unpackFrontMatter(written))).toEqual(expected);
  });

  test("with no value are absent", () => {
    expect(Object.keys(keysOf('title:\ndate: ""\ndraft: ~\nlayout: null'))).toEqual(["written"]);
  });

  test("cascade is front matter of its own", () => {
    expect(keysOf("cascade:\n  draft: no\n  paginate: 3").cascade).toMatchObject({
      draft: false,
      paginate: { size: 3 },
    });
    expect(keysOf("paginate: false").paginate).toBe(false);
  });

  test("of the author's own survive packing", () => {
    const yaml =
      "Own: [1, 1.0, 1.5, -.inf, 12345678901234567890, ~, l]\non: 2021-03-01\nat: 2021-03-01 10:00:00\nm: {a: {}}";
    expect(writtenOf(yaml)).toEqual({
      Own: [1, new Float(1), 1.5, -Infinity, 12345678901234567890n, null, "l"],
      on: new CalendarDate(2021, 3, 1),
      at: expect.any(DateTime),
      m: { a: {} },
    });
    expect((unpackFrontMatter(keysOf(yaml).written).get("at") as DateTime).toString()).toBe("2021-03-01 10:00:00");
    expect([...unpackFrontMatter(keysOf("b: x\n2: y\n'1': z").written).keys()]).toEqual(["b", 2, "1"]);
  });

  test.each([
    ["date: 03/04/2021", 'date "03/04/2021" is ambiguous'],
    ["date: 2021-02-30", 'date "2021-02-30" is impossible: February 2021 has 28 days'],
    ["draft: maybe", 'draft must be true or false, not "maybe"'],
    ["weight: heavy", 'weight must be a number, not "heavy"'],
    ["title: [Draft]", "title must be text, not a list"],
    ["tags: {a: 1}", "tags must be a list, not a mapping"],
    ["paginate: 2.5", "paginate must be a whole number"],
    ["paginate: {siez: 2}", 'did you mean "size"?'],
    ["paginate: {over: x}", "paginate needs a size"],
    ["as: my item", "as must be a variable's name"],
    ['for_each: "{{ data.x }}"', "without {{ and }}"],
    ["permalink: false", "render: false"],
    ["cascade: yes", "cascade must be keys and values"],
    ["slug: b", 'duplicate key "slug": it is also on line 2'],
    ["SLUG: b", 'duplicate key "SLUG"'],
  ])("%j is refused at its line", (line, message) => {
    const fault = faultOf(() => keysOf(`slug: a\n${line}`));
    expect(fault).toMatch(/^a.md:3: /);
    expect(fault).toContain(message);
  });

  test("a bad date is one warning where the name has a date", () => {
    const options = { ...OPTIONS, datedByName: true };
    const [page, warnings] = withWarnings((warn) => parsePage(fenced("date: 2021-02-30"), "a.md", options, warn));
    expect([page.frontMatter.date, warnings]).toEqual([undefined, [expect.stringMatching(/^a.md:2: .*impossible/)]]);
  });

  test.each([
    ["darft", 1],
    ["Drafts", 1],
    ["craft", 0],
    ["data", 0],
  ])("%s: true gets %i warnings", (key, count) => {
    const [, warnings] = withWarnings((warn) => parsePage(fenced(`${key}: true`), "a.md", OPTIONS, warn));
    expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/^a.md:2: .*did you mean "draft"/)));
  });

  test("a zero-width space does not hide a key", () => expect(keysOf("slug: a\n\u200bdraft: yes").draft).toBe(true));

  test("a title that YAML cuts at a # gets a warning", () => {
    const [, warnings] = withWarnings((warn) => parsePage(fenced("title: Issue #5"), "a.md", OPTIONS, warn));
    expect(warnings).toEqual([expect.stringMatching(/^a.md:2: the title ends here/)]);
    expect(keysOf("title: C# # a comment").title).toBe("C#");
  });
});

test("lineOfKey finds the page's own key, and nothing in the body", () => {
  const text = "\n---\ncascade:\n  permalink: a\n  layout: b\nPermalink: c\n---\ntemplate: d";
  expect(["permalink", "layout", "template"].map((key) => lineOfKey(text, key))).toEqual([6, 5, undefined]);
  expect(lineOfKey('+++\na = 1\nsort_by = "x"\n+++', "sort_by")).toBe(3);
  expect(lineOfKey('{\n  "slug": "x"\n}', "slug")).toBe(2);
});

test("any page gives its text back or a placed error", () => {
  const pieces = [
    "---\n",
    "+++\n",
    "\n",
    "title",
    "date",
    "tags",
    "cascade",
    ": ",
    " = ",
    "  ",
    "- ",
    "&a ",
    "*a",
    "<<",
    "1.0",
  ];
  const marks = "[]{}\"'#|>!?,\t\\".split("");
  const pages = fc.tuple(
    fc.constantFrom(["---\nx: ", "\n---\n"], ["+++\n", "\n+++\n"], ['{"x":', "}\n"], ["", ""]),
    fc.array(fc.constantFrom(...pieces, ...marks, "2021-02-28"), { maxLength: 12 }),
  );
  const property = fc.property(pages, ([[open, close], middle]) => {
    const text = `${open}${middle.join("")}${close}end`;
    try {
      const { body, bodyLine } = parsePage(text, "a.md", OPTIONS, () => {});
      expect(
        text
          .split("\n")
          .slice(bodyLine - 1)
          .join("\n")
          .endsWith(body),
      ).toBe(true);
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      expect(error.diagnostic.line).toBeLessThanOrEqual(text.split("\n").length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
