import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("lists", () => {
  prints({
    "{% set a = [3, 1] %}{{ a.append(2), a.extend(a), a.insert(-1, 0), a.remove(3) }}{{ a }}":
      "(None, None, None, None)[1, 2, 3, 1, 0, 2]",
    "{% set a = [3, 1, 2] %}{{ a.pop(), a.pop(0) }}{{ a }}": "(2, 3)[1]",
    "{% set a = [[2], [1], [3]] %}{{ a.sort(reverse=true) or a }}{{ a.reverse() or a }}":
      "[[3], [2], [1]][[1], [2], [3]]",
    '{% set a = ["a", "b", "c"] %}{{ a.sort(key="cab".index) or a }}': "['c', 'a', 'b']",
    "{% set a = [1] %}{% set b = a.copy() %}{{ a.clear() or (a, b) }}": "([], [1])",
    "[1, 1.0, true, 2].count(1), (1, 2, 1).index(1, 1), (1,).append is defined": "(3, 2, False)",
  });
  refuses({
    "[].pop()": "pop from empty list",
    "[1].index(2)": "2 is not in list",
  });
});
