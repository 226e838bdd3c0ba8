# Each of these can be set in site.yaml, and for each language. See docs/themes.md.
defaults:
  menu: auto
  stylesheets: []
  icon: false
  image: false
  footer: false
  date_format: false
