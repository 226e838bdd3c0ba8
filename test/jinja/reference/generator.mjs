// Makes random cases from a seed: programs that mix every statement, and texts that try the lexer and parser.

const NAMES = ["a", "b", "c", "x"];
const CONTEXT = {
  a: "<A>",
  b: 2,
  two: 2,
  items: [1, 2, 3],
  pairs: [
    ["p", 1],
    ["<q>", 0],
  ],
  user: { name: "Al & Bo", tags: [] },
  yes: true,
};
/** An imported template may have no context. */
const LIBRARY_VALUES = "{% set two, items, user = 2, [4, 5], {'name': 'Cy'} %}";
const ATOMS = [
  ...NAMES,
  ...NAMES,
  "1",
  "0",
  "2.0",
  "'<s>'",
  "''",
  "none",
  "true",
  "yes",
  "user.name",
  "user.nope",
  "items[1]",
  "ns.v",
];
const FILTERS = ["e", "safe", "upper", "string", "default('<d>')", "trim", "replace('A', '<')", "forceescape"];
const PIECES = [
  ..."{{ }} {% %} {# #} {{- -}} {%- -%} {%+ +%} {#- -#} # ## ( ) [ ] { } , : . | ~ = == - * ** 1 0x1f 1.5 1e3 'a' \"\\n\" ' é".split(
    " ",
  ),
  ..."a b if else elif endif for in endfor raw endraw set endset is not and block endblock macro endmacro with upper".split(
    " ",
  ),
  ..." | | |  |\t|\n|\n|\n  |\r\n".split("|"),
];
const LAYOUT = [
  ..."{{ b }}|{{- b -}}|{{+ b }}|{# c #}|{#- c -#}|{#+ c +#}|{% set c = 1 %}|{%- set c = 1 -%}|{%+ set c = 1 +%}".split(
    "|",
  ),
  ..."{% raw %} {{ r }}\n {% endraw %}|{%- raw -%}\n r {%- endraw +%}|{% raw %}\n  {%+ endraw -%}|# set c = 1|## note|x|#".split(
    "|",
  ),
  ..." |  |\t|\n|\n|\n|\r\n|\u00a0|\f".split("|"),
];

export class Generator {
  #state;
  #blocks = [];

  constructor(seed) {
    this.#state = seed;
  }

  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  some(most, make) {
    return Array.from({ length: 1 + this.below(most) }, make).join("");
  }

  expression(place, depth = 2) {
    const inner = () => this.expression(place, depth - 1);
    if (depth === 0 || this.below(3) === 0) return this.pick([...ATOMS, ...place.specials]);
    return this.pick([
      () => `${inner()} ${this.pick(["~", "~", "and", "or", "==", "!="])} ${inner()}`,
      () => `(${inner()})|${this.pick(FILTERS)}`,
      () => `(${inner()} if ${inner()}${this.below(3) ? ` else ${inner()}` : ""})`,
      () => `((${inner()}) is ${this.pick(["defined", "none", "string", "escaped", "not number"])})`,
      () => `[${inner()}, ${inner()}]${this.pick(["", "[0]", "[::-1]", "|join('<')", "|length"])}`,
      () => `{'k': ${inner()}}${this.pick(["", ".k", ".nope"])}`,
      () => `(not ${inner()})`,
      () => `(${this.pick(["two", "1", "2.0"])} ${this.pick(["+", "-", "*", "/", "//", "%", "<", "< 3 <="])} two)`,
    ])();
  }

  body(place, changes = {}) {
    const inner = { ...place, ...changes, depth: place.depth - 1 };
    return this.some(4, () => (inner.depth > 0 && this.below(2) ? this.compound(inner) : this.simple(inner)));
  }

  simple(place) {
    const value = () => this.expression(place);
    const name = () => this.pick(NAMES);
    const scope = () => this.pick(["", " with context", " without context"]);
    const print = () => `{{ ${value()} }}`;
    return this.pick([
      print,
      print,
      () => `[{{ ${name()} }}]`,
      () => `{% set ${name()} = ${value()} %}`,
      () => `{% set ${name()}, ${name()} = ${value()}, ${value()} %}`,
      () => `{% set ns.v = ${value()} %}`,
      () => `{% trans n=two %}<{{ n }} {{ ${name()} }}{% pluralize %}{{ n }}% {{ ${name()} }}{% endtrans %}`,
      ...(place.canBreak ? [() => `{% if ${value()} %}{% ${this.pick(["break", "continue"])} %}{% endif %}`] : []),
      ...(place.canLoad
        ? [
            () =>
              `{% include ${this.pick(["'part.html'", "['nope', 'part.html']", "'nope' ignore missing"])}${this.pick(["", " with context"])} %}`,
            () => `{% import 'lib' as lib${scope()} %}{{ lib.m(${value()}) }}{{ lib.${name()} }}`,
            () => `{% from 'lib' import m as n, c as ${name()}${scope()} %}{{ n() }}`,
          ]
        : []),
    ])();
  }

  compound(place) {
    const value = () => this.expression(place);
    const name = () => this.pick(NAMES);
    const body = (changes) => this.body(place, changes);
    const maybe = (make) => (this.below(2) ? make() : "");
    const macroBody = (...specials) => body({ canBreak: false, canDefineBlock: false, specials });
    return this.pick([
      () =>
        `{% if ${value()} %}${body()}${maybe(() => `{% elif ${value()} %}${body()}`)}${maybe(() => `{% else %}${body()}`)}{% endif %}`,
      () => this.loop(place),
      () => this.loop(place),
      () => `{% with ${name()} = ${value()} %}${body()}{% endwith %}`,
      () => `{% set ${name()}${maybe(() => `|${this.pick(FILTERS)}`)} %}${body({ canDefineBlock: false })}{% endset %}`,
      () => `{% filter ${this.pick(FILTERS)} %}${body({ canDefineBlock: false })}{% endfilter %}`,
      () => `{% autoescape ${this.pick(["true", "false", "yes"])} %}${body({ canBreak: false })}{% endautoescape %}`,
      () =>
        `{% macro m(a, b=${value()}) %}${macroBody("varargs", "kwargs")}{% endmacro %}{{ m(${this.pick(["", "1", "1, b=c", "*pairs[0]", "**{'a': x}"])}) }}`,
      () =>
        `{% macro w() %}${macroBody("caller(1)")}{{ caller(a) }}{% endmacro %}{% call(${name()}) w() %}${macroBody()}{% endcall %}`,
      () => this.block(place),
    ])();
  }

  loop(place) {
    const head = this.pick([
      "x in items",
      "a in 'ab'",
      "x in []",
      "c, x in pairs",
      "b in range(1, 3)",
      "x in user",
      "x in items|select('odd')",
    ]);
    const test = this.below(3) ? "" : ` if ${this.expression({ ...place, specials: [] })}`;
    const specials = ["index", "last", "revindex", "length", "previtem", "nextitem", "cycle(1, 2)", "changed(x)"].map(
      (name) => `loop.${name}`,
    );
    const otherwise = this.below(3) ? "" : `{% else %}${this.body(place)}`;
    return `{% for ${head}${test} %}${this.body(place, { canBreak: true, specials })}${otherwise}{% endfor %}`;
  }

  block(place) {
    const name = this.pick(["one", "two", "three"]);
    if (!place.canDefineBlock || this.#blocks.includes(name)) return this.simple(place);
    this.#blocks.push(name);
    const specials = place.hasParent ? ["(super() if super is defined)"] : [];
    return `{% block ${name}${this.pick(["", " scoped"])} %}${this.body(place, { canBreak: false, specials })}{% endblock %}`;
  }

  template(changes) {
    this.#blocks = [];
    return `{% set ns = namespace(v=0) %}${this.body({ depth: 3, specials: [], canDefineBlock: true, ...changes })}`;
  }

  program() {
    const parent = this.pick(["", "", "{% extends 'base.html' %}", "{% if yes %}{% extends 'base.html' %}{% endif %}"]);
    const main = parent + this.template({ canLoad: true, hasParent: parent !== "" });
    const templates = { main };
    if (parent) templates["base.html"] = this.template({});
    if (main.includes("part.html")) templates["part.html"] = this.template({ depth: 2 });
    if (main.includes("'lib'"))
      templates.lib = `${LIBRARY_VALUES}${this.template({ depth: 1 })}{% macro m(x) %}<{{ a }}{{ c }}{{ x }}>{% endmacro %}`;
    const options = {
      autoescape: this.pick([true, false, "select"]),
      class: this.pick(["Environment", "SandboxedEnvironment"]),
      undefined: this.pick([
        "Undefined",
        "Undefined",
        "Undefined",
        "DebugUndefined",
        "ChainableUndefined",
        "StrictUndefined",
      ]),
      newstyle: this.pick([true, false]),
      finalize: this.pick([undefined, undefined, undefined, "blank"]),
    };
    return { templates, context: CONTEXT, options };
  }

  variables() {
    return { templates: { main: this.template({ canLoad: true }) }, ask: "variables" };
  }

  syntaxOptions() {
    const flag = () => this.below(2) === 0;
    const prefixes = flag() ? { lineStatementPrefix: "#", lineCommentPrefix: "##" } : {};
    return { trimBlocks: flag(), lstripBlocks: flag(), keepTrailingNewline: flag(), ...prefixes };
  }

  layout() {
    return {
      templates: { main: this.some(10, () => this.pick(LAYOUT)) },
      context: { b: 2 },
      options: this.syntaxOptions(),
    };
  }

  soup() {
    const main =
      this.pick(["", "{{ ", "{% "]) +
      this.some(7, () => this.pick(PIECES) + this.pick(["", " "])) +
      this.pick(["", " }}", " %}"]);
    return { templates: { main }, context: { b: 2 }, options: this.syntaxOptions() };
  }

  /** A program with one slip of the pen. */
  mutant() {
    const testCase = this.program();
    const words = testCase.templates.main.split(/(?<=[ (])|(?=[ )])/);
    words.splice(this.below(words.length), this.below(3), this.pick(["", this.pick(PIECES), this.pick(words)]));
    return { ...testCase, templates: { ...testCase.templates, main: words.join("") } };
  }
}

export const KINDS = ["program", "variables", "layout", "soup", "mutant"];

export function generateCases(kind, count, seed) {
  const generator = new Generator(seed);
  return Array.from({ length: count }, () => generator[kind]());
}
