import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("sets", () => {
  prints({
    "{% set s = {1: 0, 2: 0}.keys() - [] %}{{ s.union([3]), s.intersection([2, 3]), s.symmetric_difference([2, 3]) }}":
      "({1, 2, 3}, {2}, {1, 3})",
    "{% set s = {1: 0}.keys() - [] %}{{ s.add(true), s.add(2), s.discard(1) }}{{ s, s.issubset([2, 3]) }}":
      "(None, None, None)({2}, True)",
  });
  refuses({
    "({}.keys() - []).pop()": "pop from an empty set",
  });
});
