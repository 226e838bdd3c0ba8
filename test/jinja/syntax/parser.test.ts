import { expect, it } from "vitest";
import { Environment, nodes, TemplateSyntaxError } from "../../../src/jinja/index.js";
import { errorOf } from "../setup.js";

const env = new Environment();

it("gives a tree that can be searched, changed and compiled", () => {
  const tree = env.parse("{% for a in b %}\n{{ a|upper }}{% endfor %}");
  expect(
    Array.from(tree.findAll(nodes.Name), ({ name, ctx, lineno, column }) => `${name} ${ctx} ${lineno}:${column}`),
  ).toEqual(["a store 1:8", "b load 1:13", "a load 2:4"]);
  tree.find(nodes.Filter).name = "lower";
  expect(env.fromString(tree).render({ b: "X" })).toBe("\nx");
});

it.each([
  ["a\r\n {{ 1 + }}", 2, 9, "unexpected 'end of print statement'"],
  ["{% for a in b %}\n{% endif %}", 2, 4, "The innermost block that needs to be closed is 'for'."],
  ["{{ a ? b }}", 1, 6, "unexpected char '?'"],
  ["{{ [1) }}", 1, 6, "unexpected ')', expected ']'"],
  [String.raw`{{ "\N{OGHAM SPACE MARK}" }}`, 1, 4, "write the character or a \\u escape"],
])("reports %j at %i:%i", (source, lineno, column, message) => {
  expect(errorOf(() => env.parse(source, "page", "/site/page"))).toMatchObject({
    constructor: TemplateSyntaxError,
    templateName: "page",
    filename: "/site/page",
    message: expect.stringContaining(message),
    lineno,
    column,
    source,
  });
});
