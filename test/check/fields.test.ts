import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { PROJECT, SiteFolder, page } from "../support/site-folder.js";
import { findings, templateFindings } from "./findings.js";

const SITE = {
  "site.yaml": "theme: false\ntitle: Harbour\ntaxonomies: [tags]\nmenu: [{ label: Home, links: [{ target: x }] }]\n",
  "content/log/a.md": page({ title: "A", date: "2024-03-01", skipper: { name: "Kim" }, tags: ["ice"] }, "## Tide"),
  "content/log/b.md": page({ title: "B", date: "2024-03-02", Port: "Oban" }),
  "data/team.yaml": "- { name: Kim }\n- { name: Jo, role: cook }\n",
  "data/boats.yaml": "tern: { length: 9 }\n",
};

/** Each slip as `written>meant`. The template is in a branch that no page takes, so rendering it cannot fail. */
async function slips(text, others = {}, files = {}) {
  const layout = `{% if page.title == "none" %}${text}{% endif %}`;
  const found = await templateFindings({ "page.html": layout, ...others }, { ...SITE, ...files });
  return found.map((finding) => finding.replace(/.* has no '(\w+)'; did you mean "(\w+)"\?$/, "$1>$2")).join(" ");
}

test("a slip is reported at its place, with the name that was meant", async () => {
  const layout = `<h1>{{ page.titel }}</h1>\n{{ site.pages|map(attribute="skipper.nmae")|list }}`;
  expect(await templateFindings({ "page.html": layout.replace("|list", "") }, SITE)).toEqual([
    `page.html:1:13: 'page' has no 'titel'; did you mean "title"?`,
    `page.html:2:38: this value has no 'nmae'; did you mean "name"?`,
  ]);
});

describe("slips are found", () => {
  test.each([
    ["{{ site.titel }}{{ data.tem }}{{ site.tre }}", "titel>title tem>team tre>tree"],
    [
      "{{ page['titel'] }}{{ page|attr('dat') }}{{ page.readingTime }}",
      "titel>title dat>date readingTime>reading_time",
    ],
    ["{{ page.date.yaer }}{{ now.strftiem('%Y') }}{{ page.title.uper() }}", "yaer>year strftiem>strftime uper>upper"],
    ["{% if page.descripton %}{% endif %}", "descripton>description"],
    ["{{ page.parent.pages[0].skiper }}{{ site.pages[:2][-1].urk }}", "skiper>skipper urk>url"],
    ["{% for post in site.pages if post.drat %}{{ post.dat }}{% endfor %}", "drat>draft dat>date"],
    [
      "{% for m in data.team %}{{ m.rol }}{{ loop.indx }}{{ loop.previtem.nam }}{% endfor %}",
      "rol>role indx>index nam>name",
    ],
    ["{% for key, boat in data.boats.items() %}{{ boat.lenght }}{% endfor %}", "lenght>length"],
    ["{% for key, boat in data.boats|dictsort %}{{ boat.lenght }}{% endfor %}", "lenght>length"],
    ["{{ data.boats[page.slug].lenght }}{{ data.boats.get('tern').lngth }}", "lenght>length lngth>length"],
    ["{% for term in site.taxonomies.tags %}{{ term.titel }}{% endfor %}{{ page.terms.tgs }}", "titel>title tgs>tags"],
    ["{% for entry in page.toc + [] %}{{ entry.levl }}{% endfor %}", "levl>level"],
    ["{% for e in site.menu recursive %}{{ e.targt }}{{ loop(e.links) }}{% endfor %}", "targt>target"],
    ["{% set a, b = page, site %}{% with c = a.parent or b.home %}{{ c.titel }}{% endwith %}", "titel>title"],
    ["{% if page.date %}{% set p = page %}{% else %}{% set p = none %}{% endif %}{{ p.titel }}", "titel>title"],
    ["{% set ns = namespace(last=none) %}{% set ns.last = page %}{{ ns.last.dat }}{{ ns.lsat }}", "dat>date lsat>last"],
    ["{% set all = [] %}{% do all.append({'post': page}) %}{{ all[0].post.dat }}", "dat>date"],
    ["{{ (site.pages|selectattr('date')|sort(attribute='date')|reverse|first).titel }}", "titel>title"],
    ["{{ site.pages|sort(attribute='date,wieght')|rejectattr('drat') }}", "wieght>weight drat>draft"],
    ["{% for row in data.team|batch(2) %}{{ row[0].nmae }}{% endfor %}", "nmae>name"],
    [
      "{% for day, posts in site.pages|groupby('date') %}{{ day.yaer }}{{ posts[0].dat }}{% endfor %}",
      "yaer>year dat>date",
    ],
    ["{{ (site.pages|groupby('date')|last).grouper.mnth }}", "mnth>month"],
    ["{{ (site.pages|map(attribute='skipper')|first).nmae }}", "nmae>name"],
    ["{{ get_page('log/a.md').titel }}{{ (page.next|default(page)).dat }}", "titel>title dat>date"],
    ["{% macro m(a, b=site) %}{{ a.dat }}{{ b.titel }}{% endmacro %}{{ m(a=page) }}", "dat>date titel>title"],
    ["{% macro m() %}{{ caller(page) }}{% endmacro %}{% call(p) m() %}{{ p.dat }}{% endcall %}", "dat>date"],
    ["{{ image('a.png').widht }}{% set js = bundle('a.ts') %}{{ js.ulr }}", "widht>width ulr>url"],
    ["{{ bundle('a.ts').css.integirty }}", "integirty>integrity"],
    ["{{ page.title or site.titel }}{% if page.date %}{{ page.dat }}{% endif %}", "titel>title dat>date"],
    ["{% macro unused() %}{{ site.titel }}{% endmacro %}", "titel>title"],
  ])("in %s", async (text, expected) => {
    expect(await slips(text)).toBe(expected);
  });

  test("through includes, imports and blocks", async () => {
    const others = {
      "card.html": "{{ member.nmae }}",
      "macros.html": "{% macro one(p) %}{{ p.dat }}{% endmacro %}{% macro two(p) %}{{ p.lenght }}{% endmacro %}",
      "base.html": "{% for post in site.pages %}{% block row scoped %}{% endblock %}{% endfor %}{{ top.urk }}",
      "unused.html": "{% extends 'base.html' %}{% set top = page %}{% block row %}{{ post.skiper }}{% endblock %}",
    };
    const layout = `{% for member in data.team %}{% include "card.html" %}{% endfor %}
      {% import "macros.html" as m %}{% from "macros.html" import two as second %}
      {{ m.one(page) }}{{ second(data.boats.tern) }}{{ m.tow() }}`;
    expect(await slips(layout, others)).toBe("urk>url nmae>name dat>date lenght>length tow>two skiper>skipper");
  });

  test("in a page's own text, its shortcodes, its item and its paginator", async () => {
    const others = {
      "shortcodes.html": "{% macro badge(who) %}{{ who.rol }}{% endmacro %}",
      "section.html": "{{ paginator.next_ur }}",
    };
    const settings = { jinja: true, for_each: "data.team", as: "mate", permalink: "/{{ mate.name }}/" };
    const files = { "content/crew.md": page(settings, "{{ mate.nmae }} {{ badge(mate) }} `{{ page.titel }}`") };
    expect(await slips("", others, files)).toBe("nmae>name next_ur>next_url rol>role");
  });

  test("once, when rendering fails on the same slip", async () => {
    const files = { ...SITE, "site.yaml": "theme: false\njinja: { undefined: strict }\n" };
    expect(await templateFindings({ "page.html": "{{ page.titel }}" }, files)).toHaveLength(1);
  });
});

test("an MkDocs theme is held to its own views, and may count on plugins", async () => {
  const files = {
    "mkdocs.yml": "site_name: Port\ntheme: { name: sea, custom_dir: own }\n",
    "docs/index.md": "# Home",
    "themes/sea/mkdocs_theme.yml": "",
    "themes/sea/main.html": "{{ config.site_nme }}{% for item in nav %}{{ item.titel }}{% endfor %}{{ page.edit_url }}",
    "own/extra.html": "{{ posts }}",
    "themes/sea/blog.html": "{{ posts|by_plugin }}",
  };
  const { errors } = await check(new SiteFolder(files, {}).dir);
  expect(errors.map(({ message }) => message)).toEqual([
    "'posts' is undefined: nothing provides it",
    `'config' has no 'site_nme'; did you mean "site_name"?`,
    `'item' has no 'titel'; did you mean "title"?`,
  ]);
});

describe("nothing is reported", () => {
  test.each([
    "{{ page.skipper }}{{ page.port }}{{ page.hero_image }}{{ site.home.skipper.name }}{{ page.updated.yaer }}",
    "{% if page.dates is defined %}{{ page.dates }}{% endif %}{{ page.titel|default('') }}",
    "{% if 'titel' in page %}{{ page.titel }}{% endif %}{{ page.meta.get('dat') }}",
    "{{ site.pages|selectattr('dates', 'defined') }}{{ site.pages|map(attribute='titel', default='') }}",
    "{% if page.height %}{{ page.height }}{% endif %}{{ page.text or page.title }}",
    "{{ page.title.kind }}{{ data.boats.item }}{{ page.hero.titel }}{{ (page|string or page).titel }}",
    "{{ page.skippers or [page.skipper] }}{{ page.url if page.url else page.uri }}",
    "{% if page.skipper %}{% elif page.skippers %}{{ page.skippers|join }}{% endif %}",
    "{% macro m(x) %}{{ x.titel }}{% endmacro %}{{ m(page) }}{{ m({'titel': 1}) }}",
    "{% macro m(page) %}{{ page.titel }}{% endmacro %}{% for site in range(2) %}{{ site.titel }}{% endfor %}",
    "{% set d = {'name': 1} %}{% do d.update(page.meta) %}{{ d.nmae }}",
    "{% macro m(p) %}{{ m(p.next) }}{{ m(p.prev) }}{{ m([p]) }}{% endmacro %}{{ m(page) }}",
  ])("in %s", async (text) => {
    expect(await slips(text)).toBe("");
  });

  test("for what a plugin's own image() gives", async () => {
    const plugin = "export default ({ jinja }) => { jinja.globals.image = () => ({ widths: [1] }); };";
    const files = { "site.yaml": "theme: false\nplugins: [p.mjs]\n", "p.mjs": plugin };
    expect(await slips("{{ image('a.png').widths }}", {}, files)).toBe("");
  });

  test("for a key that only one page of many has, or a cascade, or a draft", async () => {
    const many = Array.from({ length: 40 }, (_, n) => [`content/many/${n}.md`, page({ title: `Page ${n}` })]);
    const files = {
      ...Object.fromEntries(many),
      "content/many/_index.md": page({ cascade: { data: 1 } }),
      "content/many/z.md": page({ title: "Z", skipper: { names: ["Jo"] }, address1: "Quay" }),
      "content/draft.md": page({ draft: true, dates: [] }),
    };
    const text = "{% for p in site.pages %}{{ p.skipper.names }}{{ p.data }}{{ p.dates }}{{ p.address2 }}{% endfor %}";
    expect(await slips(`${text}{{ page.adress1 }}`, {}, files)).toBe("adress1>address1");
  });

  test("in an installed theme, nor for a plural in the site's own theme", async () => {
    const layout = "{{ page.tag }}{{ page.titel }}";
    const themed = (folder) => ({ ...SITE, "site.yaml": "theme: sea\n", [`${folder}/sea/templates/x.html`]: layout });
    expect(await findings(themed("node_modules"))).toEqual([]);
    expect(await findings(themed("themes"))).toEqual([expect.stringContaining("has no 'titel'")]);
  });

  test("in the default theme, even as a site's own templates", async () => {
    const site = new SiteFolder({ ...SITE, "site.yaml": "title: Harbour\ntaxonomies: [tags]\n" }, {});
    fs.cpSync(`${PROJECT}themes/default/templates`, site.path("templates"), { recursive: true });
    expect((await check(site.dir)).errors).toEqual([]);
  });
});
