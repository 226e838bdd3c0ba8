import { expect, test } from "vitest";
import { readData } from "../../src/index.js";
import { Template } from "../../src/jinja/index.js";
import { SiteFolder } from "../support/site-folder.js";

test.each([
  ["a.yaml", "m: { b: 1.0, '2': 9007199254740993 }"],
  ["a.json", '{ "m": { "b": 1.0, "2": 9007199254740993 } }'],
  ["a.toml", "m = { b = 1.0, 2 = 9007199254740993 }"],
])("%s keeps its floats, digits and order", (name, text) => {
  const data = readData(new SiteFolder({ [name]: text }).path(name));
  expect(new Template("{{ m }}").render(data)).toBe("{'b': 1.0, '2': 9007199254740993}");
});

test("a fault has its line", () => {
  const path = new SiteFolder({ "a.yaml": "a: 1\na: 2" }).path("a.yaml");
  expect(() => readData(path)).toThrow(
    expect.objectContaining({ diagnostic: expect.objectContaining({ path, line: 2 }) }),
  );
});
