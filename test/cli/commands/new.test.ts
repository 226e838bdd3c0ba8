import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SiteFolder, page, treeOf } from "../../support/site-folder.js";
import { texts } from "../../themes/themed-site.js";

const SUCCESS = { status: 0, stderr: "" };

/** A folder to run the command in. */
function folderWith(files = {}) {
  const folder = new SiteFolder(files, {});
  fs.mkdirSync(folder.dir, { recursive: true });
  return folder;
}

function npm(cwd, ...args) {
  const result = spawnSync("npm", args, { cwd, encoding: "utf8" });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

test("a new site builds and checks without a warning, and has a post", () => {
  const folder = folderWith();
  expect(folder.run(["new", "sites/my-blog"])).toMatchObject({
    ...SUCCESS,
    stdout: expect.stringContaining("ssg serve sites/my-blog"),
  });
  // At the edges of the world's time zones, the local date is not today's in UTC.
  expect(folder.run(["new", "east"], { TZ: "Pacific/Kiritimati" })).toMatchObject(SUCCESS);
  for (const dir of ["sites/my-blog", "east"]) {
    expect(folder.run(["build", dir, "--strict"])).toMatchObject(SUCCESS);
    expect(texts(folder.read(`${dir}/public/index.html`), ".summary-title")).toEqual(["The first post"]);
  }
  expect(folder.run(["check", "sites/my-blog"])).toMatchObject(SUCCESS);
  expect(texts(folder.read("sites/my-blog/public/index.html"), "title")).toEqual(["My blog"]);
  expect(folder.read("sites/my-blog/.gitignore")).toContain("public/");
});

test.each([`"R&D": #1 $& {{ x }}`, "2024", "Überall 日記"])(
  "the folder's name %s becomes the title as it is",
  (name) => {
    const folder = folderWith();
    expect(folder.run(["new", name])).toMatchObject(SUCCESS);
    expect(folder.run(["build", name, "--strict"])).toMatchObject(SUCCESS);
    expect(texts(folder.read(`${name}/public/index.html`), "h1")).toEqual([name]);
  },
);

test("a fresh repository counts as empty, and keeps its files", () => {
  const own = { ".git/HEAD": "ref", ".gitignore": "mine", "README.md": "mine", LICENSE: "mine", "package.json": "{}" };
  const folder = folderWith(own);
  expect(folder.run(["new", "."])).toMatchObject({
    ...SUCCESS,
    stdout: expect.stringContaining("Kept your .gitignore"),
  });
  expect(treeOf(folder.dir)).toMatchObject(own);
  expect(folder.run(["build", "--strict"])).toMatchObject(SUCCESS);
});

test.each([
  [["new", "."], /is not empty: it holds site\.yaml/],
  [["new", ".", "--theme"], /is not empty/],
  [["new", "site.yaml"], /site\.yaml is a file, not a folder/],
  [["new", "site.yaml/below"], /cannot start a site in site\.yaml\/below: not a directory/],
])("%j is refused, and writes nothing", (args, message) => {
  const folder = folderWith({ "site.yaml": "title: Mine" });
  expect(folder.run(args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(treeOf(folder.dir)).toEqual({ "site.yaml": "title: Mine" });
});

test.each([
  ["Café Noir!", "cafe-noir"],
  ["default", "my-theme-default"],
  ["日記", "my-theme"],
])("a theme in %s is the package %s", (dir, name) => {
  const folder = folderWith();
  expect(folder.run(["new", "--theme", dir])).toMatchObject(SUCCESS);
  expect(JSON.parse(folder.read(`${dir}/package.json`)).name).toBe(name);
});

test("a new theme builds its sample site, packs without it, and works when installed", async () => {
  const folder = folderWith();
  expect(folder.run(["new", "--theme", "ink"])).toMatchObject(SUCCESS);
  expect(folder.run(["build", "ink/example", "--strict"])).toMatchObject(SUCCESS);
  expect(folder.run(["check", "ink/example"])).toMatchObject(SUCCESS);
  npm(folder.path("ink"), "pack");

  const site = folderWith({
    "package.json": "{}",
    "site.yaml": "theme: ink\nlanguage: fr\ndate_format: '%Y'\n",
    "content/a.md": page({ date: "2021-03-04", jinja: true }, '{{ note("Hi") }}'),
  });
  npm(site.dir, "install", "--offline", "--no-audit", "--no-fund", join(folder.dir, "ink/ink-0.1.0.tgz"));
  expect(fs.existsSync(site.path("node_modules/ink/example"))).toBe(false);
  expect((await site.build()).warnings).toEqual([]);
  expect(texts(site.output("a/index.html"), "aside")).toEqual(["Hi"]);
  expect(texts(site.output("a/index.html"), "time")).toEqual(["2021"]);
  expect(texts(site.output("404.html"), "h1")).toEqual(["Page introuvable"]);
  expect(site.outputs()).toContain("css/theme.css");
});
