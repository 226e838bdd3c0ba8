import { describe } from "vitest";
import { prints } from "../examples.js";

describe("truth", () => {
  prints({
    '[[], (), {}, "", 0, 0.0, none, range(0), ""|safe, {}.keys()]|select|list': "[]",
    '[[0], {0: 0}, " ", "0", -1, ("nan" ~ missing)|float]|reject|list': "[]",
    "not []|select": "False",
  });
});
