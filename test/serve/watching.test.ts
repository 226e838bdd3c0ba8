import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { outermostPaths, scopeMatcher } from "../../src/serve/watch/scope.js";
import { SiteFolder, page, temporaryFolder } from "../support/site-folder.js";
import { eventually, served } from "./support.js";

const A = { "content/a.md": page({ title: "A" }, "one") };
const layout = (text) => ({ "templates/page.html": text });
const plugin = (body) => `export default (ssg) => { ${body} };`;

describe("a change shows", () => {
  test("in a page, rendering only that page", async () => {
    const { site, textAt, reports } = await served({ ...A, "content/b.md": "b" });
    site.write({ "content/a.md": page({ title: "A" }, "two") });
    await textAt("/a/").toBe("A|<p>two</p>\n");
    expect(reports.at(-1).rendered).toEqual(["a/index.html"]);
  });

  test("in templates, data, static files and settings, also in folders that are new", async () => {
    const { site, textAt, statusAt } = await served(A);
    site.write(layout("{{ site.title }}/{{ data.team }}"));
    await textAt("/a/").toBe("/");
    site.write({ "data/team.yaml": "reds" });
    await textAt("/a/").toBe("/reds");
    site.write({ "data/team.yaml": "blues" });
    await textAt("/a/").toBe("/blues");
    site.write({ "site.yaml": null, "site.toml": 'theme = false\ntitle = "Club"' });
    await textAt("/a/").toBe("Club/blues");
    site.write({ "static/deep/er/a.txt": "x" });
    await textAt("/deep/er/a.txt").toBe("x");
    site.write({ static: null });
    await statusAt("/deep/er/a.txt").toBe(404);
  });

  test("in whatever a bundle read, or looked for and missed", async () => {
    const { site, get, statusAt } = await served({
      ...A,
      ...layout('{{ bundle("a.js").url }}'),
      "assets/a.js": 'import "../lib/b";',
    });
    const script = () => eventually(async () => (await get((await get("/a/")).text)).text);
    await statusAt("/a/").toBe(500);
    site.write({ "lib/b.js": 'import "word";', "node_modules/word/index.js": "say(1);" });
    await statusAt("/a/").toBe(200);
    site.write({ "node_modules/word/index.js": "say(2);" });
    await script().toContain("say(2)");
    site.write({ "lib/b.ts": "say(3);" });
    await script().toContain("say(3)");
  });

  test.each([
    ["content/b.md", "../notes/b.md", "notes/b.md"],
    ["content/b.md", "../../outside/b.md", "../outside/b.md"],
    ["content/b", "../notes/b", "notes/b/index.md"],
  ])("in %s, linked to %s, which is deleted and made again", async (link, target, file) => {
    const site = new SiteFolder({ ...A, [file]: "one" });
    fs.symlinkSync(target, site.path(link));
    const { textAt, statusAt } = await served(site);
    site.write({ [join("content", target)]: null });
    await statusAt("/b/").toBe(404);
    for (const text of ["two", "three"]) {
      // The look that follows each new watcher would hide a fault.
      await sleep(300);
      site.write({ [file]: text });
      await textAt("/b/").toContain(text);
    }
  });

  test("in a catalog", async () => {
    const catalog = (word) => ({ "locales/fr.po": `msgid "Hello"\nmsgstr "${word}"\n` });
    const french = { "site.yaml": "theme: false\nlanguage: fr", ...layout("{% trans %}Hello{% endtrans %}") };
    const { site, textAt } = await served({ ...A, ...french, ...catalog("Bonjour") });
    await textAt("/a/").toBe("Bonjour");
    site.write(catalog("Salut"));
    await textAt("/a/").toBe("Salut");
  });

  test.each([
    ["own", "themes/own"],
    ["../outside", "../outside"],
    ["packed", "node_modules/packed"],
  ])("in the theme %s, chosen while serving", async (name, folder) => {
    const { site, textAt } = await served({
      ...A,
      "templates/page.html": null,
      [`${folder}/templates/page.html`]: "one",
    });
    site.write({ "site.yaml": `theme: ${name}` });
    await textAt("/a/").toBe("one");
    for (const text of ["two", "three"]) {
      site.write({ [`${folder}/templates/page.html`]: text });
      await textAt("/a/").toBe(text);
    }
  });

  test("through saves by renaming, and quick saves", async () => {
    const { site, textAt } = await served(A);
    const file = site.path("content/a.md");
    site.write({ "content/a.md.new": page({ title: "Renamed over" }) });
    fs.renameSync(`${file}.new`, file);
    await textAt("/a/").toBe("Renamed over|");
    fs.renameSync(file, `${file}~`);
    site.write({ "content/a.md": page({ title: "Written anew" }), "content/a.md~": null });
    await textAt("/a/").toBe("Written anew|");
    for (let save = 1; save <= 9; save++) {
      site.write({ "content/a.md": page({ title: `Save ${save}` }) });
      await new Promise((resolve) => setTimeout(resolve, save));
    }
    await textAt("/a/").toBe("Save 9|");
  });

  test("through a renamed folder, and one that is replaced whole", async () => {
    const { site, textAt, statusAt } = await served({ "content/log/a.md": page({ title: "A" }) });
    fs.renameSync(site.path("content/log"), site.path("content/hikes"));
    await statusAt("/log/a/").toBe(404);
    site.write({ "content/hikes/a.md": page({ title: "Moved" }) });
    await textAt("/hikes/a/").toBe("Moved|");
    const titles = Array.from({ length: 200 }, (_, index) => `P${1000 + index}`);
    site.write({ content: null });
    site.write(Object.fromEntries(titles.map((title) => [`content/hikes/${title}.md`, page({ title })])));
    await textAt("/hikes/").toBe(`Hikes: ${titles.join(" ")}`);
    site.write({ "content/hikes/P1000.md": page({ title: "Later" }) });
    await textAt("/hikes/p1000/").toBe("Later|");
  });

  test("behind links", async () => {
    const site = new SiteFolder({ ...A, "../notes/n.md": "# One", "../single.md": "# One" });
    fs.symlinkSync(site.path("../notes"), site.path("content/notes"));
    fs.symlinkSync(site.path("../single.md"), site.path("content/single.md"));
    fs.symlinkSync(site.path("content"), site.path("content/loop"));
    const { textAt, reports } = await served(site);
    site.write({ "../notes/n.md": page({ title: "Two" }) });
    await textAt("/notes/n/").toBe("Two|");
    await new Promise((resolve) => setTimeout(resolve, 1000));
    site.write({ "../single.md": page({ title: "Three" }) });
    await textAt("/single/").toBe("Three|");
    expect(reports.at(-1).warnings).toEqual([]);
  });

  test("that the watcher missed, soon after one that it saw", async () => {
    const site = new SiteFolder({ ...A, "content/b.md": "" });
    fs.linkSync(site.path("content/b.md"), site.path("../other-name.md"));
    const { textAt } = await served(site);
    site.write({ "../other-name.md": page({ title: "Unseen" }), "content/a.md": "two" });
    await textAt("/b/").toBe("Unseen|");
  });

  test("when a future page's time comes", async () => {
    const date = new Date(Date.now() + 3000).toISOString();
    const { reports, statusAt } = await served({ "content/soon.md": page({ date }) });
    await statusAt("/soon/").toBe(200);
    expect(reports.at(-1).written).toContain("soon/index.html");
  });
});

describe("during a build", () => {
  test("requests wait, and an edit is kept for the next build", async () => {
    const gate = temporaryFolder();
    const waiting = `import fs from "node:fs";
      ${plugin(`ssg.addData("gate", async () => {
        fs.writeFileSync(${JSON.stringify(join(gate, "reached"))}, "");
        while (!fs.existsSync(${JSON.stringify(join(gate, "open"))})) await new Promise((go) => setTimeout(go, 5));
        return "passed";
      });`)}`;
    const { site, get, textAt } = await served({
      ...A,
      ...layout("{{ page.title }} {{ data.gate }}"),
      "gate.mjs": waiting,
    });
    site.write({ "site.yaml": "theme: false\nplugins: [gate.mjs]" });
    await eventually(() => fs.existsSync(join(gate, "reached"))).toBe(true);
    const held = get("/a/");
    site.write({ "content/a.md": page({ title: "B" }) });
    await new Promise((resolve) => setTimeout(resolve, 100));
    fs.writeFileSync(join(gate, "open"), "");
    expect((await held).text).toMatch(/ passed$/);
    await textAt("/a/").toBe("B passed");
  });
});

describe("after a failed build", () => {
  test("the old page stays until the fault is mended", async () => {
    const { site, get, textAt, reports } = await served(A);
    site.write(layout("{% if %}"));
    await eventually(() => reports.at(-1).errors).toMatchObject([{ path: "templates/page.html", line: 1 }]);
    expect((await get("/a/")).text).toBe("A|<p>one</p>\n");
    site.write(layout("mended"));
    await textAt("/a/").toBe("mended");
  });

  const working = { "site.yaml": "theme: false" };
  test.each([
    ["broken settings", { "site.yaml": "theme: [" }, working],
    ["a missing theme", { "site.yaml": "theme: own" }, { "themes/own/templates/base.html": "" }],
    ["a missing plugin", { "site.yaml": "theme: false\nplugins: [lib/p.mjs]" }, { "lib/p.mjs": plugin("") }],
    [
      "a broken theme elsewhere",
      { "site.yaml": "theme: ../t", "../t/theme.yaml": "a: [" },
      { "../t/theme.yaml": "a: 1" },
    ],
  ])("the server is up, even if the first had %s", async (_, broken, mended) => {
    const { site, get, textAt } = await served({ ...A, ...broken });
    expect(await get("/a/")).toMatchObject({ status: 500, text: expect.stringContaining(".yaml") });
    site.write(mended);
    await textAt("/a/").toBe("A|<p>one</p>\n");
  });
});

describe("the scope", () => {
  const themes = ["/site/node_modules/packed", "/themes/parent"];
  const scope = {
    root: "/site",
    themes,
    files: ["/site/lib/plugin.js", "/shared/words.js"],
    reads: [],
    ignore: ["raw"],
  };
  const matches = scopeMatcher(scope);

  test("has the sources, and the folders on the way to them", () => {
    const own = ["site.toml", "content/a/b.md", "static/.htaccess", "locales/fr.po", "themes/new/data/a.csv", "lib"];
    const paths = [
      ...own.map((path) => `/site/${path}`),
      "/site/node_modules/packed/static/a",
      "/themes/parent/theme.yml",
    ];
    expect(paths.filter((path) => !matches(path))).toEqual([]);
    expect(outermostPaths(scope)).toEqual(["/site", "/themes/parent", "/shared/words.js"]);
  });

  test("leaves out the rest", () => {
    const folders = ["public", ".ssg-cache", ".git", "node_modules/other", "static/.git", "static/node_modules"];
    const files = [
      "README.md",
      "lib/other.js",
      "content/.a.md.swp",
      "content/a.md~",
      "content/raw/a.md",
      "themes/new/public",
    ];
    expect([...folders, ...files].filter((path) => matches(`/site/${path}`))).toEqual([]);
  });
});
