import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("membership", () => {
  prints({
    '"b" in "abc", "" in "", 1.0 in [1], "a" in {"a": none}, 4 in range(0, 9, 2), 1 in missing':
      "(True, True, True, True, True, False)",
  });
  refuses({
    '1 in "1"': "'in <string>' requires string as left operand, not int",
    "1 in 1": "argument of type 'int' is not iterable",
  });
});

describe("unpacking", () => {
  prints({
    '{% set a, b = "x😀" %}{{ b }}{{ a }}': "😀x",
  });
  refuses({
    "{% set a, b = [1] %}": "not enough values to unpack (expected 2, got 1)",
    "{% set a, b = range(3) %}": "too many values to unpack (expected 2)",
    "{% set a, b = 1 %}": "cannot unpack non-iterable int object",
  });
});
