shared:
  context: { tag: "<b>", off: false }
  options: { autoescape: true }
values: '{{ tag }}{{ tag|safe }}{{ [tag] }}{{ ''"'' }}{{ tag|e|e }}{{ tag|e|forceescape }}'
joining: "{{ tag ~ tag|safe }} {{ tag|safe + tag }} {{ [tag, tag|safe]|join('&') }} {{ '<i>'|safe ~ '<' }}"
macros and blocks: "{% macro m(x) %}<{{ x }}>{% endmacro %}{{ m(tag) }}{% block a %}<{{ tag }}>{% endblock %}{{ self.a() }}"
set and filter blocks: "{% set a %}<{{ tag }}{% endset %}{{ a }}{% filter replace('b', '<') %}<b>{% endfilter %}"
switched off: "{% autoescape false %}{{ tag }}{{ [tag, tag|safe]|join }}{% autoescape true %}{{ tag }}{% endautoescape %}{% endautoescape %}{{ tag }}"
decided by the render: "{% autoescape off %}{{ tag }}{{ '<' }}{% endautoescape %}{% autoescape not off %}{{ tag }}{{ tag ~ tag|safe }}{% endautoescape %}"
a macro follows its caller: "{% autoescape false %}{% macro m() %}<{{ tag }}{% endmacro %}{{ m() is escaped }}{% autoescape true %}{{ m() }}{% endautoescape %}{% endautoescape %}"
by name:
  main: "{{ tag }}{% include 'a.HTML' %}{% import 'a.HTML' as a %}{{ a.m() }}"
  a.HTML: "{{ tag }}{% macro m() %}{{ '<' }}{% endmacro %}"
  options: { autoescape: select }
trans: "{% trans %}<i>{{ tag }} 5%</i>{% endtrans %}{% trans %}5%{% endtrans %}{{ _('<') }}"
trans in the new style:
  { main: "{% trans %}<i>{{ tag }} 5%</i>{% endtrans %}{{ _('<%(a)s', a=tag) }}", options: { newstyle: true } }
plurals: "{% for n in [1, 2] %}{% trans t=tag, count=n %}one {{ t }}{% pluralize count %}{{ count }} {{ t }}{% endtrans %};{% endfor %}"
plurals with num:
  {
    main: "{% trans 'shop' num=2 %}one{% pluralize %}{{ num }} {{ context }}{% endtrans %}",
    options: { newstyle: true },
  }
a count is called once: "{% set c = cycler(1, 2) %}{% trans n=c.next() %}{{ n }} one{% pluralize %}{{ n }} many{% endtrans %}"
trimmed: "{% trans trimmed %}\n a  b \n\n c\n{% endtrans %}|{% trans notrimmed %} a\n{% endtrans %}"
a statement in trans: "{% trans %}\n{% if a %}{% endif %}{% endtrans %}"
an unknown count: "{% trans a=1 %}x{% pluralize b %}y{% endtrans %}"
