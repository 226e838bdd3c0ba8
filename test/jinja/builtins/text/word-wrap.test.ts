import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";

describe("wrapping", () => {
  prints({
    '"the quick  brown fox\\n\\n  jumps over"|wordwrap(10)': "the quick\nbrown fox\n\n  jumps\nover",
    '"a state-of-the-art e-mail--really"|wordwrap(9)': "a state-\nof-the-\nart\ne-mail--\nreally",
    '"a state-of-the-art idea"|wordwrap(9, break_on_hyphens=false)': "a state-o\nf-the-art\nidea",
    '"a unbreakable b"|wordwrap(5, false, "|")': "a|unbreakable|b",
    '"😀😀😀😀😀 a\\xa0b 12-345"|wordwrap(4)': "😀😀😀😀\n😀\na\u00a0b \n12-\n345",
  });
  refuses({
    '"a"|wordwrap(0)': "invalid width 0 (must be > 0)",
  });
});
