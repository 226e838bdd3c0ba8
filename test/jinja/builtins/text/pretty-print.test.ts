import { describe } from "vitest";
import { prints } from "../../values/examples.js";
import { rivers } from "../../values/samples.js";

describe("layout", () => {
  prints(
    {
      '{"b": 1, "a": ("x",), 1: none}|pprint': "{1: None, 'a': ('x',), 'b': 1}",
      "rivers|pprint":
        "[{'length': 1233, 'name': 'Rhine', 'sea': 'North', 'source': {'height': 2345}},\n {'length': 2850, 'name': 'Danube', 'sea': 'Black', 'source': {'height': 1078}},\n {'length': 346, 'name': 'Thames', 'sea': 'north', 'source': None}]",
      '("word " * 20)|pprint':
        "('word word word word word word word word word word word word word word word '\n 'word word word word word ')",
      '{"key": ["line one\\n" * 2 + "word " * 14, ("x" * 80,)]}|pprint':
        "{'key': ['line one\\n'\n         'line one\\n'\n         'word word word word word word word word word word word word word '\n         'word ',\n         ('xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx',)]}",
    },
    { rivers },
  );
});
