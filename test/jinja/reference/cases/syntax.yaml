shared:
  context: { list: [1, 2] }
signs: "a \n{%- if list -%}\n b {{- 1 -}} {#- c -#} \n{%- endif %} c"
trim and lstrip:
  {
    main: "  {% if list %}\n  a\n  {%+ endif +%}\n  {# c #}\n  {{ 1 }}\n",
    options: { trimBlocks: true, lstripBlocks: true },
  }
raw: "{% raw -%} {{ a }}{% if %} {%- endraw %}"
newlines: { main: "a\r\nb\rc\n{{ 'd\ne' }}\n", options: { newlineSequence: "\r\n", keepTrailingNewline: true } }
braces in an expression: "{{ {'a': {'b': '}}'}} }}"
other delimiters:
  main: "<% for x in list -%> <%= x %><!-- c --><% endfor %>{{ x }}"
  options:
    {
      blockStartString: "<%",
      blockEndString: "%>",
      variableStartString: "<%=",
      variableEndString: "%>",
      commentStartString: "<!--",
      commentEndString: "-->",
    }
line statements:
  main: "  % for x in [1,\n 2]:\n{{ x }} %% note\n% endfor\n5 % 2"
  options: { lineStatementPrefix: "%", lineCommentPrefix: "%%" }
tokens: { main: "a\n{%- if x >= 1.5 %}{# c #}{{ 'b'|e }}{% raw %}r{% endraw %}", ask: tokens }
unclosed block: "{% for x in list %}\n{% if x %}\n"
crossed blocks: "{% for x in list %}\n{% if x %}\n{% endfor %}"
unclosed comment: "a\n{# c"
unclosed string: "\n{{ 'a }}"
unclosed bracket: "{{ (1,\n2] }}"
empty expression: "\n\n{{ }}"
assigning to a constant: "{% set true = 1 %}"
a positional argument after a keyword: "{{ f(a=1,\n2) }}"
a hyphen in a block's name: "{% block a-b %}{% endblock %}"
undeclared variables:
  {
    main: "{% set a = b %}{% for c in d %}{{ a ~ c ~ e ~ range(1) }}{% endfor %}{% macro m(f) %}{{ f ~ g }}{% endmacro %}",
    ask: variables,
  }
