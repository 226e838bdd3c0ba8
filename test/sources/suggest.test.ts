import { expect, test } from "vitest";
import { closest } from "../../src/sources/suggest.js";

test.each([
  ["pgae", "page"],
  ["Site", "site"],
  ["pagniater", "paginator"],
  ["menu", undefined],
  ["y", undefined],
])("the closest name to %s is %s", (word, expected) => {
  expect(closest(word, ["site", "page", "paginator", "x"])).toBe(expected);
});
