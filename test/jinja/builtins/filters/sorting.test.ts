import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";
import { rivers } from "../../values/samples.js";

describe("sort", () => {
  prints(
    {
      '["b", "A", "a", "B"]|sort, ["b", "A", "a", "B"]|sort(true), ["b", "A", "a", "B"]|sort(case_sensitive=true)':
        "(['A', 'a', 'b', 'B'], ['b', 'B', 'A', 'a'], ['A', 'B', 'a', 'b'])",
      'rivers|sort(attribute="sea,length")|join(" ", "name")': "Danube Thames Rhine",
      'rivers|sort(attribute="absent")|join(" ", "name"), [none, none]|sort': "('Rhine Danube Thames', [None, None])",
    },
    { rivers },
  );
  refuses(
    {
      '[1, "a"]|sort': "'<' not supported between instances of 'str' and 'int'",
      'rivers|sort(attribute="source.height")': "'None' has no attribute 'height'",
    },
    { rivers },
  );
});

describe("dictsort", () => {
  prints({
    '{"b": 1, "A": 2}|dictsort, {"b": 1, "A": 2}|dictsort(by="value", reverse=true)':
      "([('A', 2), ('b', 1)], [('A', 2), ('b', 1)])",
  });
  refuses({
    '{}|dictsort(by="size")': 'You can only sort by either "key" or "value"',
  });
});

describe("groupby", () => {
  prints(
    {
      '{% for sea, members in rivers|groupby("sea") %}{{ sea }}:{{ members|length }} {% endfor %}': "Black:1 North:2 ",
      'rivers|groupby("sea", case_sensitive=true)|map(attribute="grouper")|list': "['Black', 'North', 'north']",
      '[{"k": 1}, {}]|groupby("k", default=0), (["ab", "ac"]|groupby(0))[0].list':
        "([(0, [{}]), (1, [{'k': 1}])], ['ab', 'ac'])",
    },
    { rivers },
  );
});

describe("unique", () => {
  prints(
    {
      '["a", "A", 1, 1.0, true, (1,), (1,)]|unique|list, "aA"|unique(true)|list': "(['a', 1, (1,)], ['a', 'A'])",
      'rivers|unique(attribute="sea")|join(" ", "name")': "Rhine Danube",
    },
    { rivers },
  );
  refuses({
    "[[]]|unique|list": "unhashable type: 'list'",
  });
});
