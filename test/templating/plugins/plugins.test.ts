import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { Builder } from "../../../src/pipeline/builder.js";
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
    spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: site.dir, encoding: "utf8" }),
  ).toMatchObject({ stdout: "a1\na2\na3\n", stderr: "" });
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

describe("what it sets up from the environment is never stale", () => {
  /** What a page shows with each value of WORD in turn, and what is rendered when the last is repeated. */
  async function shownWith(setUp, template, words = ["one", "two"]) {
    const plugin = `export default (ssg) => { const { jinja, markdown } = ssg, { WORD } = process.env; ${setUp} };`;
    const site = siteWith(plugin, { "content/a.md": "Ebb\nflow ~~x~~ a.org", "templates/page.html": template });
    const shown: string[] = [];
    for (const word of words) {
      vi.stubEnv("WORD", word);
      await site.build();
      shown.push(site.output("a/index.html"));
    }
    return { shown, again: (await site.build()).rendered };
  }
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ["jinja.globals.x = WORD", "x", []],
    ["jinja.globals.x = new Set([WORD])", "x|first", []],
    ["Object.defineProperty(jinja.globals, 'x', { get: () => WORD, configurable: true })", "x", []],
    ["if (WORD === 'two') jinja.globals.x = WORD", "x|default('one')", []],
    ["jinja.globals.x = WORD === 'one' ? () => 'one' : () => 'two'", "x()", []],
    ["jinja.globals.x = () => WORD", "x()", []],
    ["jinja.filters.x = () => WORD", "'constant'|x", []],
    ["jinja.filters.x = WORD === 'one' ? () => 'one' : () => 'two'", "'constant'|x", []],
    ["const all = new Map([[1, { WORD }]]), get = () => all.get(1); jinja.globals.x = () => get().WORD", "x()", []],
    ["const a = [new Intl.Collator(), WORD]; a.push(a); jinja.globals.x = () => [...a][1]", "x()", []],
    ["const t = Math.random(); void (() => t); jinja.globals.x = () => WORD", "x()", []],
    ["jinja.globals.x = process.env", "x.WORD", ["a/index.html"]],
    ["jinja.globals.x = new URL(`https://${WORD}/`)", "x.host", ["a/index.html"]],
    ["jinja.globals.x = [{ word: () => WORD }]", "x[0].word()", ["a/index.html"]],
  ])("%s", async (setUp, expression, again) => {
    expect(await shownWith(setUp, `{{ ${expression} }}`)).toEqual({ shown: ["one", "two"], again });
  });

  test("an option of Jinja", async () => {
    const { shown } = await shownWith("jinja.trimBlocks = WORD === 'two'", "{% if 1 %}\n{% endif %}.");
    expect(shown).toEqual(["\n.", "."]);
  });

  const ADDING = "(md, { word }) => md.core.ruler.after('normalize', 'add', (state) => void (state.src += ' ' + word))";
  test.each([
    ["markdown.set({ breaks: WORD === 'two' })", "<br", true],
    ["if (WORD === 'two') markdown.disable('strikethrough')", "~~", true],
    ["markdown.set({ linkify: true }).linkify.set({ fuzzyLink: WORD === 'two' })", "<a ", true],
    ["markdown.renderer.rules.softbreak = () => WORD", "two", true],
    [`markdown.use(${ADDING}, { word: WORD })`, "two", true],
    [`markdown.use(${ADDING}, new (class { word = WORD })())`, "two", false],
  ])("%s", async (setUp, mark, isCached) => {
    const { shown, again } = await shownWith(setUp, "{{ page.content }}");
    expect([shown.map((html) => html.includes(mark)), again.length === 0]).toEqual([[false, true], isCached]);
  });
});

test("a global list is followed as it changes between a server's builds, and as pages add to it", async () => {
  const plugin = `const list = [];
  export default (ssg) => {
    ssg.jinja.globals.list = list;
    ssg.jinja.filters.note = (word) => (list.push(word), "");
    ssg.addData("unused", () => void (list[0] = process.env.WORD));
  };`;
  const site = siteWith(plugin, { "content/z.html": "{{ list|join(' ') }}" });
  const server = new Builder(site.dir, {}, { kind: "preview", onReady() {} });
  onTestFinished(() => (vi.unstubAllEnvs(), server.close()));
  const shownAfter = async (word, edits = {}) => {
    vi.stubEnv("WORD", word);
    await Promise.all([site.write(edits).build(), server.build()]);
    expect(fs.readFileSync(`${server.privateOutput}/z/index.html`, "utf8")).toBe(site.output("z/index.html"));
    return site.output("z/index.html");
  };
  expect([await shownAfter("one"), await shownAfter("two")]).toEqual(["one", "two"]);
  expect(await shownAfter("two", { "content/a.html": "{{ page.slug|note }}" })).toBe("two a");
  expect(await shownAfter("two", { "content/b.html": "{{ page.slug|note }}" })).toBe("two a b");
  expect(await shownAfter("two", { "content/a.html": null })).toBe("two b");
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
