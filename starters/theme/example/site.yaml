title: STARTER_TITLE
base_url: https://example.org/
theme: ..

# A misspelt name in a template is an error here, instead of empty text.
jinja:
  undefined: strict
