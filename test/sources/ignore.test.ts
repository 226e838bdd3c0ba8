import fc from "fast-check";
import { expect, test } from "vitest";
import { ignoreMatcher } from "../../src/sources/ignore.js";

test.each([
  ["Private (old)/", "content/Private (old)/diary.md", "content/Private old/diary.md"],
  ["*(copy).md", "content/a(copy).md", "content/a.md"],
  ["Notes (old)/*.{md,txt}", "content/Notes (old)/a.txt", "content/Notes (old)/a.png"],
  ["[2019-2020] taxes", "static/[2019-2020] taxes/a.pdf", "static/taxes/a.pdf"],
  ["C++ (wip)", "content/C++ (wip)/a.md", "content/C wip/a.md"],
  ["notes\\private", "content/notes/private/a.md", "content/notes/a.md"],
  ["draft-[0-9].md", "content/draft-1.md", "content/draft-a.md"],
  ["*.@(psd|xcf)", "static/a.xcf", "static/a.png"],
  ["*.(psd|xcf)", "static/a.xcf", "static/a.png"],
])("%j covers %s but not %s", (pattern, covered, kept) => {
  expect([covered, kept].map(ignoreMatcher({ ignore: [pattern] }))).toEqual([true, false]);
});

test("any name covers the folder of that name", () => {
  const names = fc.string({ unit: fc.constantFrom(..."ab1 ()[]{}|+@!^$\"',.-#&~=:?*".split("")), maxLength: 8 });
  const property = fc.property(names, (middle) => {
    const name = `${middle}x${middle}`;
    expect(ignoreMatcher({ ignore: [name] })(`static/a/${name}/b.txt`)).toBe(true);
    expect(ignoreMatcher({ ignore: [`${name}/a`] })(`content/${name}/a/b.md`)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
