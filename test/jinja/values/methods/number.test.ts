import { describe } from "vitest";
import { prints } from "../examples.js";

describe("numbers", () => {
  prints({
    "(5).bit_length(), (7).bit_count(), (0.75).as_integer_ratio(), (2.0).is_integer(), (1.5).hex(), true.real":
      "(3, 3, (3, 4), True, '0x1.8000000000000p+0', 1)",
  });
});
