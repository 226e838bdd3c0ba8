# Enough of what Pelican, MkDocs and Sphinx give their themes for most branches to run.
SITENAME: Tides & <Times>
SITEURL: https://example.org
DEFAULT_LANG: en
FEED_DOMAIN: https://example.org
FEED_ALL_ATOM: feeds/all.xml
CATEGORY_FEED_ATOM: feeds/{slug}.xml
TAG_FEED_RSS: feeds/tag-{slug}.rss
MENUITEMS: [[Home, /], [About, /about]]
DISPLAY_PAGES_ON_MENU: true
DISPLAY_CATEGORIES_ON_MENU: true
DEFAULT_PAGINATION: 2
category: &term { name: Coast, slug: coast, url: coast.html }
tag: *term
author: *term
article: &article
  title: Spring <em>tides</em>
  url: spring.html
  lang: en
  date: { $date: "2024-03-01T10:00:00+00:00" }
  modified: { $date: "2024-04-02T08:30:00+00:00" }
  locale_date: 1 March 2024
  summary: <p>High &amp; low.</p>
  description: High "and" low
  content: <p>High &amp; low water.</p>
  category: *term
  tags: [*term]
  authors: [*term]
  translations: [{ lang: fr, url: fr/spring.html }]
articles: &articles [*article, *article]
dates: *articles
articles_page:
  {
    object_list: *articles,
    number: 1,
    has_other_pages: { $echo: true },
    has_next: { $echo: true },
    has_previous: { $echo: true },
  }
articles_paginator: { num_pages: 3, page: { $echo: true } }
tags: &terms [[coast, *articles], [bay, []]]
authors: *terms
categories: *terms
period: [2024, March]
pages:
  [{ title: About, url: about.html, page: { canonical_url: "https://example.org/about/", update_date: "2024-03-01" } }]
page:
  title: Install
  url: install/
  content: <h1>Install</h1>
  edit_url: https://example.org/edit
  canonical_url: https://example.org/install/
  meta: { source: [a.py] }
  ancestors: [{ title: Guide }]
  file: { src_path: install.md, src_uri: install.md }
  abs_url: /install/
  toc: &toc [{ title: One, url: "#one", level: 1, children: [{ title: Two, url: "#two", level: 2, children: [] }] }]
  next_page: *article
  previous_page: *article
nav:
  homepage: *article
  $list:
    - { title: Guide, active: true, is_section: true, children: [{ title: Install, url: install/, toc: *toc }] }
    - *article
nav_item: { title: Guide, children: *articles }
config:
  site_name: Tides
  repo_name: GitHub
  repo_url: https://example.org/repo
  copyright: "&copy; 2024"
  plugins: [search]
  theme:
    {
      locale: { language: en },
      highlightjs: true,
      hljs_languages: [yaml],
      navigation_depth: 3,
      shortcuts: { help: 191 },
      analytics: {},
      prev_next_buttons_location: both,
    }
extra_css: [extra.css]
extra_javascript: [extra.js]
base_url: ..
project: Tides
title: The <code>tide</code> table
docstitle: Tides 1.2
shorttitle: Tides
version: "1.2"
release: 1.2.0
copyright: 2024, Tides
language: en
encoding: utf-8
pagename: guide/install
root_doc: index
master_doc: index
builder: html
body: <p>Text</p>
toc: <ul><li>One</li></ul>
display_toc: true
show_copyright: true
show_sphinx: true
show_source: true
has_source: true
sourcename: install.rst.txt
sphinx_version: 5.3.0
sphinx_version_info: { $tuple: [5, 3, 0] }
docutils_version_info: { $tuple: [0, 19, 0] }
articles_previous_page: *article
articles_next_page: *article
toc_item: { title: One, url: "#one", level: 1, children: *toc }
navlevel: 1
html5_doctype: true
last_updated: 1 March 2024
styles: [basic.css]
css_files: [basic.css]
script_files: [doctools.js]
sidebars: [localtoc.html, relations.html, sourcelink.html, searchbox.html]
rellinks: [[genindex, General Index, I, index], [next, <b>Next</b>, N, next]]
parents: [&link { link: up.html, title: <b>Up</b> }]
prev: *link
next: *link
genindexentries: [[A, [[add, [[[true, "#add"], ["", "#add2"]], [[sub, [["", "#sub"]]]], null]]]]]
theme_sidebarwidth: 230px
theme_documentwidth: 50em
theme_body_min_width: 360
theme_body_max_width: 800
theme_navigation_depth: 4
theme_prev_next_buttons_location: both
theme_extra_nav_links: { Source: "https://example.org/repo" }
theme_github_user: tides
theme_github_repo: tides
theme_github_button: "true"
theme_github_banner: "false"
