import { expect, test } from "vitest";
import { Environment } from "../../../src/jinja/index.js";
import { render, renderAsync } from "../values/examples.js";

async function* arriving() {
  yield* [3, 1, 3, 2];
}

test.each([
  "list",
  "first",
  "join('-')",
  "sum",
  "min",
  "max",
  "sort",
  "reverse|list",
  "unique|list",
  "batch(3)|list",
  "slice(2)|list",
  "groupby('real')",
  "map('string')|list",
  "select('odd')|list",
  "reject('odd')|list",
  "selectattr('real', 'gt', 1)|list",
  "rejectattr('imag')|map('abs')|sort",
])("%s takes an async iterable", async (filter) => {
  const expected = render(`items|${filter}`, { items: [3, 1, 3, 2] });
  expect(await renderAsync(`items|${filter}`, { items: arriving() })).toBe(expected);
});

test("map and select wait for the filters and tests that they apply", async () => {
  const environment = new Environment({ enableAsync: true });
  environment.filters.double = async (n: number) => n * 2;
  environment.tests.small = async (n: number) => n < 5;
  const template = environment.fromString("{% for n in [1, 2, 3]|map('double')|select('small') %}{{ n }}{% endfor %}");
  expect(await template.renderAsync()).toBe("24");
});

test("first reads no further, and leaves the rest", async () => {
  const source = "items|select('lt', 3)|first, items|list";
  expect(await renderAsync(source, { items: arriving() })).toBe("(1, [3, 2])");
  expect(render(source, { items: [3, 1, 3, 2].values() })).toBe("(1, [3, 2])");
});

test("a render that cannot wait refuses an async iterable", () => {
  expect(() => render("items|list", { items: arriving() })).toThrow("'async_generator' object is not iterable");
});
