import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { PROJECT, SiteFolder } from "../../support/site-folder.js";

const siteWith = (plugin, files) =>
  new SiteFolder({ "site.yaml": "theme: false\nplugins: [plugin.mjs]", "plugin.mjs": plugin, ...files });
const renderedBy = (site, env = {}) => JSON.parse(site.run(["build", "--json"], env).stdout).rendered;

const SHOUT =
  'import { end } from "./lib/end.mjs";\nexport default (ssg) => { ssg.jinja.filters.shout = (text) => text + end; };';
const SHOUT_FILES = { "lib/end.mjs": 'export const end = "!";', "content/a.html": "{{ 'a'|shout }}" };

test("editing a module that a plugin imports invalidates the cache, compiled templates included", () => {
  const site = siteWith(SHOUT, SHOUT_FILES);
  renderedBy(site);
  expect([renderedBy(site), site.output("a/index.html")]).toEqual([[], "a!"]);
  renderedBy(site.write({ "lib/end.mjs": 'export const end = "?";' }));
  expect(site.output("a/index.html")).toBe("a?");
});

test("one process sees an edit to a module that a plugin imports", () => {
  const site = siteWith(SHOUT, SHOUT_FILES);
  const script = `import fs from "node:fs";
    import { build } from ${JSON.stringify(`${PROJECT}dist/index.js`)};
    for (const end of "123") {
      fs.writeFileSync("lib/end.mjs", "export const end = " + end);
      await build();
      console.log(fs.readFileSync("public/a/index.html", "utf8"));
    }`;
  expect(
    spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: site.dir, encoding: "utf8" }).stdout,
  ).toBe("a1\na2\na3\n");
});

test("its data is asked for in every build, and compared key by key", () => {
  const site = siteWith(
    "export default (ssg) => ssg.addData('repo', async () => ({ name: 'x', stars: process.env.STARS }));",
    {
      "content/name.html": "{{ data.repo.name }}",
      "content/stars.html": "{{ data.repo.stars }}",
    },
  );
  renderedBy(site, { STARS: "1" });
  expect(renderedBy(site, { STARS: "1" })).toEqual([]);
  expect(renderedBy(site, { STARS: "2" })).toEqual(["stars/index.html"]);
  expect(site.output("stars/index.html")).toBe("2");
});

test("pages that call a volatile function are always rendered", () => {
  const site = siteWith(
    "export default (ssg) => { ssg.jinja.filters.env = ssg.volatile((name) => process.env[name]); };",
    {
      "content/a.html": "{{ 'WORD'|env }}",
    },
  );
  renderedBy(site, { WORD: "one" });
  expect([renderedBy(site, { WORD: "two" }), site.output("a/index.html")]).toEqual([["a/index.html"], "two"]);
});

test("a global that it sets to another value renders the pages again", () => {
  const site = siteWith("export default (ssg) => { ssg.jinja.globals.commit = process.env.COMMIT; };", {
    "content/a.html": "{{ commit }}",
  });
  renderedBy(site, { COMMIT: "one" });
  expect(renderedBy(site, { COMMIT: "one" })).toEqual([]);
  renderedBy(site, { COMMIT: "two" });
  expect(site.output("a/index.html")).toBe("two");
});

test("a template from its own loader is never stale", () => {
  const plugin = `import { ChoiceLoader, FileSystemLoader } from ${JSON.stringify(`${PROJECT}dist/jinja/index.js`)};
    export default ({ jinja }) => { jinja.loader = new ChoiceLoader([jinja.loader, new FileSystemLoader("parts")]); };`;
  const site = siteWith(plugin, { "content/a.html": "{% include 'part.html' %}", "parts/part.html": "one" });
  renderedBy(site);
  renderedBy(site.write({ "parts/part.html": "two" }));
  expect(site.output("a/index.html")).toBe("two");
});

test("its data may contain itself", () => {
  const plugin = "export default (ssg) => { const a = { n: process.env.N }; a.self = a; ssg.addData('a', a); };";
  const site = siteWith(plugin, { "content/a.html": "{{ data.a.self.self.n }}" });
  renderedBy(site, { N: "1" });
  expect([renderedBy(site, { N: "2" }), site.output("a/index.html")]).toEqual([["a/index.html"], "2"]);
});

test("a plugin can be a package", () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nplugins: [answer]",
    "node_modules/answer/package.json": '{ "type": "module", "exports": { "import": "./main.js" } }',
    "node_modules/answer/main.js": "export default (ssg) => { ssg.jinja.globals.answer = 42; };",
    "content/a.html": "{{ answer }}",
  });
  renderedBy(site);
  expect(site.output("a/index.html")).toBe("42");
});

test.each([
  ["\nexport default () => { throw new Error('boom'); };", /^plugin.mjs:2:\d+: the plugin failed: boom/],
  ["export default (", /^plugin.mjs.*the plugin failed/],
  ["export const other = 1;", /^plugin.mjs: .*default export/],
  [
    "export default (ssg) => ssg.addData('a', async () => { throw new Error('offline'); });",
    /could not provide data.a: offline/,
  ],
  [
    "export default (ssg) => { ssg.jinja.filters.shout = () => { throw new Error('boom'); }; };",
    /^content\/a.html:1:\d+: .*boom/,
  ],
  [
    "export default (ssg) => { ssg.jinja.filters.shout = async () => { throw new Error('boom'); }; };",
    /^content\/a.html:1:\d+: "shout" is async/,
  ],
  [null, /the plugin "plugin.mjs" is neither a file/],
])("a failing plugin is named, with no stack: %j", (plugin, message) => {
  const { status, stderr } = siteWith(plugin, SHOUT_FILES).run(["build"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});
