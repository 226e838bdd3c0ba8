import { expect, test } from "vitest";
import { SiteFolder } from "../../support/site-folder.js";

test("folders nest, a file's keys join its folder's, and the site's file replaces the theme's", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: own",
    "themes/own/data/a.yaml": "from: theme",
    "themes/own/data/b.yaml": "from: theme",
    "data/b.json": '{ "from": "site" }',
    "data/team.toml": 'name = "Core"',
    "data/team/rota.csv": "day,code\nMon,007\n",
    "data/README.md": "Not data.",
    "content/out.txt.jinja": "{{ data }}",
  });
  await site.build();
  expect(site.output("out.txt")).toBe(
    "{'a': {'from': 'theme'}, 'b': {'from': 'site'}, 'team': {'name': 'Core', 'rota': [{'day': 'Mon', 'code': '007'}]}}",
  );
});

test.each([
  [{ "data/a.yaml": "1", "data/a.json": "1" }, "data/a.json"],
  [{ "data/a.yaml": "b: 1", "data/a/b.json": "1" }, "data/a.yaml"],
  [{ "data/a.yaml": "[1]", "data/a/b.json": "1" }, "data/a.yaml"],
])("two files for one name are an error: %j", async (files, other) => {
  expect(await new SiteFolder(files).errors()).toMatchObject([{ message: expect.stringContaining(other) }]);
});

test("a broken file is reported once, not by each page that reads it", async () => {
  const site = new SiteFolder({
    "data/a.yaml": "b: [",
    "content/a.html": "{{ data.a.b }}",
    "content/b.html": "{{ data.a.b.c }}",
  });
  expect(await site.errors()).toMatchObject([{ path: "data/a.yaml", line: 1 }]);
});
