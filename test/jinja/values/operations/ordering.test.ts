import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("order", () => {
  prints({
    '"Z" < "a", "\\uffff" < "😀", "a" < "ab"': "(True, True, True)",
    "[1, 2] < [1, 3], (1,) < (1, 0), [none] <= [none]": "(True, True, True)",
    "2 ** 53 + 1 > 2.0 ** 53, true > 0.5": "(True, True)",
  });
  refuses({
    '1 < "2"': "'<' not supported between instances of 'int' and 'str'",
    "[1] < (2,)": "'<' not supported between instances of 'list' and 'tuple'",
    "none < 1": "'<' not supported between instances of 'NoneType' and 'int'",
  });
});
