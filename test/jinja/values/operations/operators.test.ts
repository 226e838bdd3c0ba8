import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("ints", () => {
  prints({
    "7 // 2, -7 // 2, 7 % -3, -7 % 3": "(3, -4, -2, 2)",
    "4 / 2, 7 / 2, 0 * -1, -0": "(2.0, 3.5, 0, 0)",
    "true + true, -true, +true": "(2, -1, 1)",
    "2 ** 53 + 1, -(2 ** 64) // 7, (2 ** 64) % 1000": "(9007199254740993, -2635249153387078803, 616)",
    '(2 ** 64 - 2 ** 64 + 3) * "a"': "aaa",
    "10 ** 30 / 10 ** 10, 2 ** -2": "(1e+20, 0.25)",
  });
  refuses({
    "1 / 0": "division by zero",
    "1 // 0": "integer division or modulo by zero",
    "1 % 0": "integer modulo by zero",
    "10 ** 400 / 3": "integer division result too large for a float",
  });
});

describe("floats", () => {
  prints({
    "0.1 + 0.2, 1.5 + 1.5, 2.0 * 3, -0.0, 1e16, 1e-5": "(0.30000000000000004, 3.0, 6.0, -0.0, 1e+16, 1e-05)",
    "1 // 0.1, 1 % 0.1, -7.5 // 2, -7.5 % 2, 0.0 // -1": "(9.0, 0.09999999999999995, -4.0, 0.5, -0.0)",
  });
  refuses({
    "1.0 / 0": "float division by zero",
    "10 ** 400 + 0.5": "int too large to convert to float",
  });
});

describe("sequences", () => {
  prints({
    '"ab" * 2, 2 * [0], (1,) * 2, "a" * -1': "('abab', [0, 0], (1, 1), '')",
    "[1] + [2], (1,) + (2,)": "([1, 2], (1, 2))",
    "1 ~ none ~ 2.0 ~ [true]": "1None2.0[True]",
  });
  refuses({
    "[1] + (2,)": 'can only concatenate list (not "tuple") to list',
    '"a" + 1': 'can only concatenate str (not "int") to str',
    '"a" * 1.0': "can't multiply sequence by non-int of type 'float'",
    '-"a"': "bad operand type for unary -: 'str'",
  });
});
