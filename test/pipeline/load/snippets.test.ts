import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SnippetExpansion } from "../../../src/sources/snippets/expansion.js";
import { numberedLines } from "../../../src/sources/snippets/selection.js";
import { SiteFolder, page } from "../../support/site-folder.js";

const ON = { "site.yaml": "theme: false\nmarkdown: { snippets: true, math: true }\nignore: [private]\n" };
const FILES = {
  n: "1\n2\n3\n4\n",
  parts: "a\n# --8<-- [start:one]\nb\n# --8<-- [start:two]\nc\n# --8<-- [end:one]\n# ;--8<-- [end:two]\nd",
  outer: 'x\n  --8<-- "n:1:2"',
};

function expand(text, files: object = FILES) {
  const warnings = [];
  const find = (path) => (path in files ? { path, lines: numberedLines(files[path], 1) } : "is missing");
  const body = new SnippetExpansion("page", find, (warning) => warnings.push(warning)).expand(
    { text, firstLine: 1 },
    [],
  );
  return { ...body, warnings: warnings.map(({ path, line, message }) => `${path}:${line} ${message}`) };
}

test.each([
  ['--8<-- "n"\nz', "1\n2\n3\n4\n\nz"],
  ["```\n-8<- 'n'\n```", "```\n1\n2\n3\n4\n```"],
  ['--8<-- "n:2:3"', "2\n3"],
  ['--8<-- "n::1,3:3"', "1\n3"],
  ['--8<-- "n:4"', "4\n"],
  ['--8<-- "n:-3:-2"', "3\n4"],
  ['--8<-- "parts:one"', "b\nc"],
  ['--8<-- "parts"', "a\nb\nc\n# --8<-- [end:two]\nd"],
  ['\t--8<-- "outer"', "    x\n      1\n      2"],
  ['> --8<-- "n:1:2"\n> --8<--\nz', "> 1\n> 2\n> --8<--\nz"],
  ["--8<--\nn:1:1\n; n\n\n  n:2:2\n--8<--\nz", "1\n\n  2\nz"],
  [';--8<-- "n"\na --8<-- "n"', '--8<-- "n"\na --8<-- "n"'],
])("%j is filled in", (text, expected) => {
  expect(expand(text)).toMatchObject({ text: expected, warnings: [] });
});

test.each([
  ["none", "is missing"],
  ["n:9", "has no lines 9"],
  ["n:part", "has no part marked --8<-- [start:part]"],
])("the line that asks for %s stays, with a warning", (name, fault) => {
  const text = `a\n--8<-- "${name}"`;
  expect(expand(text)).toMatchObject({ text, warnings: [`page:2 the snippet "${name}" ${fault}`] });
});

test("a loop is reported where it closes", () => {
  const { warnings } = expand('--8<-- "a"', { a: '--8<-- "b"', b: '\n--8<-- "a"' });
  expect(warnings).toEqual(['b:2 the snippet "a" includes itself']);
});

test.each([2, 1])("files that each include the next %i times come to an end", (times) => {
  const files = Array.from({ length: 200 / times ** 2 }, (_, n) => [`f${n}`, `--8<-- "f${n + 1}"\n`.repeat(times)]);
  const { text, warnings } = expand('a\n--8<-- "f0"\nb', { ...Object.fromEntries(files), [`f${files.length}`]: "" });
  expect(text).toBe('a\n--8<-- "f0"\nb');
  expect(warnings).toEqual([expect.stringContaining('page:2 the snippet "f0" is too much')]);
});

test("every line knows where it came from, and none of the page's is lost", () => {
  const line = fc.constantFrom("text", "", "```", ...["a", "b", "c:2", "none"].map((name) => ` --8<-- "${name}"`));
  const file = fc.array(line, { maxLength: 6 }).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(fc.record({ page: file, a: file, b: file, c: file }), (files) => {
      const { text, origins } = expand(files.page, files);
      text.split("\n").forEach((each, index) => {
        const { path = "page", line: number } = { line: origins[index].line, ...origins[index].snippet };
        expect(each.trim()).toBe(files[path].split("\n")[number - 1].trim());
      });
      const own = origins.filter(({ snippet }) => !snippet).map(({ line: number }) => number);
      files.page.split("\n").forEach((each, index) => each.includes("8<") || expect(own).toContain(index + 1));
    }),
    { seed: 13 },
  );
});

test("only the site's own visible files are read", async () => {
  const names = [
    ".env",
    "../out.txt",
    "link.txt",
    "alias.txt",
    "private/a.txt",
    "public/a/index.html",
    "content",
    "https://example.org/a",
  ];
  const text = names.map((name) => `--8<-- "${name}"`).join("\n");
  const site = new SiteFolder({
    ...ON,
    "content/a.md": text,
    ".env": "KEY",
    "../out.txt": "KEY",
    "private/a.txt": "KEY",
  });
  symlinkSync(site.path("../out.txt"), site.path("link.txt"));
  symlinkSync(site.path(".env"), site.path("alias.txt"));
  const { warnings } = await site.build();
  expect(warnings.map(({ line, message }) => `${line}${message.replace(/^[^"]*"[^"]*"/, "")}`)).toEqual([
    "1 is a hidden file",
    "2 lies outside the site's folder",
    "3 lies outside the site's folder",
    "4 is a hidden file",
    '5 is left out by "ignore"',
    "6 lies in the output folder",
    "7 is no file in the site's folder",
    "8 is a URL, and a build fetches nothing",
  ]);
  expect(site.output("a/index.html")).not.toContain("KEY");
});

test("messages have the lines of the page's file", async () => {
  const text = '--8<-- "part.md"\n\n[a](gone.md) $\\bad$\n';
  const site = new SiteFolder({
    ...ON,
    "part.md": "a\n\n$\\worse$\n\nb\n",
    "content/a.md": page({ title: "A" }, text),
  });
  const { warnings } = await site.build();
  expect(warnings).toMatchObject([{ line: 4, notes: ["in the snippet part.md:3"] }, { line: 6 }, { line: 6 }]);
  site.write({ "content/a.md": page({ jinja: true }, `${text}{{ 1|nope }}`) });
  expect(await site.errors()).toMatchObject([{ path: "content/a.md", line: 7 }]);
});

test("an edit to a snippet renders what shows it", async () => {
  const site = new SiteFolder({
    ...ON,
    "content/a.md": '--8<-- "part.md"',
    "content/b.md": page({ title: "B", jinja: true }, '```\n--8<-- "code.txt"\n```'),
    "code.txt": "{{ one }}\n",
  });
  await site.build();
  expect(await site.renderedAfter({ "code.txt": "{{ two }}\n" })).toEqual(["b/index.html"]);
  expect(site.output("b/index.html")).toContain("<code>{{ two }}\n</code>");
  expect(await site.renderedAfter({ "part.md": "# Title" })).toEqual(["a/index.html", "index.html"]);
  expect(await site.renderedAfter({})).toEqual([]);
  await site.renderedAfter({ "site.yaml": ON["site.yaml"].replace("private", "code.txt") });
  expect(site.output("b/index.html")).not.toContain("two");
});
