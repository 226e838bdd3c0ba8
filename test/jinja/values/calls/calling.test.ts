import { expect, test } from "vitest";
import { type Context, passContext, passEvalContext, withParameters } from "../../../../src/jinja/index.js";
import { render } from "../examples.js";

test("a function without declared names gets keywords as a last object", () => {
  const show = (...args: unknown[]) => JSON.stringify(args);
  expect(render("show(1) ~ show(1, a=2)", { show })).toBe('[1][1,{"a":2}]');
});

test("declared parameters can be given by keyword, and left out", () => {
  const pad = withParameters(["text", "width", "fill"], (text: string, width = 3, fill = ".") =>
    text.padEnd(width, fill),
  );
  expect(render("pad('a', fill='-'), pad(width=2, text='b')", { pad })).toBe("('a--', 'b.')");
});

test("*args is an array and **kwargs a Map", () => {
  const gather = withParameters(["first", "*args", "**kwargs"], (...bound: unknown[]) => bound);
  expect(render("gather(1, 2, 3, k=4)", { gather })).toBe("[1, [2, 3], {'k': 4}]");
});

test("a passed argument comes before the declared ones", () => {
  const lookUp = withParameters(
    ["name"],
    passContext((context: Context, name: string) => context.resolve(name)),
  );
  const escaping = passEvalContext((evalCtx: { autoescape: boolean }) => evalCtx.autoescape);
  expect(render("lookUp(name='n'), escaping()", { lookUp, escaping, n: 5 }, { autoescape: true })).toBe("(5, True)");
});

test("what is not a function cannot be called", () => {
  expect(() => render("n()", { n: 5 })).toThrow("'int' object is not callable");
});
