import fc from "fast-check";
import { expect, test } from "vitest";
import { createMarkdown, renderMarkdown } from "../../src/markdown/converter.js";
import { protectCode, restoreCode } from "../../src/markdown/literal-code.js";
import { DEFAULTS } from "./convert.js";
import { markdownText } from "./markdown-text.js";

const md = createMarkdown(DEFAULTS);

// `¦` marks each `{` that Jinja must not see.
test.each([
  ["spans", "{{ a }} `¦{ b }}` ``¦% c ` %}`` `two\n¦# lines` {{ d }}"],
  ["a lone backtick", "a ` b {{ c }}\n\n{{ d }} `"],
  ["escaped backticks", "\\`{{ a }}\\` \\\\`¦{ b }}`"],
  ["table rows", "| a |\n|---|\n| ` {{ b }} |\n| `¦{ c }}` |"],
  ["backticks in strings", '{{ a("`") }} {{ b }} {{ c({"d": {"e": "}}`"}}) }} `¦{ f }}`'],
  ["backticks in a comment", "{# ` #} {{ a }} `¦{ b }}`"],
  ["fences", "```jinja\n¦% a %} $¦#b[@]}\n```\n{{ c }}\n~~~\n¦¦{ d }}}\n~~~\n{{ e }}"],
  ["a fence in a fence", "````\n```\n¦{ a }}\n```\n¦{ b }}\n````\n{{ c }}"],
  ["a fence without an end", "```\n¦{ a }}"],
  ["fences in lists and quotes", "- ```\n  ¦{ a }}\n- {{ b }}\n\n> ~~~\n> ¦{ c }}\n\n{{ d }}"],
  ["a fence in a call", "{% call a() %}\n```\n¦% endcall %}\n```\n{% endcall %}"],
  ["an indented fence in a call", "{% call a() %}\n    ```\n    ¦{ b }}\n\n    ¦% c %}\n    ```\n{% endcall %}"],
  ["a fence indented in a loop", "{% for a in b %}\n\n    ```\n    ¦{ c }}\n    ```\n\n{% endfor %}"],
  ["a call in raw HTML", "<div>\n{% call a() %}\n`¦{ b }}`\n~~~\n¦{ c }}\n~~~\n{% endcall %}\n</div>"],
  ["a fence in a string", '{{ a("\n```\n") }}\n\n{{ b }} `¦{ c }}`'],
  ["a tag with indented lines", '{{ a(\n\n    "b") }} {{ c }}\n\n`¦{ d }}`'],
  ["indented code", "Text\n\n    ¦% if a %}\n\n{{ b }}\n\n- item\n\n    {{ c }}"],
  [
    "an indented loop body",
    "{% for a in b %}\n\n    {% if a %}\n\n    {{ a }}\n    {% endif %}\n{% endfor %}\n\n    ¦{ c }}",
  ],
  ["indented code in a condition", "{% if a %}\n\n    ¦{ b }}\n\n{% endif %}"],
  ["code after an assignment", "{% set a = 1 %}\n\n    ¦% b %}"],
  ["raw around a fence", "{% raw %}\n```\n{{ a }}\n```\n{% endraw %}\n`¦{ b }}`"],
  ["raw on the fence's lines", "{% raw %}```\n{{ a }}\n```{% endraw %}\n\n{{ b }} `¦{ c }}`"],
  ["raw in code", "`¦% raw %}` {{ a }} `¦% endraw %}`"],
  ["scripts", "<script>\nconst a = `{{ b }}`;\n</script>"],
  ["heading ids", "## {{ a }} ¦#id}\n\nB ¦#b}\n---\n\n{# comment #}\n{#comment#}"],
  ["Windows line ends", "```\r\n¦{ a }}\r\n```\r\n\r\n{{ b }}\r\n## C ¦#c}\r\n"],
])("%s", (_, marked) => {
  expect(protectCode(md, marked.replaceAll("¦", "{")).replaceAll("\uFDD0", "¦")).toBe(marked);
});

test("the markdown filter converts protected code as it was written", () => {
  const text = "```jinja\n{{ a }}\n```\n## B {#c}";
  expect(renderMarkdown(md, protectCode(md, text))).toBe(md.render(text));
});

test("restoring gives back any text", () => {
  fc.assert(
    fc.property(markdownText, (text) => restoreCode(protectCode(md, text)) === text),
    { seed: 4, numRuns: 3000 },
  );
});
