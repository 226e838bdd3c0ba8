import { describe, expect, it } from "vitest";
import { page } from "../support/site-folder.js";
import { findings, templateFindings } from "./findings.js";

const THEMED = { "site.yaml": "theme: t\n" };

describe("syntax", () => {
  it("compiles unused and overridden templates", async () => {
    expect(
      await findings({
        ...THEMED,
        "templates/unused.html": "{% block a %}{% endblock %}\n{% block a %}{% endblock %}",
        "themes/t/templates/page.html": "\n{{ 1 + }}",
      }),
    ).toEqual([
      expect.stringMatching(/^templates\/unused.html:2:\d+: block 'a' defined twice$/),
      expect.stringMatching(/^themes\/t\/templates\/page.html:2:8: /),
    ]);
  });

  it("counts front matter, and leaves code and plain Markdown alone", async () => {
    expect(
      await findings({
        "content/a.md": page({ jinja: true }, "`{{ a + }}`\n\n```\n{% if %}\n```\n{{ lost }}"),
        "content/b.html": page({ title: "B" }, "\n{{ gone }}"),
        "content/c.txt.j2": "{{ absent }}",
        "content/d.md": "{{ text + }}",
      }),
    ).toEqual([
      "content/a.md:9:4: 'lost' is undefined: nothing provides it",
      "content/b.html:5:4: 'gone' is undefined: nothing provides it",
      "content/c.txt.j2:1:4: 'absent' is undefined: nothing provides it",
    ]);
  });

  it("checks a generator that has no items, and drafts only when asked", async () => {
    const files = {
      "content/a.html": page({ for_each: "[]", as: "tea" }, "{{ tea }}{{ coffee }}"),
      "content/b.html": page({ draft: true }, "{{ cocoa }}"),
    };
    expect(await findings(files)).toEqual([expect.stringContaining("'coffee'")]);
    expect(await findings(files, { drafts: true })).toEqual([
      expect.stringContaining("'coffee'"),
      expect.stringContaining("'cocoa'"),
    ]);
  });

  it("reports a template that is not text, and goes on", async () => {
    const found = await templateFindings({ "a.html": Buffer.from([0x89, 0, 0xff, 0, 0, 1]), "b.html": "{{ lost }}" });
    expect(found).toEqual([expect.stringMatching(/^a.html:/), expect.stringContaining("'lost'")]);
  });
});

describe("filters and tests", () => {
  it("reports every unknown one, also where it would not run, and the variables near them", async () => {
    const text =
      "{{ 1|uper }}\n{% if false %}{{ 1 is evn }}{% endif %}\n{{ [lost]|map('lowr')|selectattr('a', 'zzz') }}";
    expect(await templateFindings({ "a.html": text })).toEqual([
      expect.stringMatching(/^a.html:1:\d+: no filter named 'uper'; did you mean "upper"\?$/),
      expect.stringMatching(/^a.html:2:\d+: no test named 'evn'; did you mean "even"\?$/),
      expect.stringMatching(/^a.html:3:5: 'lost' is undefined/),
      `a.html:3:15: no filter named 'lowr'; did you mean "lower"?`,
      "a.html:3:39: no test named 'zzz'",
    ]);
  });

  it("allows one only where the template has asked whether it exists", async () => {
    const text = [
      "{% if 'shout' is filter %}{{ 1|shout }}{% endif %}{{ (1 is loud) if 'loud' is test }}",
      "{% if 'shout' is not filter %}{{ 1|shout }}{% else %}{{ 1|shout }}{% endif %}",
    ].join("\n");
    expect(await templateFindings({ "a.html": text })).toEqual([expect.stringMatching(/^a.html:2:3\d: no filter/)]);
  });

  it("knows a plugin's filters and globals", async () => {
    const files = {
      "site.yaml": "theme: false\nplugins: [./plugin.mjs]\n",
      "plugin.mjs": "export default ({ jinja }) => { jinja.filters.shout = String; jinja.globals.stars = 3 }",
    };
    expect(await templateFindings({ "a.html": "{{ stars|shout }}" }, files)).toEqual([]);
  });
});

describe("references", () => {
  it("reports missing templates of every kind of tag", async () => {
    const text = [
      '{% extends "pgae.html" %}',
      '{% import "x.html" as x %}',
      '{% include ["y.html", "z.html"] %}',
      '{% include "page.html" if page else "else.html" %}',
      '{% include "!theme/page.html" %}',
    ].join("\n");
    expect(await templateFindings({ "a.html": text })).toEqual([
      'a.html:1:12: there is no template "pgae.html" in the site or its theme; did you mean "page.html"?',
      expect.stringContaining('a.html:2:11: there is no template "x.html"'),
      expect.stringContaining('a.html:3:12: there is no template "y.html" or "z.html"'),
      expect.stringContaining('a.html:4:37: there is no template "else.html"'),
      expect.stringContaining('a.html:5:12: there is no template "!theme/page.html"'),
    ]);
  });

  it("allows what may be missing", async () => {
    const text = `{% include "x.html" ignore missing %}{% include ["x.html", "page.html"] %}
      {% include [page.kind, "x.html"] %}{% include "x/" ~ page.kind %}`;
    expect(await templateFindings({ "a.html": text })).toEqual([]);
  });

  it("reports an imported name that the template lacks, once", async () => {
    const templates = {
      "macros.html": "{% macro card() %}{% endmacro %}",
      "section.html":
        '{% from "macros.html" import card, crad, extra %}\n{{ crad() }}{{ extra() if extra is defined }}',
    };
    expect(await templateFindings(templates)).toEqual([
      expect.stringMatching(/^section.html:1:\d+: .* has no macro or variable 'crad'; did you mean "card"\?$/),
    ]);
  });
});

describe("blocks", () => {
  const base = "{% block content %}{% block inner %}{% endblock %}{% endblock %}";

  it("reports a block that no parent has", async () => {
    const child = '{% extends "base.html" %}\n{% block contnet %}{% endblock %}';
    expect(await templateFindings({ "base.html": base, "a.html": child })).toEqual([
      expect.stringMatching(/^a.html:2:\d+: no parent template has a block 'contnet', .* did you mean "content"\?$/),
    ]);
  });

  it("allows a grandparent's blocks, new ones inside others, and those called through self", async () => {
    expect(
      await templateFindings({
        "base.html": base,
        "middle.html": '{% extends "base.html" %}{% block content %}{% block new %}{% endblock %}{% endblock %}',
        "a.html": `{% extends "middle.html" %}{% block inner %}{{ self.own() }}{% endblock %}
          {% block new %}{% endblock %}{% block own %}{% endblock %}`,
        "b.html": '{% if page.framed %}{% extends "base.html" %}{% endif %}{% block alone %}{% endblock %}',
      }),
    ).toEqual([]);
  });

  it("follows an override to the theme's file, and does not blame a theme for a parent that was replaced", async () => {
    expect(
      await findings({
        ...THEMED,
        "themes/t/templates/base.html": base,
        "themes/t/templates/post.html": '{% extends "base.html" %}{% block inner %}{% endblock %}',
        "themes/t/templates/frame.html": base,
        "templates/frame.html": '{% extends "!theme/frame.html" %}{% block inner %}{% endblock %}',
        "templates/base.html": "{% block content %}{% endblock %}",
        "templates/own.html": '{% extends "base.html" %}{% block inner %}{% endblock %}',
      }),
    ).toEqual([expect.stringMatching(/^templates\/own.html:1:\d+: no parent template has a block 'inner'/)]);
  });
});

describe("a fault that the build meets too", () => {
  it.each([
    ["{{ 1 + }}", /unexpected/],
    ["{{ 1|uper }}", /no filter named 'uper'/],
    ["{% if page %}{{ 1|uper }}{% endif %}", /no filter named 'uper'/],
    ["{{ pgae\n.title }}", /'pgae' is undefined/],
    ['{% include "x.html" %}', /no template "x.html"/],
    ["{{ 1 // 0 }}", /by zero/],
  ])("is said once: %j", async (text, message) => {
    const found = await templateFindings({ "page.html": text }, { "content/a.md": "A", "content/b.md": "B" });
    expect(found).toEqual([expect.stringMatching(message)]);
  });

  it("does not hide the templates' faults when it is in a source", async () => {
    expect(await templateFindings({ "a.html": "{{ lost }}" }, { "content/a.md": "---\na: [\n---\n" })).toEqual([
      expect.stringMatching(/^content\/a.md:/),
      expect.stringContaining("'lost'"),
    ]);
  });

  it("is all there is to say when it is in the settings", async () => {
    expect(await findings({ "site.yaml": "a: [" })).toEqual([expect.stringMatching(/^site.yaml:/)]);
  });
});
