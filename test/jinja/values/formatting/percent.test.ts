import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("conversions", () => {
  prints({
    '"%s|%5s|%-5s|%.2s|%r|%a|%c|%%" % (none, "a", "b", "😀bc", "x", "é", 233)': "None|    a|b    |😀b|'x'|'\\xe9'|é|%",
    '"%d|%+04d|% d|%.3d|%#x|%#o|%X" % (2.9, 5, 5, -5, 255, 8, 2 ** 70)': "2|+005| 5|-005|0xff|0o10|400000000000000000",
    '"%.2f|%.0f|%.0f|%08.2f|%e|%g|%g|%#g" % (2.675, 0.5, 1.5, -1.5, 12345.678, 1e-5, 100000, 1)':
      "2.67|0|2|-0001.50|1.234568e+04|1e-05|100000|1.00000",
    '"%*.*f" % (7, 1, 2.25), "%(a)s%(a)d" % {"a": 1}, "%s" % [1, 2], "plain" % {}':
      "('    2.2', '11', '[1, 2]', 'plain')",
  });
  refuses({
    '"%s %s" % (1,)': "not enough arguments for format string",
    '"%s" % (1, 2)': "not all arguments converted during string formatting",
    '"%d" % "1"': "%d format: a real number is required, not str",
    '"%y" % 1': "unsupported format character 'y' (0x79) at index 1",
  });
});
