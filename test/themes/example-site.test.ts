import fs from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { PROJECT, SiteFolder } from "../support/site-folder.js";
import { hrefs, select, texts } from "./themed-site.js";

test("the example site shows what it says, and has no warning or fault", async () => {
  const site = new SiteFolder({}, {});
  const isSource = (path) => !["public", ".ssg-cache"].includes(basename(path));
  fs.cpSync(join(PROJECT, "example-site"), site.dir, { recursive: true, filter: isSource });
  expect((await site.build()).warnings).toEqual([]);

  expect(site.outputs()).toEqual(
    expect.arrayContaining([
      "journal/page/2/index.html",
      "journal/2025/star-trails/trails.jpg",
      "fr/journal/2025/lumiere-cendree/index.html",
      "tags/deep-sky/feed.xml",
      "perseids/index.html",
      "pagefind/pagefind.js",
    ]),
  );
  expect(texts(site.output("planets/saturn/index.html"), "dd")).toContain("120,536 km");
  expect(site.output("planets/saturn/index.html")).toContain("about 80 minutes");
  expect(hrefs(site.output("archive/2024/index.html"), ".archive a")).toEqual(
    ["jupiters-moons", "andromeda", "perseids"].map((slug) => `/journal/2024/${slug}/`),
  );
  expect(texts(site.output("guide/targets/meteor-showers/page/2/index.html"), "td")[0]).toBe("Orionids");
  expect(select(site.output("fr/index.html"), "main img")).toMatchObject([
    { width: "1344", height: "420", alt: expect.stringContaining("étoiles") },
  ]);
  const planning = site.output("guide/planning/index.html");
  expect(texts(planning, ".highlight pre")[0]).toContain("def highest(");
  expect(planning).toContain('SIMBAD</a><span aria-hidden="true">↗</span>');
  expect(hrefs(planning, ".aside a")).toEqual(["/guide/first-night/#measure-with-your-hand"]);
  expect(texts(site.output("guide/targets/moon/index.html"), ".related a")).toContain("Plan a night with a script");
  expect(site.output("css/site.css")).toMatch(/--accent: ?light-dark\(#3547a8/);
  expect(await check(site.dir)).toMatchObject({ errors: [], warnings: [] });
});
