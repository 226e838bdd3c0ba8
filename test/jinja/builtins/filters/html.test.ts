import { describe } from "vitest";
import { prints, refuses } from "../../values/examples.js";

describe("escaping", () => {
  prints({
    '"<"|e|e, "<"|e|forceescape, none|e, "<"|safe|e':
      "(Markup('&lt;'), Markup('&amp;lt;'), Markup('None'), Markup('<'))",
    '"<p>a <!-- <b> -->\\n b&amp;c&nbsp;</p> 1 < 2"|striptags': "a b&c\u00a0 1 < 2",
  });
});

describe("xmlattr", () => {
  prints({
    '{"a": "<\\"", "b": none, "c": missing, "d": 0}|xmlattr, {"a": 1}|xmlattr(false), {}|xmlattr':
      "(' a=\"&lt;&#34;\" d=\"0\"', 'a=\"1\"', '')",
  });
  refuses({
    '{"a onload": 1}|xmlattr': "Invalid character in attribute name: 'a onload'",
    '{"a>": 1}|xmlattr': "Invalid character in attribute name: 'a>'",
  });
});

describe("urlencode", () => {
  prints({
    '"a b/é?&~!*\'()"|urlencode, 1.5|urlencode': "('a%20b/%C3%A9%3F%26~%21%2A%27%28%29', '1.5')",
    '{"q": "a b/c", "n": none}|urlencode, [("k", "é"), ("k", "é".encode("latin1"))]|urlencode':
      "('q=a+b%2Fc&n=None', 'k=%C3%A9&k=%E9')",
  });
});

describe("urlize", () => {
  prints({
    '"ex.org"|urlize(nofollow=true, target="_top", rel="me")':
      '<a href="https://ex.org" rel="me nofollow noopener" target="_top">ex.org</a>',
    '"https://example.org/long"|urlize(12)': '<a href="https://example.org/long" rel="noopener">https://exam...</a>',
    '"tel:123 tel:"|urlize(extra_schemes=["tel:"])': '<a href="tel:123" rel="noopener">tel:123</a> tel:',
  });
  refuses({
    '"a"|urlize(extra_schemes=["no colon"])': "'no colon' is not a valid URI scheme prefix.",
  });
});
