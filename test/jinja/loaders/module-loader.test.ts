import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import {
  ChoiceLoader,
  DictLoader,
  Environment,
  ModuleLoader,
  SandboxedEnvironment,
  TemplateSyntaxError,
} from "../../../src/jinja/index.js";
import { RENDERERS } from "../reference/harness.mjs";
import { environmentWith, folderWith, watchCompiling } from "../setup.js";

const TEMPLATES = {
  "base.html": "<{% block a %}{% endblock %}>",
  "a/page.html": "{% extends 'base.html' %}{% block a %}\n{{ x|upper }}{% endblock %}",
};

function compiled(options, templates: Record<string, string> = TEMPLATES) {
  const target = join(folderWith(), "out/compiled");
  environmentWith(templates, { autoescape: true, trimBlocks: true }).compileTemplates(target, options);
  return target;
}

it.each(["deflated", "stored", null])("loads what was written with zip %s, and compiles nothing", async (zip) => {
  const env = new Environment({ loader: new ModuleLoader(compiled({ zip })), enableAsync: true });
  const compiling = watchCompiling(env);
  for (const render of Object.values(RENDERERS))
    expect(await render(env.getTemplate("a/page.html"), { x: "a&" })).toBe("<A&amp;>");
  expect(compiling).toEqual([]);
});

it("writes the same archive each time", () => {
  expect(readFileSync(compiled({}))).toEqual(readFileSync(compiled({})));
});

it("skips and logs a broken template, or else writes nothing", () => {
  const log = [];
  const target = compiled(
    { logFunction: (line) => log.push(line), extensions: ["html"] },
    { "bad.html": "{{", "a.txt": "" },
  );
  expect(log).toEqual([
    `Compiling into Zip archive '${target}'`,
    expect.stringContaining('Could not compile "bad.html"'),
    "Finished compiling templates",
  ]);
  const strict = join(folderWith(), "strict.zip");
  expect(() => environmentWith({ bad: "{{" }).compileTemplates(strict, { ignoreErrors: false })).toThrow(
    TemplateSyntaxError,
  );
  expect(existsSync(strict)).toBe(false);
});

it("works beside other loaders, and under the sandbox of the environment that loads", () => {
  const loader = new ChoiceLoader([
    new ModuleLoader(compiled({}, { a: "{% include 'b' %}{{ x._y }}" })),
    new DictLoader({ b: "B" }),
  ]);
  const x = new (class {
    _y = "private";
  })();
  expect(new SandboxedEnvironment({ loader }).getTemplate("a").render({ x })).toBe("B");
});

it("compiles the source again when another version wrote format 1", () => {
  const stored = {
    format: 1,
    name: "a",
    source: "${ x }",
    autoescape: true,
    codeVersion: "0.0.1+1",
    code: { string: "throw 1" },
  };
  const syntax = { variableStartString: "${", variableEndString: "}" };
  const folder = folderWith({
    "tmpl_ca978112ca1bbdcafac231b39a23dc4da786eff8.json": JSON.stringify({ ...stored, syntax }),
  });
  expect(new Environment({ loader: new ModuleLoader(folder) }).getTemplate("a").render({ x: "<" })).toBe("&lt;");
});

it.each([
  ['{"format": 2}', "a format that this version does not know"],
  ['{"form', "cannot be read"],
])("refuses the file %s", (text, message) => {
  const folder = compiled({ zip: null });
  writeFileSync(join(folder, ModuleLoader.getModuleFilename("base.html")), text);
  expect(() => new Environment({ loader: new ModuleLoader(folder) }).getTemplate("base.html")).toThrow(message);
});
