import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("slices", () => {
  prints({
    '"a😀bc"[1:3], "a😀bc"[::-1], "a😀bc"[-3]': "('😀b', 'cb😀a', '😀')",
    "[0, 1, 2, 3][-2:], [0, 1, 2, 3][3:0:-2], [0, 1][5:], (0, 1, 2)[:-1]": "([2, 3], [3, 1], [], (0, 1))",
    'range(10)[2:8:3], range(10)[-1], ("<b>"|safe)[1:]': "(range(2, 8, 3), 9, Markup('b>'))",
    "[1][3] is undefined, [1][true] is undefined": "(True, True)",
  });
  refuses({
    "[1][::0]": "slice step cannot be zero",
  });
});
