import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("specs", () => {
  prints({
    '"{:*^7}|{:>3}|{:.1}".format("ab", "😀", "xy")': "**ab***|  😀|x",
    '"{:,}|{:_x}|{:#010b}|{:=+6}|{:08,}|{:c}".format(1234567, 2 ** 20, 5, 7, 1234, 65)':
      "1,234,567|10_0000|0b00000101|+    7|0,001,234|A",
    '"{:.2f}|{:,.1f}|{:.1%}|{:.2e}|{:g}|{:.3}|{:z.1f}".format(1.005, 1234.55, 0.256, 99950, 1e6, 100.0, -0.01)':
      "1.00|1,234.5|25.6%|1.00e+05|1e+06|1e+02|0.0",
    '"{:5}|{:d}|{:.25f}|{:F}".format(true, true, 0.1, ("inf" ~ missing)|float)':
      "    1|1|0.1000000000000000055511151|INF",
  });
  refuses({
    '"{:d}".format(1.0)': "Unknown format code 'd' for object of type 'float'",
    '"{:+}".format("a")': "Sign not allowed in string format specifier",
    '"{:5}".format(none)': "unsupported format string passed to NoneType.__format__",
  });
});
