import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";

describe("picking", () => {
  prints({
    '"😀ab"|first, "ab😀"|last, {"a": 1, "b": 2}|last, range(10 ** 12)|last, [7]|random':
      "('😀', '😀', 'b', 999999999999, 7)",
    "[]|first is undefined, []|last is undefined, []|random is undefined": "(True, True, True)",
    "{% set rest = [1, 2, 3]|select %}{{ rest|first }}{{ rest|list }}{{ rest|list }}": "1[2, 3][]",
  });
  refuses({
    "[1]|select|last": "'generator' object is not reversible",
  });
});

describe("counting", () => {
  prints({
    '"a😀"|length, {"a": 1}|count, missing|length': "(2, 1, 0)",
  });
  refuses({
    "1|length": "object of type 'int' has no len()",
    "[1]|select|length": "object of type 'generator' has no len()",
  });
});

describe("rearranging", () => {
  prints({
    '"a😀"|reverse, [1, 2]|reverse|list, [1, 2]|select|reverse, range(3)|reverse|list':
      "('😀a', [2, 1], [2, 1], [2, 1, 0])",
    'range(5)|batch(2)|list, range(3)|batch(2, "-")|list': "([[0, 1], [2, 3], [4]], [[0, 1], [2, '-']])",
    'range(5)|slice(3)|list, range(5)|slice(3, "-")|list, [1]|slice(2)|list':
      "([[0, 1], [2, 3], [4]], [[0, 1], [2, 3], [4, '-']], [[1], []])",
    '{"a": 1}|items|list, missing|items|list, "ab"|list': "([('a', 1)], [], ['a', 'b'])",
  });
  refuses({
    "[1]|items|list": "the items filter needs a dict, not list",
    "1|reverse": "argument must be iterable",
  });
});
