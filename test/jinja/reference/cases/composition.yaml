shared:
  context: { who: me, list: [1, 2] }
  templates:
    base: "<{% block head %}H{% endblock %}|{% block body %}B{% block inner %}I{% endblock %}{% endblock %}>"
    part: "({{ who }}{{ x }})"
    lib: "text{% set v = 1 %}{% set _hidden = 2 %}{% macro m() %}[{{ who }}{{ x }}{{ _hidden }}]{% endmacro %}"
override: "before{% extends 'base' %}after{% block inner %}i{% endblock %}"
super twice removed:
  main: "{% extends 'middle' %}{% block head %}{{ super() }},{{ super.super() }}{% endblock %}"
  middle: "{% extends 'base' %}{% block head %}m{{ super() }}{% endblock %}"
no super: "{% block a %}{{ super() }}{% endblock %}"
self: "{% extends 'base' %}{% block body %}{{ self.head() }}{{ self['inner']() }}{{ self.nope is defined }}{% endblock %}"
a child's assignments reach the parent: { main: "{% extends 'part' %}{% set x %}!{% endset %}" }
a parent that is not chosen: "{% if not who %}{% extends 'base' %}{% endif %}t{% block head %}h{% endblock %}"
a parent that is chosen: "{% if who %}{% extends 'base' %}{% else %}{% extends 'part' %}{% endif %}t{% block head %}h{% endblock %}"
two parents: "{% extends 'base' %}{% extends 'part' %}"
a parent in a loop: "{% for x in list %}{% extends 'base' %}{% endfor %}"
an undefined parent: "{% extends nope %}"
its own parent: "{% extends 'main' %}"
an include after extends: "{% extends 'base' %}{% include 'part' %}"
a block in a false branch still overrides: "{% extends 'base' %}{% if false %}{% block head %}h{% endblock %}{% endif %}"
block twice: "{% block a %}{% endblock %}\n{% block a %}{% endblock %}"
blocks and loop variables: "{% for x in list %}{% block a %}[{{ x }}]{% endblock %}{% block b scoped %}{{ x }}{{ loop.index }}{% endblock %}{% endfor %}"
a block in a macro: "{% macro m() %}{% block a %}{{ who }}{% endblock %}{% endmacro %}{{ m()|upper }}"
required block given:
  { main: "{% extends 'form' %}{% block a %}x{% endblock %}", form: "{% block a required %} {# c #} {% endblock %}" }
required block missing: { main: "{% extends 'form' %}", form: "{% block a required %}{% endblock %}" }
required block with text: "{% block a required %}x{% endblock %}"
include sees locals: "{% for x in list %}{% include 'part' %}{% endfor %}{% with who = 'w' %}{% include 'part' %}{% endwith %}"
include without context: "{% set x = 1 %}{% include 'part' without context %}"
include keeps its assignments: "{% include 'lib' %}{{ v }}"
include from a list: "{% include ['nope', nope, 'part'] %}{% include ('no', 'ne') ignore missing %}{% include [] ignore missing %}"
include of nothing found: "{% include ['no', 'ne'] %}"
include of a missing name: "{% include 'nope' %}"
ignore missing covers one level: { main: "{% include 'outer' ignore missing %}", outer: "{% include 'nope' %}" }
include in a set block: "{% set t %}{% include 'part' %}{% endset %}{{ t|upper }}"
include of a child: { main: "{% include 'child' %}{% block head %}own{% endblock %}", child: "{% extends 'base' %}" }
endless include: "{% include 'main' %}"
import: "{% import 'lib' as l %}{{ l.m() }}{{ l.v }}{{ l._hidden }} {{ l }}"
import with context: "{% for x in list %}{% from 'lib' import m as n, v with context %}{{ n() }}{{ v }}{% endfor %}"
an import keeps the context of its time: "{% from 'lib' import m with context %}{% set x = 1 %}{{ m() }}"
imports are not exported:
  {
    main: "{% import 'outer' as o %}{{ o.m is defined }}{{ o.w }}",
    outer: "{% from 'lib' import m %}{% set w = m() %}",
  }
a module is shared:
  {
    main: "{% import 'state' as a %}{% import 'state' as b %}{% do a.l.append(1) %}{{ b.l }}",
    state: "{% set l = [] %}",
  }
a name that is not exported: "{% from 'lib' import nope %}{{ nope is defined }}{{ nope() }}"
a private name: "{% from 'lib' import _hidden %}"
endless import: "{% import 'main' as m %}"
