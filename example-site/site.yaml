title: Backyard Sky
description: A journal and a short guide to stargazing with bare eyes and a pair of binoculars.
base_url: https://example.org/
paginate: 4
search: true
taxonomies: [tags, authors]
feeds: [atom, rss, json]

markdown:
  typographer: true
  math: true
  marks: true
  emoji: true
  snippets: true
  wikilinks: true

jinja:
  undefined: strict

plugins:
  - plugins/light-time.js

# These are the default theme's settings.
menu: [journal/_index.md, guide/_index.md, planets/_index.md, about.md]
stylesheets: [css/site.css]
logo: icon.svg
icon: icon.svg
edit_url: https://git.example.org/sky/edit/main/content/
footer: Built with jinja-ssg. [How this site is made](/about/).

languages:
  fr:
    fallback: true
    title: Le ciel du jardin
    description: Un journal et un petit guide pour observer le ciel à l’œil nu et aux jumelles.
    menu: [journal/_index.md, guide/_index.md, about.md]
    footer: Construit avec jinja-ssg.
