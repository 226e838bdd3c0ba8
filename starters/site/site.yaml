title: STARTER_TITLE
description: A line about this site.

# Where the site will be published. Setting it turns on the feeds and the sitemap.
# base_url: https://example.org/

language: en
paginate: 10

# TeX between dollar signs is typeset.
markdown:
  math: true

# Pages by their paths in content/, or { title: ..., url: ... }.
menu:
  - posts/_index.md
  - about.md

# Files in static/, loaded after the theme's own.
stylesheets:
  - css/site.css
