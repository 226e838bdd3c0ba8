import { describe } from "vitest";
import { prints, refuses } from "../values/examples.js";

describe("range", () => {
  prints({
    "range(3)|list, range(5, 0, -2)|list, range(10 ** 12)|length, range(1, 9, 2).index(5)":
      "([0, 1, 2], [5, 3, 1], 1000000000000, 2)",
  });
  refuses({
    "range(1.0)": "'float' object cannot be interpreted as an integer",
    "range(1, 2, 0)": "range() arg 3 must not be zero",
  });
});

describe("dict and namespace", () => {
  prints({
    'dict(a=1), dict([("a", 1)], b=2), dict({1: 2}), dict.fromkeys("ab")':
      "({'a': 1}, {'a': 1, 'b': 2}, {1: 2}, {'a': None, 'b': None})",
    '{% set ns = namespace({"a": 1}, b=2) %}{% set ns.a = ns.a + ns.b %}{{ ns.a, ns.c is defined }}': "(3, False)",
  });
});

describe("cycler and joiner", () => {
  prints({
    '{% set c = cycler("a", "b") %}{{ c.next(), c.current, c.next(), c.next(), c.reset(), c.current }}':
      "('a', 'b', 'b', 'a', None, 'a')",
    "{% set comma = joiner() %}{% for n in range(3) %}{{ comma() }}{{ n }}{% endfor %}": "0, 1, 2",
  });
  refuses({
    "cycler()": "at least one item has to be provided",
  });
});
