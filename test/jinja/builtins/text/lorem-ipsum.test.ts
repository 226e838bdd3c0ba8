import { expect, test } from "vitest";
import { render } from "../../values/examples.js";

test("lipsum gives five paragraphs of markup", () => {
  expect(render("lipsum()", {}, { autoescape: true })).toMatch(/^(<p>[A-Z][A-Za-z,. ]+\.<\/p>\n?){5}$/);
});

test("plain paragraphs have the number of words asked for", () => {
  const paragraphs = render("lipsum(3, html=false, min=42, max=43)").split("\n\n");
  expect(paragraphs.map((paragraph) => paragraph.split(" ").length)).toEqual([42, 42, 42]);
});

test("min must be below max", () => {
  expect(() => render("lipsum(min=5, max=5)")).toThrow("a min that is less than its max");
});
