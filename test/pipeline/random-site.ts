import fc from "fast-check";
import { page } from "../support/site-folder.js";

const oneOf = fc.constantFrom;
const word = oneOf("Ash", "Birch", "Cedar", "Élan", "a & b");

const BASE = `{% import "macros.html" as m %}<title>{{ page.title }} {{ site.title }}</title>
{% include "nav.html" %}{% block main %}{% endblock %}{% include "extra.html" ignore missing %}
<link href="{{ url_for('site.css', hash=true) }}">{{ _("Home") }}
{% for other in page.translations %}{{ m.link(other) }}{% endfor %}{{ page.original }}
{{ page.tree_trail|join }}{{ page.tree_next }}{{ page.feeds|map(attribute="url")|join }}`;

const PAGE = `{% extends "base.html" %}{% block main %}{{ page.content }}{{ page.date|date("%d %B") }}
{% if page.prev %}{{ m.link(page.prev) }}{% endif %}{% for tag in page.terms.tags %}{{ m.link(tag) }}{% endfor %}
{{ page.related|join }}{{ page.backlinks|join }}{{ page.updated }}
{{ page.colour }}{{ page.assets|map(attribute="url")|join }}{% include page.aside ~ ".html" ignore missing %}{% endblock %}`;

const SECTION = `{% extends "base.html" %}{% block main %}{{ page.content }}
{% for item in paginator.items %}{{ m.link(item) }}{{ item.summary }}{% endfor %}{{ paginator.next_url }}
{{ page.sections|map(attribute="title")|join }}{% endblock %}`;

const MACROS = `{% set mark = site.mark|default("-") %}{% macro link(p) %}<a href="{{ p.url }}">{{ mark }}{{ p.title }}</a>{% endmacro %}`;
const CATALOG = (home) =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\nmsgid "Home"\nmsgstr "${home}"\n`;

export const STARTING_FILES = {
  "site.yaml":
    "title: Wood\ntheme: plain\nmarkdown: { snippets: true, wikilinks: true }\nbase_url: https://example.org/\npaginate: 2\nfeeds: [atom, rss, json]\nlanguages: { fr: { title: Bois, fallback: true } }\n",
  "themes/plain/templates/base.html": BASE,
  "themes/plain/templates/page.html": PAGE,
  "themes/plain/templates/section.html": SECTION,
  "themes/plain/templates/macros.html": MACROS,
  "themes/plain/templates/nav.html": "{% for entry in data.menu %}{{ entry.name }}{% endfor %}",
  "themes/plain/templates/shortcodes.html": "{% macro note(text) %}<i>{{ text }} {{ page.title }}</i>{% endmacro %}",
  "themes/plain/static/site.css": "theme",
  "themes/plain/static/_ink.scss": "a { b: c }",
  "parts/one.md": "# Part\n\n[[a]]",
  "data/menu.yaml": "- name: One\n",
  "data/trees.json": '[{ "name": "Ash", "height": 30 }, { "name": "Elm", "height": 25 }]',
  "locales/fr.po": CATALOG("Accueil"),
  "content/about.md": page({ title: "About", updated: "git" }, "See [a](log/a.md)."),
  "content/log/a.md": page({ title: "A", date: "2023-01-02", tags: ["x"] }, "First.\n\nMore."),
  "content/log/b.md": page({ title: "B", date: "2024-01-02", tags: ["x", "y"] }, "Second."),
  "content/log/c.md": page({ title: "C", jinja: true }, "{{ note(data.menu|length) }} `{{ code }}`"),
  "content/trees.md": page(
    { for_each: "data.trees", as: "tree", title: "{{ tree.name }}", jinja: true },
    "{{ tree.height }}",
  ),
};

const body = oneOf(
  "Plain.",
  '--8<-- "parts/one.md"\n\n[[b#Heading]] [[Ash]] ![[photo.txt]] [[d|deep]]',
  '```\n--8<-- "content/log/b.md:2"\n```\n\n{% filter markdown %}\n# Heading\n[[about]][^1]\n{% endfilter %}\n\n[^1]: {{ note(1) }}',
  "First.\n\nOther.",
  '!!! note\n    "Said" $\\nosuch$ :tada:\n\n=== "A"\n    {{ \'> [!TIP]\'|markdown }}\n\n<!-- more -->\n\n$$x^2$$',
  "![p](photo.txt)\n\n> # Quoted\n\n| 潮 |\n|-|\n| a | b |",
  "# Heading\n\nText [here](#heading).\n\n<!-- more -->\n\nRest.",
  "[a](/log/a.md) [b](b.md) ![p](photo.txt) [root](/about/) [trip](trip/) [term](../tags/x)",
  "{{ note(page.colour) }} {{ data.trees[0].name }}",
  "{{ get_page('about.md').title }} {{ site.pages|length }}",
  "{{ _('Home') }} {{ site.title }} {{ page.parent.feed_url }} {{ 'colour' in page }} {{ url_for('site.css', hash=true) }}",
  "{{ get_page('log/b.md').word_count }} {{ [1, 2, 3, 4]|random }}",
);

const frontMatter = fc.record(
  {
    title: word,
    date: oneOf("2022-05-06", "2024-03-01", "2024-03-02 10:00", "2999-01-01"),
    tags: fc.subarray(["x", "Y", "z"]),
    weight: fc.nat(2),
    colour: word,
    aside: oneOf("left", "right"),
    jinja: fc.boolean(),
  },
  { requiredKeys: [] },
);

const unusual = oneOf(
  ...Array.from({ length: 8 }, () => ({})),
  { draft: true },
  { render: false },
  { published: false, url: "/moved/" },
  { sitemap: false, updated: "git" },
  { related: "mine" },
  { slug: "moved" },
  { aliases: ["/old/", "/older.html"] },
  { layout: "post" },
  { permalink: "/{{ page.slug }}-{{ page.title|length }}/" },
  { date: "never" },
  { summary: "Written", updated: "2024-06-01" },
  { paginate: { size: 1, over: "data.trees" } },
  { for_each: "data.trees|map(attribute='name')", render: false },
);

const sectionKeys = oneOf(
  {},
  { sort_by: "-title" },
  { paginate: 1 },
  { cascade: { updated: "git" } },
  { draft: true },
  { cascade: { colour: "green", layout: "post" } },
  { cascade: { jinja: true, permalink: "/p/{{ page.source|slugify }}/" } },
  { paginate: { size: 2, over: "site.pages" } },
);

const PAGES = [
  "about.md",
  "about.fr.md",
  "log/a.md",
  "log/b.md",
  "log/c.md",
  "log/a.fr.md",
  "log/trip/index.md",
  "log/deep/d.md",
].map((name) => `content/${name}`);

/** Files with the texts that each may be given. */
const OTHER_FILES = {
  "site.yaml": [
    STARTING_FILES["site.yaml"],
    "title: Timber\ntheme: plain\nbase_url: https://example.org/\npaginate: 2\nlanguages: { fr: { title: Bois } }\n",
    "title: Wood\ntheme: plain\nmark: '*'\nbase_url: https://example.org/\ntaxonomies: [tags, colour]\n",
    "title: Wood\ntheme: plain\nbase_url: https://example.org/sub/\ntimezone: Asia/Tokyo\n",
    "theme: plain\nmarkdown: { typographer: true }\njinja: { trim_blocks: true }\nignore: [content/log/b.md]\n",
    "title: Wood\ntheme: plain\nbase_url: https://example.org/\nlanguages: { fr: { mark: '+', paginate: 1 } }\n",
    "theme: plain\nlanguages: [fr]\nnav: [log/b.md, Group: [First: log/a.md, about.md, Out: /out/]]\n",
    "theme: plain\nlanguages: [fr]\n\nnav: [Group: [about.md, log/c.md, log/a.md], log/a.md#heading, gone.md]\n",
    "theme: plain\nlanguage: de\nmarkdown: { math: true, emoji: true, typographer: true }\n",
    "theme: plain\nmarkdown: { typographer: true }\nlanguages: { fr: {} }\n",
    "theme: plain\nmarkdown: { snippets: true, wikilinks: true }\nignore: [parts/two.md]\n",
    "title: [",
  ],
  "data/menu.yaml": ["- name: One\n- name: Two\n", "- { name: One, unused: 1 }\n", "- [", null],
  "data/menu.schema.yaml": ["items: { required: [name] }\n", "maxItems: 1\n", "type: lst\n", null],
  "content/log/_schema.yaml": ["required: [title]\n", "properties: { weight: { maximum: 1 } }\n", "a: 1\n", null],
  "data/trees.json": [
    '[{ "name": "Oak", "height": 9 }, { "name": "Ash", "height": 30 }]',
    '[{ "name": "Ash", "height": 31 }]',
    '[{ "height": 30, "name": "Ash" }, { "name": "Elm", "height": 25.0 }]',
  ],
  "data/keys.yaml": ["2024: leap\nb: [{ c: 1 }]", "b: [{ c: 2024-01-01 }]\n'2024': text", null],
  "static/print.scss": ['@use "ink";', "a { b: $none }", null],
  "themes/plain/static/_ink.scss": ["a { b: c }", '@warn "faint"; a { b: d }'],
  "content/terms.html": [
    page(
      { for_each: "site.taxonomies.tags", title: "On {{ item.title }}" },
      "{{ item.pages|join }} {{ item.next }} {{ item.feed_url }}",
    ),
    page({ for_each: "site.tree", title: "In {{ item.title }}" }, "{{ item.next }} {{ item.children|join }}"),
    page({ for_each: "data.trees[0].items()", title: "{{ item[0] }}" }, "{{ item|pprint }}"),
    null,
  ],
  "parts/one.md": ['# Other\n\n--8<-- "parts/two.md"', "[[c]] {{ page.title }}", null],
  "parts/two.md": ["[b](/log/b/)", '--8<-- "parts/one.md"', null],
  "templates/markdown/link.html": ["{{ node.url }} {{ page.title }}", "{{ node.html }}{{ data.menu|length }}", null],
  "themes/plain/templates/markdown/heading.html": ["{{ node.id }} {{ page.colour }}", "{{ 1 / page.weight }}", null],
  "locales/fr.po": [CATALOG("Maison"), CATALOG("Accueil"), null],
  "static/site.css": ["a {}", "b {}", null],
  "static/old": ["a file where a folder may go", null],
  "static/feed.xml": ["mine", null],
  "static/log/index.html": ["mine", null],
  "content/log/photo.txt": ["one", "two", null],
  "content/log/trip/photo.txt": ["one", null],
  "content/log/trip/map.html": ["<p>Map", "{{ x }}<script></script>", "{{ page.title }}", null],
  "content/tags/y.md": ["Of y", page({ title: "Why", slug: "why" }), null],
  "content/404.md": ["Lost", null],
  "content/robots.txt.jinja": ["{{ site.title }}\n", "{{ site.pages|map(attribute='url')|join(' ') }}\n", null],
  "content/years.html": [
    page(
      { for_each: "site.pages|selectattr('date')|groupby('date.year')", title: "{{ item.grouper }}" },
      "{{ item.list|map(attribute='title')|join }}",
    ),
    '{% extends "base.html" %}{% block main %}{{ get_page("log/a.md").content }}{% endblock %}',
    null,
  ],
  "templates/nav.html": [
    "own",
    "{{ site.home.sections|map(attribute='title')|join }}",
    "{% for e in site.tree recursive %}{{ e }}{{ e.url }}{{ e in page.tree_trail }}{{ loop(e.children) }}{% endfor %}",
    "{% for e in page.tree_trail %}{{ e.prev }}{{ e.parent }}{% endfor %}{{ site.home.has_posts }}{{ site.has_nav }}",
    "{% if %}",
    "{{ 1 / page.weight|default(1) }}",
    null,
  ],
  "templates/extra.html": [
    "extra",
    "{{ page.toc|length }} {{ page.meta }}",
    "{{ site|pprint }} {{ data|pprint }} {{ page.meta|tojson }}",
    "{% for parent, pages in site.pages|groupby('parent') %}{{ parent }}{{ pages|sort }}{{ page in pages }}{% endfor %}",
    "{{ site.taxonomies.tags[:2] }} {{ page.ancestors }} {{ page.all_pages|map(attribute='summary')|join }}",
    "{{ (get_page('about.fr.md') or page).content }} {{ data['keys'] == data.trees }} {{ data.trees|unique(attribute='name')|list }}",
    "{{ url_for('tags/', hash=page.kind == 'home') if site.taxonomies.tags }} {{ paginator.urls if paginator }}",
    Buffer.from("café", "latin1"),
    "café",
    null,
  ],
  "templates/left.html": ["left", "{{ page.next.title if page.next }}", null],
  "templates/post.html": ["post {{ page.content }}", null],
  "templates/404.html": ["none of {{ site.pages|length }}", null],
  "templates/base.html": ['{% extends "!theme/base.html" %}{% block main %}over{% endblock %}', null],
  "templates/shortcodes.html": ["{% macro note(text) %}<b>{{ text }}</b>{% endmacro %}", null],
  "templates/macros.html": [
    "{% set n = namespace(calls=0) %}{% macro link(p) %}{% set n.calls = n.calls + 1 %}{{ n.calls }}{{ p.url }}{% endmacro %}",
    null,
  ],
  "themes/plain/templates/nav.html": ["{{ data.menu|tojson if data.menu }}", "{{ data.keys()|list }}"],
};

const SECTIONS = ["", "log/", "tags/", "tags/x/"].map((folder) => `content/${folder}_index.md`);

const pageText = fc.tuple(frontMatter, unusual, body).map(([usual, rare, text]) => page({ ...usual, ...rare }, text));
const sectionText = fc.tuple(word, sectionKeys, body).map(([title, keys, text]) => page({ title, ...keys }, text));
const bodyEdit = body.map((text) => page({ title: "A", date: "2023-01-02", tags: ["x"] }, text));

/** Writes `text` to `path`, removes it if that is null, renames it, or commits it. */
export const EDIT = fc.oneof(
  { weight: 2, arbitrary: fc.record({ path: oneOf("content"), commitOn: oneOf("2021-01-01", "2025-02-02") }) },
  { weight: 5, arbitrary: fc.record({ path: oneOf(...PAGES), text: pageText }) },
  { weight: 3, arbitrary: fc.record({ path: oneOf("content/log/a.md"), text: bodyEdit }) },
  { weight: 3, arbitrary: fc.record({ path: oneOf(...SECTIONS), text: sectionText }) },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...PAGES, "content/trees.md"), text: fc.constant(null) }) },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...PAGES), renameTo: oneOf(...PAGES) }) },
  {
    weight: 1,
    arbitrary: oneOf(
      { path: "content/log", renameTo: "content/diary" },
      { path: "content/diary", renameTo: "content/log" },
    ),
  },
  {
    weight: 9,
    arbitrary: oneOf(...Object.entries(OTHER_FILES).flatMap(([path, texts]) => texts.map((text) => ({ path, text })))),
  },
);

/** The flags of one build. */
export const FLAGS = fc.oneof(
  { weight: 6, arbitrary: fc.constant({}) },
  { weight: 1, arbitrary: oneOf({ drafts: true }, { future: true }, { baseUrl: "/b/" }, { output: "elsewhere" }) },
);
