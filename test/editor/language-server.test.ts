import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI, PROJECT, SiteFolder, page, temporaryFolder, treeOf } from "../support/site-folder.js";
import { Editor } from "./editor.js";

const FILES = {
  "site.yaml": "theme: sea\ntitle: Harbour\n",
  "themes/sea/templates/base.html": "{% block head %}{% endblock %}\n{% block main %}{% endblock %}",
  "themes/sea/templates/page.html": '{% extends "base.html" %}\n{% block main %}{% endblock %}',
  "themes/sea/templates/section.html": "",
  "themes/sea/templates/macros.html": "\n{# A link to a page. #}\n{% macro link(to, text=none) %}{% endmacro %}",
  "templates/shortcodes.html": "{% macro badge() %}{% endmacro %}",
  "templates/crew.html": '{% for member in data.team %}{% include "parts/card.html" %}{% endfor %}',
  "templates/parts/card.html": "",
  "content/log/a.md": page({ title: "Ashore", date: "2024-03-01", skipper: { name: "Kim" } }),
  "content/notes.md": page({ jinja: true }),
  "data/team.yaml": "- { name: Jo, role: cook }\n",
};
const PAGE = "templates/page.html";
const PATIENT = { timeout: 20_000 };

const start = (files = {}) => Editor.start(new SiteFolder({ ...FILES, ...files }, {}));

describe("completion", () => {
  test("offers what fits the place, however unfinished the text", async () => {
    const editor = await start();
    const cases = [
      ["{{ page.‸ }}", "skipper"],
      ["{{ page.ti‸tle }}", "title"],
      ["<a href='{{ page.‸'>x</a>\n{{ page.url }}", "url"],
      ["{% for p in site.pages %}\r\n{% if p.date and (p.skipper.‸", "name"],
      ["{% block main %}{% for m in data.team %}{{ m.‸ {% endblock main %}", "role"],
      ["{{ 1 + }}{% endif %}{% else %}{% nonsense %}{{ {'a': {'b': data.‸}} }}{# open", "team"],
      ["{% if a %}{% elif site.‸ %}", "title"],
      ["{% macro m(p) %}{{ p.‸ }}{% endmacro %}{{ m(data.team[0]) }}", "role"],
      ["{{ page.date.‸ }}", "year"],
      ["{{ page.title.‸ }}", "upper"],
      ['{{ site.pages|sort(attribute="skipper.‸', "name"],
      ["{% set crew = 1 %}{{ ‸ }}", "crew"],
      ["{{ image('a.png', ‸", "width="],
      ["{% set js = bundle('a.ts') %}{{ js.css.‸", "integrity"],
      ["{{ url_‸", "url_for"],
      ["{{ page.title | ‸ }}", "absolute_url"],
      ["{{ site.pages|map('‸') }}", "upper"],
      ["{% if page is not ‸", "defined"],
      ["{%- ‸", "endfor"],
      ['{% include "parts/‸', "parts/card.html"],
      ['{% extends "!theme/‸" %}', "!theme/page.html"],
      ['{% extends "base.html" %}{% block ‸', "head"],
      ['{% import "macros.html" as m %}{% call m.‸', "link"],
      ['{% from "macros.html" import ‸ %}', "link"],
      ['{% from "macros.html" import link %}{{ link(page, ‸) }}', "text="],
    ];
    for (const [text, name] of cases) expect(await editor.offers(text), text).toContain(name);
  });

  test("offers nothing outside tags, and no more than the value has", async () => {
    const editor = await start();
    for (const text of ["page.‸", "{# {{ page.‸ }} #}", "{% raw %}{{ page.‸ }}{% endraw %}", "{{ 'page.‸' }}"]) {
      expect(await editor.offers(text), text).toEqual([]);
    }
    const items = await editor.ask("completion", PAGE, "{{ data.team[0].ro‸ }}");
    expect(items.filter(({ kind }) => kind === items[0].kind).map(({ label, detail }) => [label, detail])).toEqual([
      ["name", '"Jo"'],
      ["role", '"cook"'],
    ]);
    expect(items[0].textEdit.range).toEqual({ start: { line: 0, character: 16 }, end: { line: 0, character: 18 } });
  });

  test("knows what a partial is given, and what a page's own text is", async () => {
    const editor = await start();
    expect(await editor.offers("{{ member.‸ }}", "templates/parts/card.html")).toContain("role");
    expect(await editor.offers("---\njinja: true\n---\n`{% if` {{ ‸", "content/notes.md")).toContain("badge");
    expect(await editor.offers("{{ ‸", "content/log/a.md")).toEqual([]);
  });

  test("survives a template that is cut off anywhere", async () => {
    const editor = await start();
    const text = `{% set a = {"k": [page, (1, 2)]} %}{% for p in a.k|sort if p %}{{ p.url ~ 'x' }}{% else %}{% endfor %}`;
    for (let end = 0; end <= text.length; end++) {
      const offered = await editor.offers(`${text.slice(0, end)}‸`);
      if (text.slice(0, end).endsWith("p.")) expect(offered).toContain("url");
    }
  });
});

test("hover shows a real value or a signature", async () => {
  const editor = await start();
  const hover = async (text) => (await editor.ask("hover", PAGE, text))?.contents.value.replace(/^ +/gm, "");
  expect(await hover("{{ page.ti‸tle }}")).toBe('title: "Ashore"');
  expect(await hover("{{ get_page('notes.md').u‸rl }}")).toBe('url: "/notes/"');
  expect(await hover("{% set t = site.title %}{{ t‸ }}")).toBe('t: "Harbour"');
  expect(await hover("{{ page.upda‸ted }}")).toBe("updated: undefined on this site");
  expect(await hover("{{ page|absolute‸_url }}")).toBe("absolute_url(url)");
  expect(await hover('{% import "macros.html" as m %}{{ m.li‸nk() }}')).toBe(
    "macro link(to, text?)\n\nA link to a page.",
  );
  expect(await hover("{{ url_‸for('a') }}")).toBe("url_for(path, hash?)");
  expect(await hover("{% for p in site.pages %}{{ loop.ind‸ex }}{% endfor %}")).toBeUndefined();
  expect(await hover("{{ page.noth‸ing }}")).toBeUndefined();
});

test("definitions are found through the theme chain", async () => {
  const editor = await start({ "themes/sea/theme.yaml": "extends: default\n" });
  const definition = async (text) => {
    const { uri, range } = await editor.ask("definition", PAGE, text);
    return `${fileURLToPath(uri).replace(`${editor.site.dir}/`, "").replace(PROJECT, "ssg/")}:${range.start.line}`;
  };
  expect(await definition('{% extends "!theme/pa‸ge.html" %}')).toBe("themes/sea/templates/page.html:0");
  expect(await definition('{% include ["x", "4‸04.html"] %}')).toBe("ssg/themes/default/templates/404.html:0");
  expect(await definition('{% extends "!theme/page.html" %}{% block ma‸in %}{% endblock main %}')).toBe(
    "themes/sea/templates/page.html:1",
  );
  expect(await definition('{% extends "!theme/page.html" %}{% block he‸ad %}')).toBe(
    "themes/sea/templates/base.html:0",
  );
  expect(await definition('{% from "macros.html" import link as a %}{{ a‸() }}')).toBe(
    "themes/sea/templates/macros.html:2",
  );
  expect(await definition("\n{% set t = 1 %}\n{{ t‸ }}")).toBe("templates/page.html:1");
});

describe("findings", () => {
  test("follow unsaved text, in other templates too, and go when it is closed", async () => {
    const editor = await start({ "templates/parts/card.html": "{{ member.role }}" });
    await editor.type(PAGE, "\n{{ page.titel }}");
    await expect
      .poll(() => editor.findings(PAGE), PATIENT)
      .toEqual([`1:8-13 'page' has no 'titel'; did you mean "title"?`]);
    await editor.type(PAGE, "{{ page.title }}");
    await expect.poll(() => editor.findings(PAGE), PATIENT).toEqual([]);
    await editor.type("templates/crew.html", '{% include "parts/card.html" %}');
    await expect
      .poll(() => editor.findings("templates/parts/card.html")?.join(), PATIENT)
      .toContain("'member' is undefined");
    await editor.close("templates/crew.html");
    await expect.poll(() => editor.findings("templates/parts/card.html"), PATIENT).toEqual([]);
  });

  test("and completion follow edits to the site, even through broken settings", async () => {
    const editor = await start();
    expect(await editor.offers("{{ page.‸")).not.toContain("port");
    editor.site.write({ "content/b.md": page({ port: "Oban" }, "[gone](gone.md)") });
    await expect.poll(() => editor.offers("{{ page.‸"), PATIENT).toContain("port");
    await expect.poll(() => editor.findings("content/b.md")?.join(), PATIENT).toContain("gone.md");
    editor.site.write({ "site.yaml": "title: [" });
    await expect.poll(() => editor.findings("site.yaml"), PATIENT).toHaveLength(1);
    expect(await editor.offers("{{ page.‸")).toContain("port");
  });
});

test("a theme outside the site is served by naming the site", async () => {
  const site = new SiteFolder({ ...FILES, "site.yaml": "theme: ../own\n", "../own/templates/page.html": "" }, {});
  const editor = await Editor.start(site, site.dir);
  expect(await editor.offers("{{ page.‸", "../own/templates/page.html")).toContain("skipper");
});

test.each([
  ["a site with no settings", "templates/content/a.html", { "data/site.yaml": "", "content/a.md": page({ port: 1 }) }],
  [
    "a theme with a sample site",
    "templates/page.html",
    {
      "theme.yaml": "",
      "templates/page.html": "",
      "example/site.yaml": "theme: ..",
      "example/content/a.md": page({ port: 1 }),
    },
  ],
])("%s is found from its file", async (_, name, files) => {
  const editor = await Editor.start(new SiteFolder(files, {}));
  expect(await editor.offers("{{ page.‸", name)).toContain("port");
});

test("the command keeps a plugin's printing out of the protocol, and leaves nothing behind", async () => {
  const plugin = 'console.log("loading"); export default () => void process.stdout.write("running");';
  const site = new SiteFolder({ ...FILES, "site.yaml": "theme: sea\nplugins: [./p.mjs]\n", "p.mjs": plugin }, {});
  const [before, scratch] = [treeOf(site.dir), temporaryFolder()];
  const server = spawn(process.execPath, [CLI, "lsp", "--stdio"], { env: { ...process.env, TMPDIR: scratch } });
  onTestFinished(() => void server.kill());
  let log = "";
  server.stderr.on("data", (chunk) => (log += String(chunk)));
  const editor = new Editor(site, server.stdout, server.stdin);
  await editor.initialize();
  expect(await editor.offers("{{ page.‸")).toContain("skipper");
  await editor.shutDown();
  await editor.exit();
  expect(await once(server, "close")).toEqual([0, null]);
  expect(log).toBe("loading\nrunning");
  expect([treeOf(site.dir), fs.readdirSync(scratch)]).toEqual([before, []]);
});
