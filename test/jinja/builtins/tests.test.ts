import { describe } from "vitest";
import { prints, refuses } from "../values/examples.js";
import { rivers } from "../values/samples.js";

describe("types", () => {
  prints({
    '[1, 1.0, true, "1", none]|select("number")|list, [1, 1.0, true, 10 ** 30]|select("integer")|list':
      "([1, 1.0, True], [1, 1000000000000000000000000000000])",
    '[1, 1.0, 1.5]|select("float")|list, [0, false, true]|select("boolean")|list': "([1.0, 1.5], [False, True])",
    "1 is true, true is true, 0 is false, none is none, missing is none, missing is undefined":
      "(False, True, False, True, False, True)",
    '["a", "b"|safe, 1]|select("string")|list, ["a", "b"|safe]|select("escaped")|list':
      "(['a', Markup('b')], [Markup('b')])",
    '["a", [], {}, range(1), {}.keys(), 1]|select("sequence")|list': "['a', [], {}, range(0, 1)]",
    '["a", {}.keys(), missing, 1, none]|select("iterable")|list, {} is mapping, [] is mapping':
      "(['a', dict_keys([]), Undefined], True, False)",
    'range is callable, "a".upper is callable, joiner() is callable, "a" is callable': "(True, True, True, False)",
  });
});

describe("values", () => {
  prints(
    {
      '-3 is odd, 2.0 is even, 1.5 is odd, 9 is divisibleby 3, "a1" is lower, "A" is upper':
        "(True, True, False, True, True, True)",
      "1 is eq 1.0, 1 is ne 2, 1 is lt 2, 2 is le 2, 3 is greaterthan 2, 2 is ge 3, 1 is in [1]":
        "(True, True, True, True, True, False, True)",
      "[] is sameas [], rivers is sameas rivers, 0 is sameas false": "(False, True, False)",
      '"upper" is filter, "odd" is test, "odd" is filter, "constructor" is filter': "(True, True, False, False)",
    },
    { rivers },
  );
  refuses({
    "1 is divisibleby 0": "integer modulo by zero",
    "none is odd": "unsupported operand type(s) for %: 'NoneType' and 'int'",
  });
});
