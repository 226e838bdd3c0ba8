import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const MACROS = `
{% macro aside() %}<aside>{{ caller()|markdown }}</aside>{% endmacro %}
{% macro card(text) %}
    <div>

        <b>{{ text }}</b>

    </div>
{% endmacro %}
{% macro key(text) %}<kbd>{{ text }}</kbd>{% endmacro %}
{% macro loose(text) %}
  <kbd>{{ text }}</kbd>
{% endmacro %}
{% macro box() %}
<div>
    <div>
{{ caller() }}
    </div>
</div>
{% endmacro %}
{% macro red() %}<span>{{ caller() }}</span>{% endmacro %}
{% macro open() %}<div>{% endmacro %}
{% macro close() %}</div>{% endmacro %}
{% macro note(text) %}<div>

**Note:** {{ text }}

</div>{% endmacro %}
{% macro listing(text) %}## {{ text }}

\`\`\`
<div>
\`\`\`

<div>

    <i>_a_</i>
</div>{% endmacro %}
{% macro bare() %}{{ caller()|markdown|replace("<p>", "")|replace("</p>", "")|trim }}{% endmacro %}
{% macro size() %}{{ caller()|length }}{% endmacro %}
{% macro url(n) %}https://example.org/{{ n }}{% endmacro %}`;

const CARD = "<div>\n\n        <b>*a*</b>\n\n    </div>";

async function built(bodies, files = {}) {
  const pages = bodies.map((body, index) => [`content/p${index}.md`, page({ title: "T", jinja: true }, body)]);
  const site = new SiteFolder({
    "templates/shortcodes.html": MACROS,
    "templates/page.html": "{{ page.content }}",
    ...Object.fromEntries(pages),
    ...files,
  });
  const { warnings } = await site.build();
  const all = bodies.map((_, index) => site.output(`p${index}/index.html`));
  return { all, html: all[0], warnings };
}

const compact = (html) => html.replace(/\s*\n\s*/g, "");

describe("a macro's HTML", () => {
  test.each([
    ["indented", '{{ card("*a*") }}\n*b*', `${CARD}<p><em>b</em></p>`],
    ["inline", 'x {{ key("*a*") }} *b*', "<p>x <kbd>*a*</kbd> <em>b</em></p>"],
    ["in a loop", '{% for n in [1, 2] %}\n    {{ card("*a*") }}\n{% endfor %}', CARD + CARD],
    ["in a list", '- x\n- {{ card("*a*") }}', `<ul><li>x</li><li>${CARD}</li></ul>`],
    ["in a quote", '> {{ card("*a*") }}\n> x', `<blockquote>${CARD}<p>x</p></blockquote>`],
    ["in a link", '[{{ key("_a_") }}]({{ url(1) }})', '<p><a href="https://example.org/1"><kbd>_a_</kbd></a></p>'],
    ["in raw HTML", '<section>\n{{ card("*a*") }}\n</section>', `<section>${CARD}</section>`],
    ["in a body", '{% call aside() %}\n{{ card("*a*") }}\n{% endcall %}', `<aside>${CARD}</aside>`],
    ["in an attribute", "<i title='{{ key(1) }}'>x</i>", "<p><i title='<kbd>1</kbd>'>x</i></p>"],
    ["in a heading", '## The {{ loose("&") }} key', '<h2 id="the--key">The  <kbd>&amp;</kbd>  key</h2>'],
  ])("is kept: %s", async (_, body, expected) => {
    expect(compact((await built([body])).html)).toBe(compact(expected));
  });

  test("stays in its cell, with its bars and line ends", async () => {
    const { html } = await built(['| a | b |\n|-|-|\n| {{ loose("x|y") }} | z |']);
    expect(compact(html)).toContain("<td><kbd>x|y</kbd></td><td>z</td>");
  });

  test("is kept while raw HTML is off, and from an include", async () => {
    const files = { "site.yaml": "theme: false\nmarkdown: { html: false }", "templates/part.html": CARD };
    expect((await built(['<i>\n\n{% include "part.html" %}'], files)).html).toBe(`<p>&lt;i&gt;</p>\n${CARD}`);
  });

  test("reaches the page whole, whatever it holds and wherever it stands", async () => {
    const gap = fc.constantFrom("", " ", "\n", "\n\n", "\n    ", "\n\n\t", "\n\n      ");
    const text = fc.constantFrom(
      "*a*",
      "_b_ `c`",
      "# d",
      "[e](f)",
      "- g",
      "a | b",
      "```",
      "\\*",
      "https://example.org",
    );
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(fc.constantFrom("div", "section"), gap, fc.array(fc.oneof({ maxDepth: 3 }, tie("leaf"), tie("element"))))
        .map(([name, space, parts]) => `<${name}>${space}${parts.join(space)}${space}</${name}>`),
      leaf: fc
        .tuple(fc.constantFrom("p", "pre"), gap, text)
        .map(([name, space, words]) => `<${name}>${space}${words}</${name}>`),
    }));
    const place = fc.constantFrom(
      "@",
      "a\n@\nb",
      "- @",
      "> @",
      "!!! note\n    @",
      "a @ b",
      "{% call aside() %}\n@\n{% endcall %}",
    );
    const cases = fc.sample(fc.tuple(element, place), { seed: 13, numRuns: 60 });
    const macros = cases.map(([html], index) => `{% macro m${index}() %}${html}{% endmacro %}`).join("");
    const bodies = cases.map(([, where], index) => where.replace("@", `{{ m${index}() }}`));
    const { all } = await built(bodies, { "templates/shortcodes.html": MACROS + macros });
    cases.forEach(([html], index) => expect(all[index]).toContain(html));
    expect(all.join("")).not.toMatch(/[\uFDD0-\uFDEF]/);
  });
});

test.each([
  ["around a body", "{% call box() %}\n*a*\n{% endcall %}", "<div><div><p><em>a</em></p></div></div>"],
  ["in an inline body", "{% call red() %}*a*{% endcall %}", "<p><span><em>a</em></span></p>"],
  ["between two macros", "{{ open() }}\n\n*a*\n\n{{ close() }}", "<div><p><em>a</em></p></div>"],
  ["set off in HTML", '{{ note("*a*") }}', "<div><p><strong>Note:</strong> <em>a</em></p></div>"],
  ["beside HTML", '{{ listing("A") }}', '<h2 id="a">A</h2><pre><code>&lt;div&gt;</code></pre><div><i>_a_</i></div>'],
  ["that a macro has worked on", "x {% call bare() %}*a*{% endcall %}", "<p>x <em>a</em></p>"],
  ["that a macro measures", "{% call size() %}a{{ 1 }}{% endcall %}", "<p>2</p>"],
  ["with an id", "[a](#b){#b} c", '<p><a href="#b" id="b">a</a> c</p>'],
])("Markdown %s is converted", async (_, body, expected) => {
  expect(compact((await built([body])).html)).toBe(expected);
});

describe("the body of a call", () => {
  test("shares the page's headings, footnotes and references, at any depth", async () => {
    const inner = "{% call aside() %}\n## A\n\nThree[^c] [x]\n\n[y]: /y\n{% endcall %}";
    const body = `## A\n\nOne[^a] [y]\n\n<div>\n{% call aside() %}\n## A\n\nTwo[^b]\n\n[^c]: C\n\n${inner}\n{% endcall %}\n</div>\n\n[^a]: A\n[^b]: B\n\n[x]: /x`;
    const layout = "{{ page.content }}|{{ page.toc|map(attribute='id')|join(' ') }}|{{ page.word_count }}";
    const { html } = await built([body], { "templates/page.html": layout });
    expect(html.match(/>\[\d\]</g)).toEqual([">[1]<", ">[2]<", ">[3]<"]);
    expect(html.match(/class="footnotes"|href="\/[xy]"/g)).toEqual(['href="/y"', 'href="/x"', 'class="footnotes"']);
    expect(html).toMatch(/\|a a-1 a-2\|11$/);
  });

  test.each(["!!! note\n    @", "> @"])("loses the margin of %j", async (place) => {
    const margin = place.startsWith(">") ? "> " : "    ";
    const call = ["{% call aside() %}", "*a*", "", "b", "{% endcall %}"].join(`\n${margin}`);
    expect(compact((await built([place.replace("@", call)])).html)).toContain(
      "<aside><p><em>a</em></p><p>b</p></aside>",
    );
  });

  test("has its links resolved, its faults placed, and can end the summary", async () => {
    const body =
      "{{ card(1) }}\n\n{% call aside() %}\n[a](p0.md)\n\n<!-- more -->\n\n[b](gone.md) $\\nosuch$\n{% endcall %}";
    const files = {
      "site.yaml": "theme: false\nmarkdown: { math: true }",
      "templates/page.html": "{{ page.summary }}",
    };
    const { html, warnings } = await built([body], files);
    expect(compact(html)).toBe('<div><b>1</b></div><aside><p><a href="/p0/">a</a></p></aside>');
    expect(warnings.map(({ line }) => line)).toEqual([12, 12]);
  });

  test("is converted once for each level of deep nesting", async () => {
    const { html } = await built([`${"{% call aside() %}\n# A\n".repeat(30)}${"{% endcall %}\n".repeat(30)}`]);
    expect(new Set(html.match(/id="a[^"]*"/g)).size).toBe(30);
  });
});
