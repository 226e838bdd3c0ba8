import fs from "node:fs";
import { expect, test } from "vitest";
import { SiteFolder, page, treeOf } from "../../support/site-folder.js";

/** Its records are as large as those of thousands of pages. */
function largeSite() {
  const text = (n) => page({ title: `T${n}`, filler: "x".repeat(30_000) }, `Text ${n}`);
  return new SiteFolder(Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`content/p${n}.md`, text(n)])));
}

test.each([
  ["with a scout", (site) => JSON.parse(site.run(["build", "--json", "--threads", "2"]).stdout)],
  ["with a scout that cannot start, as in src/", (site) => site.build({ threads: 2 })],
])("%s, a build sees every changed source and output", async (_, build) => {
  const site = largeSite();
  await build(site);
  expect(fs.statSync(site.path(".ssg-cache/sources")).size).toBeGreaterThan(2 ** 20);
  expect((await build(site)).rendered).toEqual([]);
  site.write({
    "content/p0.md": site.read("content/p0.md").replace("Text", "Next"),
    "content/p9.md": site.read("content/p9.md").replace("Text", "Next"),
    "public/p20/index.html": "By hand",
    "public/p30": null,
  });
  expect((await build(site)).rendered).toEqual(["p0", "p20", "p30", "p9"].map((name) => `${name}/index.html`));
  expect(treeOf(site.path("public"))).toEqual((await site.cleanBuild()).tree);
});
