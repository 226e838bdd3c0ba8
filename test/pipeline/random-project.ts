import fc from "fast-check";

const oneOf = <T>(...values: T[]) => fc.constantFrom(...values);

const MAIN = `{{ config.site_name }} {{ config.extra.port }} {{ config.theme.colour }} {{ page.title }} {{ page.edit_url }}
{% macro show(items) %}{% for item in items %}[{{ item.title }} {{ item.url|url if item.url }} {{ item.active }}
{{ item.meta.status if item.meta }} {{ show(item.children or []) }}]{% endfor %}{% endmacro %}{{ show(nav) }}
{{ page.previous_page.title }} {{ page.next_page.url }} {{ page.ancestors|map(attribute="title")|list }}
{{ page.toc|map(attribute="url")|list }} {{ extra_css }} {% trans %}Next{% endtrans %} {{ page.content }}`;

const HEAD = "INHERIT: base.yml\nsite_dir: public\n";
const BASE = `site_name: Harbour
extra: { port: !ENV [HARBOUR, North] }
theme: { name: plain, custom_dir: docs/.look }
markdown_extensions:
  admonition:
  pymdownx.snippets:
  pymdownx.emoji: { emoji_index: !!python/name:material.extensions.emoji.twemoji "" }
`;

export const PROJECT_FILES = {
  "mkdocs.yml": HEAD,
  "base.yml": BASE,
  "themes/plain/mkdocs_theme.yml": "colour: red\nsearch_index_only: true\nstatic_templates: [all.html]",
  "themes/plain/main.html": MAIN,
  "themes/plain/all.html": "{% for file in pages %}{{ file.url }} {{ file.page.title }} {% endfor %}",
  "themes/plain/a.css": "theme",
  "themes/plain/.icons/sea/wave.svg": "<svg>wave</svg>",
  "docs/.look/extra.js": "",
  "docs/index.md": "# Start\n\n[Tides](Guide/Tides.md) :sea-wave: ![](a.css)",
  "docs/Guide/Tides.md": '# Tides\n\n--8<-- "part.md"\n',
  "docs/Guide/README.md": "Read [me](../index.md).",
  "part.md": "## Part",
};

const PAGES = ["index", "README", "a", "a/index", "Guide/Tides", "Guide/README", "Guide/deep/x"].map(
  (name) => `docs/${name}.md`,
);

const OTHER_FILES = {
  "mkdocs.yml": [
    "",
    "nav: [index.md, {Sea: [{High: Guide/Tides.md}, a.md]}, {Out: 'https://example.org'}]",
    "nav: [Guide/README.md, index.md]",
    "use_directory_urls: false",
    "site_url: https://example.org/h/\nrepo_url: https://github.com/a/b",
    "exclude_docs: Guide/\nextra_css: [a.css]",
    "draft_docs: a.md\nnot_in_nav: Tides.md",
    "docs_dir: docs/Guide",
    "theme: { colour: blue, locale: de }",
    "theme: { name: absent }",
    "markdown_extensions: { toc: { permalink: true, toc_depth: 1 }, made_up: {} }",
    "plugins: [{redirects: {redirect_maps: {old.md: a.md, a.md: index.md}}}]",
    "plugins: [{search: {indexing: titles}}]",
  ].map((settings) => HEAD + settings),
  "base.yml": [BASE, BASE.replace("Harbour", "Haven"), BASE.replace("  admonition:\n", "")],
  "part.md": ["## Other part", "[a](../a.md)"],
  "docs/a.css": ["own", null],
  "docs/.look/main.html": ["{{ page.title }} {{ page.markdown }} {{ nav.pages|length }}", null],
  "docs/.look/404.html": ["{{ 'a.css'|url }} {{ nav.homepage.title }}", null],
  "docs/.look/.icons/sea/wave.svg": ["<svg>own</svg>", "<svg>other</svg>", null],
  "themes/plain/.icons/sea/calm.svg": ["<svg>calm</svg>", null],
  "themes/plain/locales/de/LC_MESSAGES/messages.po": ['msgid "Next"\nmsgstr "Weiter"', null],
  "themes/plain/mkdocs_theme.yml": ["colour: green\nsearch_index_only: true"],
};

const pageText = fc
  .tuple(
    oneOf("", "", "---\ntitle: Named\n---\n", "---\nstatus: new\n---\n", "Title: Bare\n\n"),
    oneOf("", "# One\n\n", "# Two & more\n\n", "## Low\n\n"),
    oneOf("Text.", "[a](a.md) [t](Tides.md)", ":sea-wave: :sea-calm:", "!!! note\n    ## Inner", '--8<-- "part.md"'),
  )
  .map((parts) => parts.join(""));

/** Writes `text` to `path`, removes it if that is null, renames it, or sets the variable that the settings read. */
export const PROJECT_EDIT = fc.oneof(
  { weight: 6, arbitrary: fc.record({ path: oneOf(...PAGES), text: pageText }) },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...PAGES), text: fc.constant(null) }) },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...PAGES), renameTo: oneOf(...PAGES) }) },
  { weight: 1, arbitrary: fc.record({ env: oneOf("South", "7") }) },
  {
    weight: 9,
    arbitrary: oneOf(...Object.entries(OTHER_FILES).flatMap(([path, texts]) => texts.map((text) => ({ path, text })))),
  },
);
