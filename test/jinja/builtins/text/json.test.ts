import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";
import { moment } from "../../values/samples.js";

describe("values", () => {
  prints({
    '{"b": [1, 2.0, none, true, (1,)], "a": "é😀\\n"}|tojson':
      '{"a": "\\u00e9\\ud83d\\ude00\\n", "b": [1, 2.0, null, true, [1]]}',
    '"</script>&\'"|tojson': '"\\u003c/script\\u003e\\u0026\\u0027"',
    '{2: 1e22, 1.5: "nan"|float, 10: 2 ** 64}|tojson': '{"1.5": NaN, "2": 1e+22, "10": 18446744073709551616}',
    '{"a": [1, []], "b": {}}|tojson(2)': '{\n  "a": [\n    1,\n    []\n  ],\n  "b": {}\n}',
    '[1]|tojson("\\t")': "[\n\t1\n]",
  });
  refuses(
    {
      "missing|tojson": "Object of type Undefined is not JSON serializable",
      "moment|tojson": "datetime is not JSON serializable",
      "{(1,): 1}|tojson": "keys must be str, int, float, bool or None, not tuple",
      "{% set a = [] %}{{ a.append(a) or a|tojson }}": "Circular reference detected",
    },
    { moment },
  );
});
