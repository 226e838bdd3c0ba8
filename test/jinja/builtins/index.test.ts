import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { defaultFilters, defaultGlobals, defaultTests } from "../../../src/jinja/builtins/index.js";
import { render } from "../values/examples.js";

const manual = readFileSync(new URL("../../../docs/templates.md", import.meta.url), "utf8");

/** The names in the first column of the tables under a heading. */
function documented(heading: string) {
  const section = manual.split("\n## ").find((text) => text.startsWith(heading))!;
  const cells = section.match(/^\| `.*? \|/gm)!.join("");
  return new Set(Array.from(cells.matchAll(/`([^`(]+)[^`]*`/g), ([, name]) => name));
}

test.each([
  ["Filters", defaultFilters()],
  ["Tests", defaultTests()],
  ["Globals", defaultGlobals()],
])("the manual lists exactly the built-in %s", (heading, table) => {
  expect(documented(heading)).toEqual(new Set(Object.keys(table)));
});

test("the manual's examples print what it says", () => {
  const examples = [...manual.matchAll(/^(\{.*\}) +\{# (.*) #\}$/gm)];
  expect(examples).not.toHaveLength(0);
  expect(examples.map(([, source]) => render(source!))).toEqual(examples.map(([, , text]) => text));
});

test("each call gives a table of its own", () => {
  delete defaultFilters().upper;
  expect(defaultFilters()).toHaveProperty("upper");
});
