import { expect, it } from "vitest";
import { Environment, precompile, PrecompiledLoader, TemplateNotFound } from "../../../src/jinja/index.js";
import { environmentWith, errorOf, watchCompiling } from "../setup.js";

const TEMPLATES = { "a.html": "`${'\u2028\\<< 1 / n >>", "b.txt": "B" };
const SYNTAX = { variableStartString: "<<", variableEndString: ">>" };

async function stored(options?) {
  const module = precompile(environmentWith(TEMPLATES, SYNTAX), options);
  return (await import(`data:text/javascript;base64,${Buffer.from(module).toString("base64")}`)).default;
}

it("renders the chosen templates without compiling, and places their errors", async () => {
  const env = new Environment({ loader: new PrecompiledLoader(await stored({ extensions: ["html"] })) });
  const compiled = watchCompiling(env);
  expect(env.getTemplate("a.html").render({ n: 2 })).toBe("`${'\u2028\\0.5");
  expect(errorOf(() => env.getTemplate("a.html").render({ n: 0 }))).toMatchObject({
    templateName: "a.html",
    lineno: 1,
  });
  expect([compiled, env.listTemplates()]).toEqual([[], ["a.html"]]);
  expect(() => env.getTemplate("b.txt")).toThrow(TemplateNotFound);
});

it.each([{ codeVersion: "0.0.1+1" }, { code: {} }])(
  "compiles the source, in its own syntax, given %j",
  async (change) => {
    const templates = (await stored()).map((template) => ({ ...template, ...change }));
    expect(
      new Environment({ loader: new PrecompiledLoader(templates) }).getTemplate("a.html").render({ n: 2 }),
    ).toMatch(/0\.5$/);
  },
);
