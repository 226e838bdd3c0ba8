import { describe } from "vitest";
import { prints } from "../examples.js";

describe("case", () => {
  prints({
    '"o\'neil ǆ ß1x".title(), "ßETA ΟΔΟΣ".capitalize()': "(\"O'Neil ǅ Ss1X\", 'Sseta οδος')",
    '"aB a\'Σ Σ".swapcase(), "Straße ſ".casefold()': "(\"Ab A'ς σ\", 'strasse s')",
    '"a1".islower(), "1".islower(), "A B".isupper(), "Ab Cd".istitle(), "AB".istitle()':
      "(True, False, True, True, False)",
  });
});
