import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";

describe("int and float", () => {
  prints({
    '["12", " -3 ", "4.9", "1e3", "1_000", "٤٢", "x", "inf", none, 2.9, true]|map("int")|list':
      "[12, -3, 4, 1000, 1000, 42, 0, 0, 0, 2, 1]",
    '"ff"|int(base=16), "0b11"|int(base=0), "z"|int(-1), "12345678901234567890"|int':
      "(255, 3, -1, 12345678901234567890)",
    '["1", "1e-7", "-inf", "x", none, 3]|map("float")|list, "x"|float(none)':
      "([1.0, 1e-07, -inf, 0.0, 0.0, 3.0], None)",
  });
  refuses({
    "missing|int": "'missing' is undefined",
  });
});

describe("round", () => {
  prints({
    "2.5|round, 3.5|round, 2.675|round(2), 1250|round(-2), 7|round, -0.4|round, 2.5|round(none)":
      "(2.0, 4.0, 2.67, 1200, 7, -0.0, 2)",
    '2.01|round(1, "ceil"), -2.01|round(0, "floor"), 15|round(-1, "ceil")': "(2.1, -3.0, 20.0)",
  });
  refuses({
    '1|round(0, "up")': "method must be common, ceil or floor",
    '"1"|round': "type str doesn't define __round__ method",
  });
});

describe("others", () => {
  prints({
    "-3|abs, -2.0|abs, true|abs, (0 - 2 ** 64)|abs": "(3, 2.0, 1, 18446744073709551616)",
    '[0, 1, 999, 1000, 999999, "2500000", 10 ** 30]|map("filesizeformat")|list':
      "['0 Bytes', '1 Byte', '999 Bytes', '1.0 kB', '1000.0 kB', '2.5 MB', '1000000.0 YB']",
    "1024|filesizeformat(true), (5 * 2 ** 30)|filesizeformat(binary=true)": "('1.0 KiB', '5.0 GiB')",
  });
  refuses({
    '"big"|filesizeformat': "could not convert string to float: 'big'",
  });
});
