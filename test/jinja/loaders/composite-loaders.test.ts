import { expect, it } from "vitest";
import {
  ChoiceLoader,
  DictLoader,
  Environment,
  FunctionLoader,
  PrefixLoader,
  TemplateNotFound,
  TemplateSyntaxError,
} from "../../../src/jinja/index.js";
import { errorOf } from "../setup.js";

it("chooses the first loader that has the name", () => {
  const loader = new ChoiceLoader([
    new DictLoader({ b: "1", bad: "{{" }),
    new DictLoader(
      new Map([
        ["a", "2"],
        ["b", "3"],
        ["bad", ""],
      ]),
    ),
  ]);
  const env = new Environment({ loader });
  expect(["a", "b"].map((name) => env.getTemplate(name).render())).toEqual(["2", "1"]);
  expect([loader.getSource(env, "a")[0], env.listTemplates()]).toEqual(["2", ["a", "b", "bad"]]);
  expect(() => env.getTemplate("bad")).toThrow(TemplateSyntaxError);
  expect(() => env.getTemplate("constructor")).toThrow(TemplateNotFound);
});

it("picks a loader by prefix, and reports the whole name", () => {
  const env = new Environment({
    loader: new PrefixLoader({ blog: new DictLoader({ "x:y": "post" }) }, { delimiter: ":" }),
  });
  expect([env.getTemplate("blog:x:y").render(), env.listTemplates()]).toEqual(["post", ["blog:x:y"]]);
  for (const name of ["blog:z", "shop:x", "blog"])
    expect(errorOf(() => env.getTemplate(name)).templates).toEqual([name]);
});

it("loads through a function", () => {
  let version = 0;
  const env = new Environment({
    loader: new FunctionLoader((name) => ({ a: "A", b: [`${++version}`, "b.txt", () => false] })[name]),
  });
  expect(["a", "b", "b", "a"].map((name) => env.getTemplate(name).render())).toEqual(["A", "2", "3", "A"]);
  expect(() => env.getTemplate("c")).toThrow(TemplateNotFound);
  expect(() => env.listTemplates()).toThrow("cannot iterate");
});
