import { expect, it } from "vitest";
import { passContext, passEnvironment, passEvalContext, Template, Undefined } from "../../../src/jinja/index.js";
import { environmentWith } from "../setup.js";

/** The context that `see()` is given in the template. */
function contextIn(source, variables = {}) {
  let seen;
  const see = passContext((context) => (seen = context));
  environmentWith({ main: source, base: "{% block a %}base{% endblock %}" })
    .getTemplate("main")
    .render({ ...variables, see });
  return seen;
}

it("tells given, assigned and exported variables apart", () => {
  const context = contextIn("{% set a, _b = 1, 2 %}{% import 'base' as c %}{% set _ = see() %}", { a: 0, d: null });
  expect([context.name, context.parent.a, context.vars.a, context.getAll().a]).toEqual(["main", 0, 1, 1]);
  expect([context.getExported(), [...context.exportedVars]]).toEqual([{ a: 1 }, ["a"]]);
  expect([context.get("d", 5), context.get("e", 5), context.has("range"), context.has("toString")]).toEqual([
    null,
    5,
    true,
    false,
  ]);
  expect(context.resolve("e")).toBeInstanceOf(Undefined);
  expect(context.items()).toEqual(context.keys().map((key, index) => [key, context.values()[index]]));
  expect([context.globalsKeys.has("range"), context.globalsKeys.has("a")]).toEqual([true, false]);
});

it("has what a loop or block assigned, but not the loop's item", () => {
  const context = contextIn("{% for x in [1] %}{% set y = x %}{% set _ = see() %}{% endfor %}");
  expect([context.get("x"), context.get("y")]).toEqual([undefined, 1]);
  expect(contextIn("{% block a %}{% set z = 2 %}{% set _ = see() %}{% endblock %}").get("z")).toBe(2);
});

it("lists each block's definitions, the child's first", () => {
  const context = contextIn("{% extends 'base' %}{% set _ = see() %}{% block a %}child{% endblock %}");
  expect(context.blocks.a.map((block) => [...block(context)].join(""))).toEqual(["child", "base"]);
});

it("calls macros for the host", () => {
  const context = contextIn("{% macro m(a, b) %}{{ a }}{{ b }}{% endmacro %}{% set _ = see() %}");
  expect(context.call(context.get("m"), [1], { b: 2 })).toBe("12");
});

it("is a read-only dict to a template", () => {
  const variables = { a: 1, all: passContext((context) => context) };
  expect(new Template("{{ all().a }} {{ 'a' in all() }} {{ all().environment is defined }}").render(variables)).toBe(
    "1 True False",
  );
});

it("gives functions the EvalContext or the environment", () => {
  const template = new Template(
    "{{ escaping() }}{% autoescape true %}{{ escaping() }}{% endautoescape %}{{ escaping() }} {{ start() }}",
  );
  const escaping = passEvalContext(({ autoescape }) => Number(autoescape));
  expect(template.render({ escaping, start: passEnvironment((env) => env.blockStartString) })).toBe("010 {%");
});
