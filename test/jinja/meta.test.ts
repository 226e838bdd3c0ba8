import { expect, it } from "vitest";
import { Environment, findReferencedTemplates, findUndeclaredVariables, nodes } from "../../src/jinja/index.js";

const env = new Environment();

it("finds the templates referred to, with null for a computed name", () => {
  const source =
    "{% extends 'a' %}{% block b %}{% include ['b', c] %}{% import 'd' ~ e as f %}{% from 'g' import h %}{% endblock %}";
  expect([...findReferencedTemplates(env.parse(source))]).toEqual(["a", "b", null, null, "g"]);
});

it("finds the variables that come from the context, without the globals", () => {
  const source =
    "{% set a = b %}{% for c in range(d) %}{{ a ~ c ~ loop.index }}{% endfor %}{% if e %}{% set f = 1 %}{% endif %}";
  expect([...findUndeclaredVariables(env.parse(source))].sort()).toEqual(["b", "d", "e", "f"]);
});

it("refuses a tree that no environment parsed", () => {
  expect(() => findUndeclaredVariables(new nodes.Template([]))).toThrow("environment.parse()");
});
