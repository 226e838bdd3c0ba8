import { expect, test } from "vitest";
import { Environment, type Policies } from "../../../src/jinja/index.js";

function renderWith(policies: Partial<Policies>, expression: string) {
  const environment = new Environment();
  Object.assign(environment.policies, policies);
  return environment.fromString(`{{ ${expression} }}`).render();
}

test("truncate.leeway", () => {
  expect(renderWith({ "truncate.leeway": 0 }, "'one two three'|truncate(10)")).toBe("one...");
});

test("the urlize policies", () => {
  const policies = { "urlize.rel": null, "urlize.target": "_blank", "urlize.extra_schemes": ["tel:"] };
  expect(renderWith(policies, "'tel:1'|urlize")).toBe('<a href="tel:1" target="_blank">tel:1</a>');
});

test.each([
  [{ ensure_ascii: false, separators: [",", ":"] as const }, "{'b': 'é', 'a': 1}", '{"b":"é","a":1}'],
  [{ skipkeys: true }, "{(): 1, none: 2}", '{"null": 2}'],
  [{ default: String }, "[range(2)]", '["range(0, 2)"]'],
])("json.dumps_kwargs %o", (options, expression, json) => {
  expect(renderWith({ "json.dumps_kwargs": options }, `${expression}|tojson`)).toBe(json);
});

test("allow_nan can refuse what is not JSON", () => {
  expect(() => renderWith({ "json.dumps_kwargs": { allow_nan: false } }, "'inf'|float|tojson")).toThrow("not JSON");
});

test("what json.dumps_function writes is still made safe", () => {
  const write: Policies["json.dumps_function"] = (value, { indent }) => `<${String(value)} ${indent}>`;
  expect(renderWith({ "json.dumps_function": write }, "1|tojson(2)")).toBe("\\u003c1 2\\u003e");
});

test("environments do not share policies", () => {
  new Environment().policies["json.dumps_kwargs"].sort_keys = false;
  expect(renderWith({}, "{'b': 1, 'a': 2}|tojson")).toBe('{"a": 2, "b": 1}');
});
