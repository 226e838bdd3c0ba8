import fs from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { served } from "../../serve/support.js";
import { project, usePython, warningsOf } from "../../support/mkdocs.js";
import { SiteFolder, page } from "../../support/site-folder.js";

const SHOW_NAV = `{% for item in nav recursive %}{{ item.title }}{{ "*" if item.active }}
  {%- if item.children %}({{ loop(item.children) }}){% else %}={{ item.url|url }}{% endif %} {% endfor %}`;
const PAGES = {
  "docs/z_last.md": "Text\n\n# Too late",
  "docs/API.md": "Title: Bare <b>\nOther: a\n    b\n\nText",
  "docs/user-guide/README.md": "# A & B",
  "docs/user-guide/deep/x.md": page({ title: "Named" }, "# Heading\n\n## One <two>\n\n### `a<b`"),
};
const ICONS =
  "markdown_extensions:\n  - attr_list\n  - pymdownx.emoji: { emoji_index: !!python/name:material.extensions.emoji.twemoji '' }";

/** What `template` prints on the deepest page. */
async function shown(template, settings = "") {
  const site = project(settings, PAGES, template);
  await site.build();
  return site.output("user-guide/deep/x/index.html");
}

describe("nav", () => {
  test("follows the files where none is written", async () => {
    expect(await shown(SHOW_NAV)).toBe(
      "Start=../../.. Bare <b>=../../../API/ Z last=../../../z_last/ User guide*(A &amp; B=../../ Deep*(Named*=./ ) ) ",
    );
    expect(await shown("{{ nav.pages|map(attribute='url')|join(' ') }}", "not_in_nav: /*.md")).toBe(
      "user-guide/ user-guide/deep/x/",
    );
  });

  test("has the pages, sections and links that are written", async () => {
    const nav =
      "nav: [{Home: index.md}, {A: [{B: {Mine: user-guide/deep/x.md}}, {Up: /up/}]}, API.md, {Out: 'https://a.example'}]";
    expect(await shown(SHOW_NAV, nav)).toBe(
      "Home=../../.. A*(B*(Mine*=./ ) Up=/up/ ) Bare <b>=../../../API/ Out=https://a.example ",
    );
    const around =
      "{{ page.title }} {{ page.ancestors|map(attribute='title')|list }} {{ page.parent and page.parent.parent.is_top_level }} {{ page.previous_page == nav.homepage }} {{ page.next_page.meta }} {{ nav|length }} {{ pages|length }}";
    expect(await shown(around, nav)).toBe("Mine ['B', 'A'] True True {'title': 'Bare <b>', 'other': 'a b'} 4 5");
  });
});

const REPO = "repo_url: https://github.com/a/b\n";

test.each([
  [
    "{{ base_url }} {{ 'a.css'|url }} {{ '#a'|url }} {{ '../up'|url }}",
    "",
    "../../.. ../../../a.css #a ../../../../up",
  ],
  ["{{ page.url }} {{ page.abs_url }} {{ page.canonical_url }}", "", "user-guide/deep/x/ None None"],
  [
    "{{ page.abs_url }} {{ page.canonical_url }}",
    "site_url: https://a.example/h",
    "/h/user-guide/deep/x/ https://a.example/h/user-guide/deep/x/",
  ],
  [
    "{{ config.repo_name }} {{ page.edit_url }}",
    REPO,
    "GitHub https://github.com/a/b/edit/master/docs/user-guide/deep/x.md",
  ],
  ["{{ page.edit_url }}", `${REPO}edit_uri: ''`, "None"],
  [
    "{{ page.edit_url }}",
    `${REPO}edit_uri_template: '?p={path_noext!q}'`,
    "https://github.com/a/b?p=user-guide%2Fdeep%2Fx",
  ],
  [
    "{{ page.file.src_uri }} {{ page.file.dest_uri }} {{ page.file.name }}",
    "",
    "user-guide/deep/x.md user-guide/deep/x/index.html x",
  ],
  [
    "{% for a in page.toc.items recursive %}{{ a.level }}{{ a.url }} {{ a.title }};{{ loop(a.children) }}{% endfor %}",
    "",
    "1#heading Heading;2#one One;3#ab a&lt;b;",
  ],
  [
    "{% for s in config.extra_javascript %}{{ s|script_tag }}{% endfor %}",
    "extra_javascript: [/a.mjs, {path: '//b?a&b', defer: true}]",
    '<script src="/a.mjs" type="module"></script><script src="//b?a&amp;b" defer></script>',
  ],
  ["{{ extra_css }}", "extra_css: [a.css]", "['../../../a.css']"],
  [
    "{{ config.theme.locale }} {{ config.theme.locale.language }}",
    "theme: { name: null, custom_dir: look, locale: pt_BR }",
    "pt_BR pt",
  ],
  ["{{ (config.plugins.search|attr('config')).enabled }} {{ 'tags' in config.plugins }}", "", "True False"],
  ["{% trans a='<b>' %}By %(a)s{% endtrans %}", "", "By <b>"],
])("%s", async (template, settings, expected) => {
  expect(await shown(template, settings)).toBe(expected);
});

test("the theme's own templates are about no page, and an error page links from the root", async () => {
  const template = "{{ page }} {{ 'a.css'|url }}";
  const settings =
    "site_url: https://a.example/h/\ntheme: { name: null, custom_dir: look, static_templates: [a/b.txt] }";
  const site = project(settings, { "look/404.html": template, "look/a/b.txt": template, "look/sitemap.xml": "own" });
  await site.build();
  expect(["404.html", "a/b.txt", "sitemap.xml"].map((name) => site.output(name))).toEqual([
    "None /h/a.css",
    "None ../a.css",
    "own",
  ]);
});

test("a compiled catalog translates the theme", async () => {
  const { mo } = createRequire(import.meta.url)("gettext-parser");
  const catalog = mo.compile({
    translations: { "": { Next: { msgid: "Next", msgstr: ["Nächste"] } } },
    charset: "utf-8",
    headers: {},
  });
  const file = "look/locales/de/LC_MESSAGES/messages.mo";
  const site = project(
    "theme: { name: null, custom_dir: look, locale: de_CH }",
    { [file]: catalog },
    "{% trans %}Next{% endtrans %}",
  );
  await site.build();
  expect(site.output("index.html")).toBe("Nächste");
  expect(await site.write({ [file]: "damaged" }).errors()).toMatchObject([{ path: file }]);
});

test("icons come from the theme, and only the pages that show one follow it", async () => {
  const files = {
    "look/.icons/sea/big/high-wave.svg": "<svg>1</svg>",
    "docs/a.md": "# :sea-big-high-wave:{ .x } Hi :sea-calm: 1:2-3:4",
  };
  const site = project(`${ICONS}\nplugins: []`, files);
  expect(await warningsOf(site)).toEqual(["docs/a.md: the theme has no icon :sea-calm:"]);
  expect(site.output("a/index.html")).toBe(
    '<h1 id="hi-12-34"><span class="twemoji x"><svg>1</svg></span> Hi <span class="twemoji">:sea-calm:</span> 1:2-3:4</h1>\n',
  );
  expect(await site.renderedAfter({ "look/.icons/sea/big/high-wave.svg": "<svg>2</svg>" })).toEqual(["a/index.html"]);
});

test.each([".icons/../../secret.txt", "../secret.txt", ".icons/link.svg", ".env"])(
  "a theme cannot include %s",
  async (name) => {
    const site = project(
      "",
      { "secret.txt": "secret", "look/.env": "secret", "look/.icons/a.svg": "" },
      `{% include "${name}" %}`,
    );
    fs.symlinkSync(site.path("secret.txt"), site.path("look/.icons/link.svg"));
    expect((await site.errors())[0].message).toMatch(/there is no template/);
  },
);

test("an edit to a text renders its page and the search index; one to a title, the pages that show it", async () => {
  const site = project("", { "docs/a.md": "# A", "docs/b.md": "# B" }, "{{ page.content }}{{ page.next_page.title }}");
  await site.build();
  expect(await site.renderedAfter({ "docs/b.md": "# B\n\nMore" })).toEqual([
    "b/index.html",
    "search/search_index.json",
  ]);
  expect(await site.renderedAfter({ "docs/b.md": "# C" })).toEqual([
    "a/index.html",
    "b/index.html",
    "search/search_index.json",
  ]);
});

test("an ordinary site shows its sections and listings in such a theme", async () => {
  usePython();
  const site = new SiteFolder(
    {
      "site.yaml": "title: Harbour\ntheme: sea\n",
      "themes/sea/mkdocs_theme.yml": "search_index_only: true",
      "themes/sea/main.html": `{{ config.site_name }}: ${SHOW_NAV}{{ page.content }}`,
      "content/log/a.md": page({ title: "<A>", tags: ["ice"] }, "Text"),
    },
    {},
  );
  await site.build();
  expect(site.output("log/a/index.html")).toBe("Harbour: Harbour=../.. Log*(Log=../ &lt;A&gt;*=./ ) <p>Text</p>\n");
  expect(site.output("tags/ice/index.html")).toContain('<li><a href="/log/a/">&lt;A&gt;</a></li>');
});

test("check knows MkDocs' variables, and finds dead links in the pages alone", async () => {
  const files = {
    "docs/look/main.html": `<a href="{{ base_url }}">{{ config.site_name }}</a>${SHOW_NAV}{{ page.content }}`,
    "docs/a.md": "\n![](gone.png)",
  };
  const { errors, warnings } = await check(project("theme: { name: null, custom_dir: docs/look }", files).dir);
  expect([...errors, ...warnings]).toMatchObject([{ path: "docs/a.md", line: 2 }]);
});

test("the preview follows the settings, what they inherit, the pages and the theme", async () => {
  usePython();
  const { site, textAt } = await served({
    "site.yaml": null,
    "mkdocs.yml": "INHERIT: conf/base.yml\ntheme: { name: null, custom_dir: look }",
    "conf/base.yml": "site_name: A",
    "look/main.html": "{{ config.site_name }} {{ page.title }}",
    "docs/index.md": "# One",
  });
  await textAt("/").toBe("A One");
  site.write({ "conf/base.yml": "site_name: B" });
  await textAt("/").toBe("B One");
  site.write({ "docs/new/Page.md": "# Two" });
  await textAt("/new/Page/").toBe("B Two");
  site.write({ "look/main.html": "{{ page.title }}!" });
  await textAt("/").toBe("One!");
  site.write({ "mkdocs.yml": `${site.read("mkdocs.yml")}\nnav: [Three: index.md]` });
  await textAt("/").toBe("Three!");
});
