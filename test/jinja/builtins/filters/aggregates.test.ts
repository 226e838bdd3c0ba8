import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";
import { rivers, text } from "../../values/samples.js";

describe("join", () => {
  prints(
    {
      '[1, none, 2.0]|join("|"), "abc"|join(0), rivers|join(", ", attribute="length")':
        "('1|None|2.0', 'a0b0c', '1233, 2850, 346')",
    },
    { rivers },
  );
});

describe("join under autoescaping", () => {
  prints(
    {
      '[text, "<br>"|safe]|join("&")': "&lt;a &amp; b&gt;&amp;<br>",
      '[text, 1]|join("<br>"|safe)': "&lt;a &amp; b&gt;<br>1",
      '[text, 1]|join("&") is escaped': "False",
    },
    { text },
    { autoescape: true },
  );
});

describe("sum, min and max", () => {
  prints(
    {
      '[1, 2.5]|sum, rivers|sum("length", 1), [[1], [2]]|sum(start=[]), []|sum': "(3.5, 4430, [1, 2], 0)",
      '["b", "A", "a"]|min, ["b", "B"]|max, ["a", "B"]|max(true), (rivers|max(attribute="length")).name':
        "('A', 'b', 'a', 'Danube')",
      "[]|min is undefined": "True",
    },
    { rivers },
  );
  refuses({
    '["a"]|sum': "unsupported operand type(s) for +: 'int' and 'str'",
    '["a"]|sum(start="")': "sum() can't sum strings",
  });
});
