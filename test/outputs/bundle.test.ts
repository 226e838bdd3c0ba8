import { spawnSync } from "node:child_process";
import { hash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { PROJECT, SiteFolder, temporaryFolder } from "../support/site-folder.js";

const showing = (name) => ({ "templates/page.html": `{{ bundle("${name}").url }}`, "content/a.md": "" });
const SCRIPT = showing("main.ts");
const THEMED = { "site.yaml": "theme: ink\n", "themes/ink/theme.yaml": "" };
const packageOf = (folder, text) => ({ [`${folder}/package.json`]: '{ "main": "i.js" }', [`${folder}/i.js`]: text });
const urlOf = (site) => site.output("a/index.html");
const textOf = (site) => site.output(urlOf(site).replace(/^.*?bundles/, "bundles"));
const bundlesOf = (site) => site.outputs().filter((path) => path.startsWith("bundles/"));

/** What the script passes to `say`, after these edits. */
async function said(site, edits = {}) {
  await site.write(edits).build();
  const words: unknown[] = [];
  runInNewContext(textOf(site), { say: (...values) => words.push(...values) });
  return words.join(" ");
}

/** An esbuild in the site that leaves a mark each time it is run. */
const counting = (version) => ({
  "node_modules/esbuild/package.json": JSON.stringify({ version, main: "i.js" }),
  "node_modules/esbuild/i.js": `require("fs").appendFileSync(__dirname + "/runs", "|");
    module.exports = require(${JSON.stringify(join(PROJECT, "node_modules/esbuild"))});`,
});

describe("a script", () => {
  test("is minified with its imports and packages, and has its integrity", async () => {
    const site = new SiteFolder({
      "site.yaml": "theme: false\nbase_url: https://example.org/h/\n",
      "templates/page.html": '{% set js = bundle("main.ts") %}{{ js.url }} {{ js.integrity }} {{ js.css }}',
      "content/a.md": "",
      "assets/main.ts": 'import { depth } from "./part.js"; import word from "greeter"; say(word, depth as number);',
      "assets/part.ts": "export const depth = Number(42);",
      ...packageOf("node_modules/greeter", 'export default "ahoy";'),
    });
    await site.build();
    const [url, integrity, css] = urlOf(site).split(" ");
    const code = site.output(url.slice("/h/".length));
    expect(url).toMatch(/^\/h\/bundles\/main-[A-Z\d]{8}\.js$/);
    expect([integrity, css]).toEqual([`sha384-${hash("sha384", code, "base64")}`, "None"]);
    expect(code).not.toContain("depth");
    const window = { say: (...words) => expect(words).toEqual(["ahoy", 42]) };
    runInNewContext(code, window);
    expect(Object.keys(window)).toEqual(["say"]);
  });

  test("brings its chunks, styles and pictures, which go when it no longer needs them", async () => {
    const site = new SiteFolder({
      "site.yaml": "theme: false\nbase_url: https://example.org/h/\n",
      "templates/page.html": '{{ bundle("main.ts").url }}',
      "content/a.md": "",
      "content/b.html": '{{ bundle("main.ts").css.url }}',
      "assets/main.ts": 'import "./look.scss"; import logo from "./logo.svg"; say(logo); import("./later");',
      "assets/later.ts": 'say("later");',
      "assets/look.scss": "a { b { color: red } }",
      "assets/logo.svg": "<svg/>",
    });
    await site.build();
    const named = Array.from(textOf(site).matchAll(/"\/h\/(bundles\/[^"]+)"/g), ([, path]) => site.output(path));
    expect(named.join()).toMatch(/<svg\/>.*"later"/s);
    expect(site.output(site.output("b/index.html").slice("/h/".length))).toBe("a b{color:red}\n");
    await site.renderedAfter({ "assets/main.ts": "say(1);", "content/b.html": null });
    expect(bundlesOf(site)).toHaveLength(1);
  });

  test.each(["await (say(), 1);", "export const a = say();", "say(import.meta.url);"])(
    "stays a module with %s",
    async (code) => {
      const site = new SiteFolder({ ...SCRIPT, "assets/main.ts": code });
      await site.build();
      expect(textOf(site)).not.toContain("use strict");
    },
  );

  test("tells a folder, a script and a stylesheet of one name apart", async () => {
    const site = new SiteFolder({
      ...SCRIPT,
      "assets/main.ts": 'import "./tide/"; import "./tide"; import "./all.css";',
      "assets/tide/index.ts": 'say("folder");',
      "assets/tide.ts": 'say("script");',
      "assets/tide.css": "a { color: red }",
      "assets/all.css": '@import "tide";',
    });
    expect(await said(site)).toBe("folder script");
    expect(bundlesOf(site).map((path) => site.output(path))).toContain("a{color:red}\n");
  });

  test("follows the site's tsconfig.json", async () => {
    const config = (jsxFactory) => ({
      "tsconfig.json": `{ /* JSX */ "compilerOptions": { "jsxFactory": "${jsxFactory}" } }`,
    });
    const site = new SiteFolder({
      ...showing("main.tsx"),
      "assets/main.tsx": "const up = (t) => t.toUpperCase(), same = (t) => t; say(<b />);",
    });
    expect(await said(site, config("up"))).toBe("B");
    expect(await said(site, config("same"))).toBe("b");
  });

  test("follows the paths of tsconfig.json, and the files that it extends", async () => {
    const site = new SiteFolder({
      ...showing("main.tsx"),
      ...THEMED,
      "tsconfig.json": '{ "extends": ["strict", "./config/base"] }',
      "node_modules/strict/tsconfig.json": '{ "compilerOptions": { "jsxFactory": "String" } }',
      "config/base.json": `{ "extends": "../tsconfig.json", "compilerOptions": { "paths":
        { "@/*": ["../first/*", "../assets/*"], "@/own/*": ["../own/*"], "*": ["../assets/*"] } } }`,
      "assets/main.tsx": 'import a from "@/a"; import b from "@/own/b"; import c from "word"; say(a, b, c, <i />);',
      "themes/ink/assets/a.ts": 'export default "theme";',
      "own/b.ts": 'export default "own";',
      ...packageOf("node_modules/word", 'export default "package";'),
    });
    expect(await said(site)).toBe("theme own package i");
    expect(await said(site, { "first/a.ts": 'export default "first";' })).toBe("first own package i");
    const based = { "config/base.json": '{ "compilerOptions": { "baseUrl": "../own" } }' };
    expect(await said(site, { ...based, "assets/main.tsx": 'import b from "b"; say(b);' })).toBe("own");
    const { warnings } = await site.write({ "node_modules/strict": null }).build();
    expect(warnings).toMatchObject([{ path: "tsconfig.json", message: expect.stringContaining('extends "strict"') }]);
  });

  test("has the same names wherever the site lies, and new ones when a chunk changes", async () => {
    const files = {
      "theme.yaml": "",
      "assets/main.ts": 'import "./look.css"; say(import("./a"), import("./twin"), import("./b"));',
      "assets/look.css": "a { color: red }",
      "assets/a.ts": "export default [];",
      "assets/twin.ts": "export default [];",
      "assets/b.ts": 'say(import("./main"), import("./c"));',
      "assets/c.ts": "say(1);",
    };
    const themes = [new SiteFolder(files, {}), new SiteFolder(files, {})];
    const [here, there] = themes.map(({ dir }) => new SiteFolder({ ...SCRIPT, "site.yaml": `theme: ${dir}\n` }));
    for (const site of [here, there]) await site.build();
    const contentsOf = (site) => bundlesOf(site).map((path) => [path, site.output(path)]);
    expect(contentsOf(there)).toEqual(contentsOf(here));
    const imported = textOf(here).match(/bundles\/[^"]+/g);
    expect(new Set(imported).size).toBe(3);
    expect(bundlesOf(here)).toEqual(expect.arrayContaining(imported));
    themes[1].write({ "assets/c.ts": "say(2);" });
    await there.build();
    expect(urlOf(there)).not.toBe(urlOf(here));
  });
});

test.each([
  ["a.css", '@import "kit";', "css"],
  ["a.css", '@import "@sea/kit";', "exported"],
  ["a.scss", '@use "kit";', "sass"],
  ["a.scss", '@use "pkg:kit";', "sass"],
  ["a.scss", '@use "~kit/scss/part";', "sass"],
  ["a.scss", '@use "@sea/kit";', "exported"],
])("a package's name stands for its stylesheet: in %s, %s", async (name, text, selector) => {
  const site = new SiteFolder({
    ...showing(name),
    [`assets/${name}`]: text,
    "node_modules/kit/package.json": '{ "main": "i.js", "style": "dist/kit.css", "sass": "scss/kit.scss" }',
    "node_modules/kit/dist/kit.css": ".css { top: 0 }",
    "node_modules/kit/scss/kit.scss": '@use "part";',
    "node_modules/kit/scss/_part.scss": ".sass { top: 0 }",
    "node_modules/@sea/kit/package.json": '{ "exports": { ".": { "style": "./all.css", "default": "./i.js" } } }',
    "node_modules/@sea/kit/all.css": ".exported { top: 0 }",
  });
  await site.build();
  expect(textOf(site)).toBe(`.${selector}{top:0}\n`);
});

test("styles bring the files that they refer to, under the base path", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nbase_url: https://example.org/h/\n",
    ...showing("css/site.scss"),
    "assets/css/site.scss": `@use "parts/sky"; @use "type/face";
      a { b: url("../my%20sea.png?v=1#x"); c: url(/dot.gif); d: url(/elsewhere.gif); e: url(//example.org/a.png); f: url("#id") }`,
    "assets/css/parts/_sky.scss": 'b { c: url("sky.png") }',
    "assets/css/parts/sky.png": "sky",
    "assets/my sea.png": "sea",
    "static/dot.gif": "dot",
    "node_modules/type/_face.scss": '@font-face { src: url("./files/a.woff2") }',
    "node_modules/type/files/a.woff2": "font",
  });
  await site.build();
  const urls = Array.from(textOf(site).matchAll(/url\("?([^")]+)/g), ([, url]) => url);
  const shown = urls.map((url) => url.replace(/^\/h\/([^?]+)/, (_, path) => site.output(decodeURI(path))));
  expect(shown).toEqual(["sky", "font", "sea?v=1#x", "dot", "/elsewhere.gif", "//example.org/a.png", "#id"]);
});

describe("rebuilding", () => {
  test("bundles once for all pages, and again only when something that it read has changed", async () => {
    const site = new SiteFolder({ ...SCRIPT, "content/b.md": "", "assets/main.ts": "say(1);", ...counting("1") });
    const after = async (edits) => {
      const { rendered } = await site.write({ "node_modules/esbuild/runs": "", ...edits }).build();
      return [site.read("node_modules/esbuild/runs").length, rendered.filter((path) => path.endsWith(".html")).length];
    };
    expect(await after({})).toEqual([1, 3]);
    expect(await after({})).toEqual([0, 0]);
    expect(await after({ "content/c.md": "", "assets/other.ts": "" })).toEqual([0, 2]);
    expect(await after({ "assets/main.ts": "say(2);" })).toEqual([1, 3]);
    expect(await after({ "assets/main.ts": "say(2); // the same" })).toEqual([1, 0]);
    expect(await after({ "public/bundles": null })).toEqual([1, 0]);
    expect(await after(counting("2"))).toEqual([1, 0]);
    expect(bundlesOf(site)).toHaveLength(1);
  });

  test("sees a file that comes before the one that was found", async () => {
    const site = new SiteFolder({
      ...SCRIPT,
      ...THEMED,
      "themes/ink/assets/main.ts":
        'import a from "./part"; import b from "word"; import c from "word/more"; say(a, b, c);',
      "themes/ink/assets/part/index.js": 'export default "index";',
      ...packageOf("node_modules/word", 'export default "site";'),
      "node_modules/word/more.js": 'export default "js";',
    });
    expect(await said(site)).toBe("index site js");
    expect(await said(site, { "themes/ink/assets/part.js": 'export default "file";' })).toBe("file site js");
    expect(await said(site, { "assets/part.ts": 'export default "own";' })).toBe("own site js");
    expect(await said(site, { "node_modules/word/more.ts": 'export default "ts";' })).toMatch(/^own site [jt]s$/);
    expect(await said(site, { "node_modules/word/package.json": '{ "main": "more.js" }' })).toMatch(/^own js /);
    const nearer = { ...packageOf("themes/ink/node_modules/word", 'export default "theme";') };
    expect(await said(site, nearer)).toMatch(/^own theme /);
    expect(await said(site, { "assets/main.ts": 'say("all mine");' })).toBe("all mine");
  });

  test("sees a new match of an import with a computed name", async () => {
    const site = new SiteFolder({
      ...SCRIPT,
      "assets/main.ts": "import(`./words/${say()}.js`);",
      "assets/words/a/b.txt": "",
    });
    await site.write({ "assets/words/one.js": "" }).build();
    await site.renderedAfter({ "assets/words/a/two.js": "" });
    expect(textOf(site)).toContain("./words/a/two.js");
  });

  test("follows a linked package to where the link now leads", async () => {
    const outside = new SiteFolder(
      {
        ...packageOf("one", 'say("one");'),
        ...packageOf("two", 'import "own";'),
        ...packageOf("node_modules/own", 'say("two");'),
      },
      {},
    );
    const site = new SiteFolder({ ...SCRIPT, "assets/main.ts": 'import "word";', "node_modules/.keep": "" });
    for (const name of ["one", "two"]) {
      site.write({ "node_modules/word": null });
      fs.symlinkSync(outside.path(name), site.path("node_modules/word"));
      expect(await said(site)).toBe(name);
    }
  });
});

describe("a fault has its file and line", () => {
  test.each([
    [
      "main.ts",
      { "assets/main.ts": 'import "./b";', "assets/b.ts": '\n"é"; const = 7;' },
      "assets/b.ts:2:12",
      "Expected identifier",
    ],
    ["main.ts", { "assets/main.ts": '\nimport "mermaid";' }, "assets/main.ts:2:8", "npm install mermaid"],
    ["main.ts", { "assets/main.ts": 'import "./a.vue";', "assets/a.vue": "" }, "assets/main.ts:1:8", "is no script"],
    [
      "a.scss",
      { "assets/a.scss": '@use "b";', "assets/_b.scss": "\na { b: $none }" },
      "assets/_b.scss:2:8",
      "Undefined variable",
    ],
    [
      "a.scss",
      { "assets/a.scss": '@use "b";', "assets/_b.scss": "\n\n\na { b: url(gone.png) }" },
      "assets/_b.scss:4:12",
      "gone.png",
    ],
    [
      "a.css",
      { ...THEMED, "themes/ink/assets/a.css": '@import "./gone.css";' },
      "themes/ink/assets/a.css:1:9",
      "gone.css",
    ],
    ["gone.ts", {}, "templates/page.html:1", 'finds no file \\"gone.ts'],
    ["../site.yaml", {}, "templates/page.html:1", "finds no file"],
    ["a.png", { "assets/a.png": "" }, "templates/page.html:1", "takes TypeScript"],
  ])("%s with %j", async (name, files, place, words) => {
    const [error, ...others] = await new SiteFolder({ ...showing(name), "content/b.md": "", ...files }).errors();
    expect(`${error.path}:${error.line}:${error.column}`).toContain(place);
    expect(JSON.stringify(error)).toContain(words);
    expect(others).toEqual([]);
  });

  test("and one of Node's own modules is not taken for a package", async () => {
    const [error] = await new SiteFolder({ ...SCRIPT, "assets/main.ts": 'import "node:fs";' }).errors();
    expect(error.message).toBe('cannot find "node:fs"');
    expect(JSON.stringify(error)).not.toContain("npm install");
  });

  test("and so has a warning, which later builds repeat", async () => {
    const site = new SiteFolder({ ...showing("a.css"), "assets/a.css": "\na { colr: red }" });
    const { warnings } = await site.build();
    expect(warnings).toMatchObject([{ path: "assets/a.css", line: 2 }]);
    expect((await site.build()).warnings).toEqual(warnings);
  });
});

describe("a bundle cannot read", () => {
  const outside = () => {
    const folder = temporaryFolder();
    for (const name of ["note.json", "note.png", "note.scss"]) fs.writeFileSync(join(folder, name), "PRIVATE {");
    return folder;
  };

  test.each([
    ["a.js", (folder) => `import ${JSON.stringify(join(folder, "note.json"))};`, "outside the site"],
    ["a.js", () => 'import "./link/note.json";', "outside the site"],
    ["a.js", () => 'import "leak/note.json";', "outside the site"],
    ["a.js", () => 'import text from "../../../.env" with { type: "text" }; say(text);', "hidden"],
    ["a.css", () => "a { b: url(link/note.png) }", "outside the site"],
    ["a.css", () => "a { b: url(../../../content/private/a.png) }", "ignore"],
    ["a.scss", () => '@use "link/note";', "Can't find stylesheet"],
  ])("what is not the site's to publish: %s, case %#", async (name, textFor, words) => {
    const folder = outside();
    const site = new SiteFolder({
      ...showing(name),
      "site.yaml": "theme: ink\nignore: [private]\n",
      "themes/ink/theme.yaml": "",
      "themes/ink/node_modules/.keep": "",
      [`themes/ink/assets/${name}`]: textFor(folder),
      ".env": "PRIVATE",
      "content/private/a.png": "PRIVATE",
    });
    for (const link of ["assets/link", "node_modules/leak"]) fs.symlinkSync(folder, site.path(`themes/ink/${link}`));
    const errors = await site.errors();
    expect(errors).toMatchObject([
      { path: `themes/ink/assets/${name}`, line: 1, message: expect.stringContaining(words) },
    ]);
    expect(JSON.stringify(errors)).not.toContain("PRIVATE");
  });
});

test("check knows a bundle's files", async () => {
  const site = new SiteFolder({
    "content/a.md": "",
    "templates/page.html":
      '{% set js = bundle("a.js") %}<script src="{{ js.url }}"></script><link rel="stylesheet" href="{{ js.css.url }}">',
    "assets/a.js": 'import "./a.css";',
    "assets/a.css": "a { color: red }",
  });
  expect(await check(site.dir)).toEqual({ ok: true, errors: [], warnings: [] });
});

test("a plugin's or a template's own bundle wins", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nplugins: [p.mjs]\n",
    "p.mjs": 'export default (ssg) => { ssg.jinja.globals.bundle = (name) => ({ url: "plugin " + name }); };',
    ...SCRIPT,
    "content/b.html": "{% macro bundle(name) %}macro {{ name }}{% endmacro %}{{ bundle('x') }}",
  });
  await site.build();
  expect([urlOf(site), site.output("b/index.html")]).toEqual(["plugin main.ts", "macro x"]);
});

test("the manual's recipe for Tailwind works", async () => {
  const manual = fs.readFileSync(join(PROJECT, "docs/assets.md"), "utf8");
  const [, css, words] = /### Tailwind.*?```css\n(.*?)```.*?npx tailwindcss (.*?)\n/s.exec(manual) as string[];
  const site = new SiteFolder({ ...showing("tailwind.css"), "tailwind.css": css });
  fs.symlinkSync(join(PROJECT, "node_modules"), site.path("node_modules"), "junction");
  const command = [site.path("node_modules/@tailwindcss/cli/dist/index.mjs"), ...words.split(" ")];
  for (const name of ["underline", "uppercase"]) {
    site.write({ "content/b.html": `<p class="${name}">` });
    expect(spawnSync(process.execPath, command, { cwd: site.dir }).status).toBe(0);
    expect((await site.build()).warnings).toEqual([]);
    expect(textOf(site).match(/\.(?:underline|uppercase)(?={)/g)).toEqual([`.${name}`]);
  }
});
