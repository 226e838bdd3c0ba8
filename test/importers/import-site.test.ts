import fs from "node:fs";
import { expect, test } from "vitest";
import { importSite } from "../../src/importers/import-site.js";
import { faultOf } from "../sources/support.js";
import { page, SiteFolder, treeOf } from "../support/site-folder.js";
import { imported } from "./support.js";

const JEKYLL = { "old/_config.yml": "title: Log", "old/a.md": page({}, "{% odd %}") };

test("the command lists what is left, and never writes into a folder that is in use", () => {
  const folder = new SiteFolder(JEKYLL, {});
  const { status, stdout } = folder.run(["import", "old", "new"]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/a.md:3: \{% odd %\}.*\nImported 1 page, 0 drafts.* Jekyll/),
  ]);
  const before = treeOf(folder.write({ "new/site.yaml": "title: Mine" }).dir);
  expect(folder.run(["import", "old", "new"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not empty"),
  });
  expect(treeOf(folder.dir)).toEqual(before);
});

test.each([
  ["old", "old/new", /inside/],
  ["old", "link/new", /inside/],
  ["gone", "new", /not a folder/],
  ["other", "new", /not a site that can be imported/],
  ["broken", "new", /^hugo.toml:1: invalid TOML/],
])("refuses %s to %s, and writes nothing", (from, to, message) => {
  const folder = new SiteFolder({ ...JEKYLL, "other/a.txt": "", "broken/hugo.toml": "a = b" }, {});
  fs.symlinkSync(folder.path("old"), folder.path("link"));
  expect(faultOf(() => importSite(folder.path(from), folder.path(to)))).toMatch(message);
  expect(fs.existsSync(folder.path(to))).toBe(false);
});

test("does not follow a link out of the old site", () => {
  const folder = new SiteFolder({ ...JEKYLL, "private.txt": "" }, {});
  fs.symlinkSync(folder.path("private.txt"), folder.path("old/key.txt"));
  const { notes } = importSite(folder.path("old"), folder.path("new"));
  expect(notes).toContainEqual({ path: "key.txt", message: expect.stringContaining("leads outside") });
  expect(fs.existsSync(folder.path("new/static"))).toBe(false);
});

test("settles what the old generator let pass, so that the new site builds", async () => {
  const site = await imported({
    "_config.yml": "url: example.org\nplugins: [./run.mjs]\noutput: ..",
    "a.md": page(
      { title: "A", permalink: "/same/", redirect_from: ["/b.html", "/deep/"], weight: "heavy", jinja: true },
      "{% raw %}{{ 1 }}{% endraw %}",
    ),
    "b.md": page({ title: "B" }),
    "c.md": page({ title: "C", permalink: "/same/" }),
    "d.md": "---\ntitle: [\n---\nSECRET",
    "deep/e.md": page({ permalink: "/100%25/{{e}}/" }),
    "same/index.html": "Static",
    "_data/bad.json": "{",
  });
  expect(site.output("same/index.html")).toBe("A||<p>{{ 1 }}</p>\n");
  expect(site.output("deep/index.html")).toContain("/same/");
  expect(site.outputs()).toContain("100%/{{e}}/index.html");
  expect(site.read("site.yaml")).not.toMatch(/^(?:plugins|output|base_url)/m);
  expect(site.notes).toEqual([
    expect.stringMatching(/^: base_url .* not in site.yaml/),
    "_config.yml:2: the plugin ./run.mjs is not converted",
    expect.stringMatching(/^_data\/bad.json:1: .* left out/),
    "a.md: the alias /b.html is also that of b.md, so it was left out",
    expect.stringMatching(/^a.md:5: weight must be a number.* original_weight/),
    "c.md: the URL /same/ is also that of a.md, so the page has no output",
    expect.stringMatching(/^d.md:2: .* became a draft/),
    "same/index.html: the URL /same/index.html is also that of a.md, so the file was left out",
  ]);
});
