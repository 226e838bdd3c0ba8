import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("arguments", () => {
  prints({
    '"a,b,c".split(maxsplit=1, sep=",")': "['a', 'b,c']",
  });
  refuses({
    '"a"|center(1, 2)': "center() takes from 1 to 2 positional arguments but 3 were given",
    '"a"|center(wide=2)': "center() got an unexpected keyword argument 'wide'",
    '"a"|center(1, width=2)': "center() got multiple values for argument 'width'",
    '"a"|replace("a")': "replace() missing 1 required positional argument: 'new'",
    '"a".strip(chars="a")': "strip() got an unexpected keyword argument 'chars'",
  });
});
