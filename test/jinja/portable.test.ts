import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { precompile } from "../../src/jinja/index.js";
import { describeInChromium } from "../support/browser.js";
import { PROJECT } from "../support/site-folder.js";
import { environmentWith, folderWith } from "./setup.js";

/** The program as a user's bundler would give it. `show` puts a result, or what was thrown, on the page. */
function bundled(program, files = {}) {
  const show = `async function show(work) {
    let text;
    try { text = await work(); } catch (error) { text = error.name + ": " + error.message; }
    document.body.append(Object.assign(document.createElement("pre"), { textContent: text }));
  }`;
  const folder = folderWith({ ...files, "app.js": `import * as jinja from "jinja-ssg/jinja";\n${show}\n${program}` });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PROJECT, join(folder, "node_modules/jinja-ssg"), "junction");
  const options = { bundle: true, minify: true, platform: "browser", format: "esm", write: false } as const;
  const { outputFiles, warnings } = buildSync({ ...options, entryPoints: [join(folder, "app.js")] });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

async function served(script, policy) {
  const server = createServer((request, response) => {
    const isScript = request.url === "/app.js";
    response.writeHead(200, {
      "Content-Type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`,
      "Content-Security-Policy": policy,
    });
    response.end(isScript ? script : '<!doctype html><body><script type="module" src="/app.js"></script>');
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

describeInChromium("the engine, minified, in a browser", (openTab) => {
  async function shownBy(script, policy, count) {
    const results = (await openTab(await served(script, policy))).locator("pre");
    await results.nth(count - 1).waitFor();
    return results.allTextContents();
  }

  it("compiles and renders, and its errors keep their names", async () => {
    const script = bundled(`
      const render = (source) => new jinja.Template(source).render();
      await show(() => render("{{ 4 / 2 }} {{ 'é'.encode() }} {{ 'é'.encode().hex() }} {{ 1.5.hex() }} {{ '&eacute;'|striptags }}"));
      await show(() => render("{{ namespace().a.b }}"));
      await show(() => render("{% set 1 = 2 %}"));
      await show(() => new jinja.Template("a").stream().dump("file"));`);
    expect(await shownBy(script, "script-src 'self' 'unsafe-eval'", 4)).toEqual([
      String.raw`2.0 b'\xc3\xa9' c3a9 0x1.8000000000000p+0 é`,
      "UndefinedError: 'jinja2.utils.Namespace object' has no attribute 'a'",
      "TemplateSyntaxError: can't assign to 'const'",
      "TemplateError: files can be written only on Node",
    ]);
  });

  it("runs precompiled templates under a policy that forbids eval", async () => {
    const options = { autoescape: true, enableAsync: true, extensions: ["debug"] } as const;
    const templates = {
      base: "<h1>{% block title %}{% endblock %}</h1>{% set all %}{% debug %}{% endset %}",
      macros: "{% macro half(n) %}{{ n / 2 }}{% endmacro %}",
      page: "{% extends 'base' %}{% block title %}{% import 'macros' as m %}{{ port|title }} {{ m.half(4) }}{% endblock %}",
    };
    const program = `import templates from "./templates.js";
      const env = new jinja.Environment({ ...${JSON.stringify(options)}, loader: new jinja.PrecompiledLoader(templates) });
      const [page, variables] = [env.getTemplate("page"), { port: "dover & deal" }];
      await show(() => page.render(variables));
      await show(() => [...page.generate(variables)].join(""));
      await show(() => page.renderAsync(variables));
      await show(() => env.fromString("new"));`;
    const script = bundled(program, { "templates.js": precompile(environmentWith(templates, options)) });
    expect(await shownBy(script, "script-src 'self'", 4)).toEqual([
      ...Array(3).fill("<h1>Dover &amp; Deal 2.0</h1>"),
      expect.stringMatching(/^TemplateError: .*eval is forbidden here; precompile/),
    ]);
  });
});
