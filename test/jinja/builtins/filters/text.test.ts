import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";
import { text } from "../../values/samples.js";

describe("case and padding", () => {
  prints({
    '"hELLO wORLD"|capitalize, "it\'s a (well-known) <fact>"|title, none|upper, 1.0|lower':
      "('Hello world', \"It's A (Well-Known) <Fact>\", 'NONE', '1.0')",
    '"ab"|center(5), " a "|trim, "--a-"|trim("-"), "naïve co-op a_b 2"|wordcount': "('  ab ', 'a', 'a', 5)",
  });
});

describe("format and replace", () => {
  prints({
    '"%s-%03d"|format("a", 7), "%(n)s"|format(n=1), "%s"|format((1, 2))': "('a-007', '1', '(1, 2)')",
    '"aaa"|replace("a", "b", 2), 101|replace(1, none)': "('bba', 'None0None')",
  });
  refuses({
    '"%s"|format(1, n=2)': "can't handle positional and keyword arguments at the same time",
  });
});

describe("indent", () => {
  prints({
    '"a\\n\\nb\\n"|indent(2), "a\\n\\nb"|indent("> ", true, true), ""|indent(first=true)':
      "('a\\n\\n  b\\n', '> a\\n> \\n> b', '    ')",
  });
  refuses({
    "1|indent": "the input of the indent filter must be str, not int",
  });
});

describe("truncate", () => {
  prints({
    '"one two three four"|truncate(10), "one two three four"|truncate(10, true), "one two three"|truncate(10)':
      "('one...', 'one two...', 'one two three')",
    '"one two three"|truncate(9, end="…", leeway=0), "😀😀😀😀😀"|truncate(4, leeway=0)': "('one two…', '😀...')",
  });
  refuses({
    '"abc"|truncate(2)': "expected length >= 3, got 2",
  });
});

describe("markup", () => {
  prints(
    {
      '"<b>a</b>"|safe|upper|center(10)': " <B>A</B> ",
      '"<b>a</b>"|safe|replace("a", text)': "<b>&lt;a &amp; b&gt;</b>",
      'text|replace("&", "<br>"|safe)': "<br>lt;a <br>amp; b<br>gt;",
      '"<b>one two three four</b>"|safe|truncate(12, end="<")': "<b>one two&lt;",
      '"a< b"|wordwrap(2, wrapstring="<br>"|safe)': "a&lt;<br>b",
    },
    { text },
    { autoescape: true },
  );
});
