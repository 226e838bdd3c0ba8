import { describe } from "vitest";
import { prints } from "../../values/examples.js";
import { moment } from "../../values/samples.js";

describe("default", () => {
  prints({
    'missing|default("x"), none|default("x"), ""|d("x", true), 0|default, missing|d': "('x', None, 'x', 0, '')",
  });
});

describe("attr and string", () => {
  prints(
    {
      '{"a": 1}|attr("a") is undefined, ({"items": 1}|attr("items"))(), moment|attr("year")':
        "(True, dict_items([('items', 1)]), 2024)",
      '1.0|string, "<"|safe|string': "('1.0', Markup('<'))",
    },
    { moment },
  );
});
