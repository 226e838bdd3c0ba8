import { describe } from "vitest";
import { prints, refuses } from "../examples.js";

describe("dicts", () => {
  prints({
    '{"a": none}.get("a", 1), {}.get("a"), {}.get("a", 2)': "(None, None, 2)",
    '{% set d = {"a": 1} %}{{ d.update([("b", 2)], c=3), d.setdefault("a", 9), d.setdefault("z") }}{{ d }}':
      "(None, 1, None){'a': 1, 'b': 2, 'c': 3, 'z': None}",
    '{% set d = {"a": 1, "b": 2, "c": 3} %}{{ d.pop("a"), d.pop("x", 0), d.popitem() }}{{ d }}':
      "(1, 0, ('c', 3)){'b': 2}",
    '{"items": 1}["items"], {"items": 1}.items()|list': "(1, [('items', 1)])",
  });
  refuses({
    '{}.pop("a")': "'a'",
    '{}.update(["abc"])': "dictionary update sequence element #0 has length 3; 2 is required",
  });
});
