import { expect, test } from "vitest";
import { compact, convert } from "../convert.js";

const inputsOf = (html) =>
  Array.from(html.matchAll(/<input (checked)?\S* ?id="__tabbed_(\w+)"/g), (m) => m[2] + (m[1] ? "+" : ""));

test("a set has PyMdown's markup", () => {
  expect(compact('=== "A *b*"\n    One\n\n=== "C"\n\n    Two\nAfter')).toBe(
    '<div class="tabbed-set tabbed-alternate" data-tabs="1:2">' +
      '<input checked="checked" id="__tabbed_1_1" name="__tabbed_1" type="radio">' +
      '<input id="__tabbed_1_2" name="__tabbed_1" type="radio">' +
      '<div class="tabbed-labels"><label for="__tabbed_1_1">A <em>b</em></label><label for="__tabbed_1_2">C</label></div>' +
      '<div class="tabbed-content"><div class="tabbed-block"><p>One</p></div><div class="tabbed-block"><p>Two</p></div></div>' +
      "</div><p>After</p>",
  );
});

test.each([
  ['=== "A"\n===+ "B"\n===! "C"', ["1_1", "1_2+", "2_1+"]],
  ['=== "A"\n    === "B"\n        b\n=== "C"', ["1_1+", "1_2", "2_1+"]],
  ['=== "A"\n\nText\n=== "B"', ["1_1+", "2_1+"]],
  ['- === "A"\n      a\n=== "B"', ["1_1+", "2_1+"]],
  ['Title\n===\n\n=== A\n\n==== "B"\n\n    === "C"', []],
])("the buttons of %j", (text, inputs) => expect(inputsOf(convert(text).html)).toEqual(inputs));

test("tabs in a summary are not those of another page on the listing", () => {
  const { html, summary } = convert('=== "A"\n    a\n\n<!-- more -->');
  const [id] = inputsOf(summary);
  expect(inputsOf(html)).not.toContain(id);
  expect(summary).toContain(`for="__tabbed_${id.slice(0, -1)}"`);
});
