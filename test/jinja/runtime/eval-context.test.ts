import { expect, it } from "vitest";
import { Environment, EvalContext, selectAutoescape } from "../../../src/jinja/index.js";

const env = new Environment({ autoescape: selectAutoescape() });

it.each([
  ["a.txt", false],
  ["a.html", true],
  [undefined, true],
  [false, false],
])("escapes for %j: %j", (name, expected) => {
  expect(new EvalContext(env, name).autoescape).toBe(expected);
});

it("can be given to callFilter", () => {
  const join = (name) =>
    String(env.callFilter("join", ["<", env.callFilter("safe", ">")], [], {}, undefined, new EvalContext(env, name)));
  expect([join("a.html"), join("a.txt")]).toEqual(["&lt;>", "<>"]);
});
