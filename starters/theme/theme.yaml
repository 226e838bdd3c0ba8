# To build on another theme and replace only some of its files:
# extends: default

# Settings that a site's site.yaml can override. Templates read them as site.KEY.
defaults:
  paginate: 10
  date_format: "%Y-%m-%d"
