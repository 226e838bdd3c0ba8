import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";
import { rivers } from "../../values/samples.js";

describe("map", () => {
  prints(
    {
      'rivers|map(attribute="name")|join, rivers|map(attribute="source.height", default=0)|list':
        "('RhineDanubeThames', [2345, 1078, 0])",
      '["a b"]|map("replace", " ", new="-")|list, none|map("upper")|list': "(['a-b'], [])",
      '"A" in ["a"]|map("upper")|map("trim"), "-".join([1, 2]|map("string"))': "(True, '1-2')",
    },
    { rivers },
  );
  refuses({
    '[1]|map("nope")|list': "No filter named 'nope'.",
    '[1]|map("constructor")|list': "No filter named 'constructor'.",
    "[1]|map|list": "map requires a filter argument",
    '[1]|map(attribute="a", other=1)|list': "Unexpected keyword argument 'other'",
  });
});

describe("select and reject", () => {
  prints(
    {
      'range(6)|select("odd")|list, range(6)|reject("in", [1, 2])|list, range(6)|select(">", 3)|list':
        "([1, 3, 5], [0, 3, 4, 5], [4, 5])",
      'rivers|selectattr("source")|map(attribute="name")|list': "['Rhine', 'Danube']",
      'rivers|rejectattr("length", "lt", 1000)|map(attribute="name")|list': "['Rhine', 'Danube']",
    },
    { rivers },
  );
  refuses({
    '[1]|select("toString")|list': "No test named 'toString'.",
    "[1]|selectattr|list": "Missing parameter for attribute name",
  });
});

describe("laziness", () => {
  prints({
    'range(10 ** 12)|map("string")|select("eq", "3")|first': "3",
    '[1, "a"]|map("abs")|first': "1",
  });
});
