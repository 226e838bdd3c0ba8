import { describe } from "vitest";
import { prints } from "../examples.js";

describe("equality", () => {
  prints({
    '1 == 1.0, 1 == true, "1" == 1, none == 0': "(True, True, False, False)",
    "[1, [2]] == [1.0, [2]], [1] == (1,)": "(True, False)",
    '{"a": 1, "b": 2} == {"b": 2, "a": 1}, {"a": none} == {"b": none}': "(True, False)",
    '("a"|safe) == "a", 2 ** 53 + 1 == 2.0 ** 53': "(True, False)",
    "range(0) == range(3, 1), range(2) == [0, 1]": "(True, False)",
    "missing == other, missing == none": "(True, False)",
  });
});
