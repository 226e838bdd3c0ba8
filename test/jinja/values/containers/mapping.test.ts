import { expect, test } from "vitest";
import { freezeMap, Mapping } from "../../../../src/jinja/values/containers/mapping.js";
import { render } from "../examples.js";

class Recorded extends Mapping {
  readonly reads: unknown[] = [];

  get(key: unknown) {
    this.reads.push(key);
    return key === "a" ? 1 : undefined;
  }

  keys() {
    this.reads.push("all keys");
    return ["a"];
  }
}

test.each([
  ["an object", { a: 1 }],
  ["an object without a prototype", Object.assign(Object.create(null), { a: 1 })],
  ["a Map", new Map([["a", 1]])],
  ["a Mapping", new Recorded()],
])("%s is a dict", (_, d) => {
  const source = "d, d.a, d.get('b'), 'a' in d, d == {'a': 1}, d is mapping, d|length, d.items()|list";
  expect(render(source, { d })).toBe("({'a': 1}, 1, None, True, True, True, 1, [('a', 1)])");
});

test("reading one key of a Mapping does not list the others", () => {
  const d = new Recorded();
  render("d.a, d['b'], d.get('c'), 'e' in d", { d });
  expect(d.reads).toEqual(["a", "b", "c", "e"]);
});

test.each([
  ["value.update(a=2)", Object.freeze({ a: 1 })],
  ["value.pop('a')", freezeMap(new Map([["a", 1]]))],
  ["value.clear()", new Recorded()],
  ["value.append(1)", Object.freeze([])],
  ["value.add(1)", Object.freeze(new Set())],
])("%s needs a copy of what is read-only", (source, value) => {
  expect(() => render(source, { value })).toThrow("is read-only; change a copy of it");
  expect(render(source.replace("value", "value.copy()"), { value })).toMatch(/^(None|1)$/);
});

test("a plain object takes only text as a key", () => {
  expect(() => render("d.update({1: 2})", { d: {} })).toThrow("takes only str keys, not int");
});
