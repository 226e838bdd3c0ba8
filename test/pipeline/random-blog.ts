import fc from "fast-check";
import { POSTS } from "../support/pelican.js";
import { page } from "../support/site-folder.js";

const oneOf = fc.constantFrom;
const HEAD = "title: Harbour\ntheme: old\nbase_url: https://example.org/\n";

const BASE = `{{ SITENAME }} {{ MOTTO }} {{ FEED_ALL_ATOM }} {{ output_file }}
{% for p in pages %}{{ p.url }}{{ p == page }}{% endfor %}
{% for c, _ in categories %}{{ c }}{{ c.url }}{{ c == category }}{% endfor %}
{% include "side.html" ignore missing %}{% block content %}{% endblock %}`;

/** A site with a Pelican theme. */
export const BLOG_FILES = {
  ...POSTS,
  "site.yaml": `${HEAD}paginate: 2\nlanguages: [fr]\nYEAR_ARCHIVE_SAVE_AS: "{date:%Y}.html"\n`,
  "themes/old/templates/base.html": BASE,
  "themes/old/templates/article.html":
    '{% extends "!simple/article.html" %}{% block content %}{{ super() }}{{ article.cover }}{{ article.readtime }}{% endblock %}',
  "themes/old/static/a.css": "a {}",
};

const OTHER_FILES = {
  "site.yaml": [
    BLOG_FILES["site.yaml"],
    `${BLOG_FILES["site.yaml"]}MOTTO: Onward\nauthor: Ann\nSUMMARY_MAX_LENGTH: 1\n`,
    `${BLOG_FILES["site.yaml"]}DEFAULT_DATE_FORMAT: "%Y"\nNEWEST_FIRST_ARCHIVES: false\nTHEME_STATIC_DIR: look\n`,
    `${BLOG_FILES["site.yaml"]}CATEGORY_SAVE_AS: "in/{slug}/index.html"\nUSE_FOLDER_AS_CATEGORY: false\nfeeds: [rss]\n`,
    `${HEAD}taxonomies: [categories, authors]\nDEFAULT_PAGINATION: 1\nlanguages: { fr: { fallback: true, MOTTO: Allez } }\n`,
    `${HEAD}DIRECT_TEMPLATES: [archives]\nAUTHOR_SAVE_AS: ../x\n`,
  ],
  "templates/side.html": [
    "{% for a in articles[:2] %}{{ a.title }}{{ a.summary }}{% endfor %}",
    "{% for t, all in tags %}{{ t }}{{ all|length }}{{ (all|first).title }}{% endfor %}{{ tag_cloud|map('last')|join }}",
    "{{ authors|map('first')|join }}{% for y in period_archives.year %}{{ y.url }}{{ y.dates|join }}{% endfor %}",
    "{% if dates_page %}{{ dates_page.object_list|join }}{{ dates_page.end_index() }}{{ dates_paginator.count }}{% endif %}",
    null,
  ],
  "themes/old/templates/tag.html": ["{{ tag }}{{ articles|join }}", null],
  "content/_index.md": ["Welcome.", page({ layout: "page" }, "Hello."), page({ paginate: 1 }), null],
  "content/log/_index.md": [page({ title: "Diary" }), page({ cascade: { author: "Cy", cover: "all" } }), null],
  "content/tags/ice.md": [page({ title: "Frozen", slug: "frozen" }), null],
  "content/mine.md": [page({ permalink: "/archives.html" }), page({ aliases: ["/category/log.html"] }), null],
};

const PAGES = [...Object.keys(POSTS), "content/log/a.fr.md", "content/help/d.md"];
const frontMatter = fc.record(
  {
    title: oneOf("Ash", "a & <b>"),
    date: oneOf("2023-03-01 10:30", "2024-01-01", "2022-06-07"),
    tags: fc.subarray(["ice", "Salt"]),
    categories: oneOf("Log", "Sea"),
    author: oneOf("Ann", "Bo Ek"),
    cover: oneOf("a", "b"),
    weight: fc.nat(1),
  },
  { requiredKeys: [] },
);
const body = oneOf("One two.", "# Ash\n\nOne.\n\n<!-- more -->\n\nTwo.", "# Ash\n\nOne.\n\nTwo.", "[Us](/about.md)");

export const BLOG_EDIT = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({ path: oneOf(...PAGES), text: fc.tuple(frontMatter, body).map((parts) => page(...parts)) }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      path: oneOf("content/c.md"),
      text: body.map((text) => page({ title: "Storm", date: "2024-05-03" }, text)),
    }),
  },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...PAGES), text: fc.constant(null) }) },
  { weight: 1, arbitrary: fc.record({ path: oneOf(...PAGES), renameTo: oneOf(...PAGES) }) },
  {
    weight: 9,
    arbitrary: oneOf(...Object.entries(OTHER_FILES).flatMap(([path, texts]) => texts.map((text) => ({ path, text })))),
  },
);
