import { describe, expect, it } from "vitest";
import { page } from "../support/site-folder.js";
import { templateFindings } from "./findings.js";

/** The variables that are reported, each as `file name`. */
async function unprovided(templates, files = {}) {
  const found = await templateFindings(templates, files);
  return found.map((finding) => finding.replace(/:\d+:\d+: '(\w+)' is undefined.*/, " $1"));
}

describe("within a template", () => {
  it("gives the place, a suggestion and the other lines", async () => {
    const text = "{{ pgae }}\n{% for post in site.pages %}{{ psot }}{% endfor %}\n{{ pgae }}{{ stie }}";
    expect(await templateFindings({ "a.html": text })).toEqual([
      `a.html:1:4: 'pgae' is undefined: nothing provides it; did you mean "page"? (also used on line 3)`,
      `a.html:2:32: 'psot' is undefined: nothing provides it; did you mean "post"?`,
      `a.html:3:14: 'stie' is undefined: nothing provides it; did you mean "site"?`,
    ]);
  });

  it("points from a bare field to the page", async () => {
    expect(await templateFindings({ "a.html": "{{ content }}{{ date }}" })).toEqual([
      `a.html:1:4: 'content' is undefined: nothing provides it; did you mean "page.content"?`,
      `a.html:1:17: 'date' is undefined: nothing provides it; did you mean "page.date"?`,
    ]);
  });

  it.each([
    "{{ page }}{{ paginator }}{{ site }}{{ data }}{{ now }}{{ url_for }}{{ range }}{{ _('a') }}{{ self }}",
    "{% if page %}{% set x = 1 %}{% endif %}{{ x }}",
    "{% for x, y in [] if x %}{{ y }}{{ loop.index }}{% endfor %}",
    "{% macro m(x, y=x) %}{{ y }}{{ caller() }}{{ varargs }}{{ kwargs }}{{ later }}{% endmacro %}{% set later = 1 %}",
    "{% macro m() %}{{ caller(1) }}{% endmacro %}{% call(x) m() %}{{ x }}{% endcall %}",
    "{% with x = 1 %}{{ x }}{% endwith %}{% set y %}{% endset %}{{ y }}",
    "{% set x = 1 %}{% block a %}{{ x }}{{ super() }}{% endblock %}",
    "{% for x in [] %}{% block a scoped %}{% block b %}{{ x }}{% endblock %}{% endblock %}{% endfor %}",
    "{% trans n=page.pages|length %}{{ n }} page{% pluralize %}{{ n }} pages{% endtrans %}",
    "{{ x|default(1) }}{{ y|d }}{{ z is defined }}",
    "{% if x is defined and x.a %}{{ x }}{% endif %}",
    "{% if x is undefined %}{% elif x %}{% else %}{{ x }}{% endif %}",
    "{{ x if x is defined }}{{ y is not defined or y }}{{ 1 if z is undefined else z }}",
    "{% if x|default(false) %}{{ x }}{% endif %}",
    "{% if x is not defined %}{% set x = 1 %}{% endif %}{{ x }}",
  ])("allows %s", async (text) => {
    expect(await unprovided({ "a.html": text })).toEqual([]);
  });

  it.each([
    "{% for x in [] %}{% endfor %}{{ x }}",
    "{% for y in [] %}{% set x = 1 %}{% endfor %}{{ x }}",
    "{% for x in [] %}{% block a %}{{ x }}{% endblock %}{% endfor %}",
    "{% block a %}{% set x = 1 %}{% endblock %}{% block b %}{{ x }}{% endblock %}",
    "{% set x = x + 1 %}",
    "{% set x.a = 1 %}",
    "{% trans %}{{ x }}{% endtrans %}",
    "{{ x.a|default(1) }}",
    "{{ page|default(x) }}",
    "{% if x is defined %}{% else %}{{ x }}{% endif %}",
    "{% if x is defined or page %}{{ x }}{% endif %}",
  ])("reports x in %s", async (text) => {
    expect(await unprovided({ "a.html": text })).toEqual(["a.html x"]);
  });
});

describe("between templates", () => {
  it("allows what is set at an include, however deep, and nothing else", async () => {
    expect(
      await unprovided({
        "a.html": `{% set top = 1 %}{% for post in [] %}{{ loop.index }}{% include "b.html" %}{% endfor %}
          {% macro m(size) %}{% include "b.html" %}{% endmacro %}{% for apart in [] %}{% endfor %}
          {% if extra is defined %}{% include "b.html" %}{% endif %}`,
        "b.html": '{% include "c.html" %}{% include "b.html" %}',
        "c.html": "{{ top }}{{ post }}{{ loop }}{{ size }}{{ extra }}{{ page }}{{ apart }}",
      }),
    ).toEqual(["c.html apart"]);
  });

  it("gives an import the context only when it asks", async () => {
    const macros = "{% macro m() %}{{ page }}{{ x }}{{ site }}{% endmacro %}";
    const text = '{% set x = 1 %}{% import "with.html" as a with context %}{% import "without.html" as b %}';
    expect(await templateFindings({ "a.html": text, "with.html": macros, "without.html": macros })).toEqual([
      expect.stringMatching(/^without.html:1:19: 'page' is undefined.*"with context"/),
      expect.stringMatching(/^without.html:1:29: 'x' is undefined/),
    ]);
  });

  it("gives a parent what its child sets, and a child's blocks what its parents set", async () => {
    expect(
      await unprovided({
        "base.html": `{% set wide = 1 %}{{ active }}{% block body %}{% endblock %}
          {% for row in [] %}{% block row scoped %}{% endblock %}{% endfor %}`,
        "middle.html": '{% extends "base.html" %}',
        "a.html": `{% extends "middle.html" %}{% set active = 1 %}
          {% block row %}{{ row }}{% include "cell.html" %}{% endblock %}{% block body %}{{ wide }}{% endblock %}`,
        "b.html": '{% extends "base.html" %}{% set early = wide %}{% block body %}{{ row }}{% endblock %}',
        "cell.html": "{{ row }}{{ wide }}{{ active }}",
      }),
    ).toEqual(["b.html wide", "b.html row"]);
  });

  it("lets a computed name reach the templates that fit it", async () => {
    expect(
      await unprovided({
        "a.html": '{% for card in [] %}{% include "cards/" ~ card.kind ~ ".html" %}{% endfor %}',
        "cards/wide.html": "{{ card }}",
        "other.html": "{{ card }}",
      }),
    ).toEqual(["other.html card"]);
  });

  it("gives an overridden template what its override gets", async () => {
    const files = { "site.yaml": "theme: t\n", "themes/t/templates/card.html": "{{ post }}{{ lost }}" };
    const templates = { "a.html": '{% set post = 1 %}{% include "card.html" %}', "card.html": "{{ post }}" };
    expect(await unprovided(templates, files)).toEqual(["themes/t/templates/card.html lost"]);
  });

  it("does not blame others for a broken or missing template", async () => {
    expect(
      await unprovided({
        "broken.html": '{% set x = 1 %}{% include "part.html" %}{% if %}',
        "part.html": "{{ x }}",
        "a.html": '{% extends "broken.html" %}{% block a %}{{ x }}{% endblock %}',
        "b.html": '{% extends "none.html" %}{% block a %}{{ x }}{% endblock %}',
      }),
    ).toEqual([expect.stringMatching(/^b.html:1:12: there is no template/), expect.stringMatching(/^broken.html:1:/)]);
  });
});

describe("from the build", () => {
  it("gives a generator's item to its own text and layout only", async () => {
    const files = {
      "content/a.md": page({ for_each: "[1]", as: "tea", template: "tea.html", jinja: true }, "{{ tea }}"),
      "content/b.md": page({ for_each: "[]", layout: "idle" }),
    };
    const templates = { "tea.html": "{{ tea }}", "idle.html": "{{ item }}", "other.html": "{{ tea }}" };
    expect(await unprovided(templates, files)).toEqual(["other.html tea"]);
  });

  it("gives Markdown the shortcodes that are inherited", async () => {
    const templates = {
      "shortcodes.html": '{% extends "more.html" %}',
      "more.html": "{% macro note() %}{% endmacro %}",
    };
    expect(await unprovided(templates, { "content/a.md": page({ jinja: true }, "{{ note() }}") })).toEqual([]);
  });

  it("gives shortcodes to Markdown, and the page to shortcodes", async () => {
    const templates = { "shortcodes.html": "{% macro note() %}{{ page.title }}{% endmacro %}" };
    const files = {
      "content/a.md": page({ jinja: true }, "{{ note() }}{{ ntoe() }}"),
      "content/b.html": "{{ note }}",
    };
    expect(await templateFindings(templates, files)).toEqual([
      `content/a.md:4:16: 'ntoe' is undefined: nothing provides it; did you mean "note"?`,
      expect.stringMatching(/^content\/b.html:1:4: 'note' is undefined/),
    ]);
  });
});
