import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("keys", () => {
  prints({
    '{1: "a", 1.0: "b", true: "c"}': "{1: 'c'}",
    '{"2": 0, "1": 0, 0: 0}': "{'2': 0, '1': 0, 0: 0}",
    '{(1, "a"): "found"}[(1.0, "a")]': "found",
    '{"k"|safe: 1}["k"], {"k": 1}["k"|safe], {2.0: 1}[2]': "(1, 1, 1)",
    '{none: 1}[none], {"a": 1}[[]] is undefined': "(1, True)",
    '{"__proto__": 1, "constructor": 2}.constructor': "2",
  });
  refuses({
    "{[]: 1}": "unhashable type: 'list'",
    "[] in {}": "unhashable type: 'list'",
  });
});

describe("views", () => {
  prints({
    '{"a": 1}.keys(), {"a": 1}.values(), {"a": 1}.items()':
      "(dict_keys(['a']), dict_values([1]), dict_items([('a', 1)]))",
    '("a", 1) in {"a": 1}.items(), {"a": 1, "b": 2}.keys() - ["a"]': "(True, {'b'})",
    '{"a": 1}.keys() == {"a": 2}.keys(), {"a": 1}.keys() < {"a": 1, "b": 1}.keys()': "(True, True)",
  });
});
