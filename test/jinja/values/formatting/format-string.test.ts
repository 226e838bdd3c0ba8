import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("fields", () => {
  prints({
    '"{1}{0}{{}}{k!r}".format("a", "b", k="c")': "ba{}'c'",
    '"{0[k][1]} {1.real} {2:{3}.{4}f}".format({"k": [1, 2]}, 3, 1.5, 6, 2)': "2 3   1.50",
    '"{a}".format_map({"a": 1})': "1",
  });
  refuses({
    '"{}{0}".format(1)': "cannot switch from automatic field numbering to manual field specification",
    '"{1}".format(1)': "Replacement index 1 out of range for positional args tuple",
    '"}".format()': "Single '}' encountered in format string",
    '"{0.k}".format({"k": 1})': "'dict' object has no attribute 'k'",
  });
});
