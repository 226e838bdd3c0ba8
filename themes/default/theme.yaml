# Each of these can be set in site.yaml, and for each language. See docs/default-theme.md.
defaults:
  menu: auto
  stylesheets: []
  logo: false
  icon: false
  image: false
  footer: false
  edit_url: false
  related_posts: 3
  diagrams: false
  date_format: false
