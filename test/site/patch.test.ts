import { expect, onTestFinished, test } from "vitest";
import { Builder } from "../../src/pipeline/builder.js";
import { POSTS_FILES } from "../pipeline/random-posts.js";
import { SiteFolder, page, treeOf } from "../support/site-folder.js";

const PERMALINKS = { "content/log/_index.md": page({ cascade: { permalink: "/{{ page.title|slugify }}/" } }, "") };
const MOVED_SECTION = { "content/log/_index.md": page({ permalink: "/news/" }, "") };
const TEMPLATE_IN_BUNDLE = { "content/log/trip/stops.json.jinja": "{{ page.colour }}" };
const LOOKING_ABOUT = { "content/far.md": page({ permalink: "/of-{{ site.pages|length }}/" }, "") };

test.each([
  ["a changed title", true, "log/b.md", { title: "Bee", date: "2023-01-02", tags: ["x"] }, {}],
  ["a changed date", true, "log/b.md", { title: "B", date: "2025-01-02", tags: ["x"] }, {}],
  ["a title that moves the page", true, "log/b.md", { title: "Bee", tags: ["x"] }, PERMALINKS],
  ["a bundle's title", true, "log/trip/index.md", { title: "Tour" }, {}],
  ["a new post", true, "log/c.md", { title: "C", date: "2023-06-01", tags: ["y", "x"] }, {}],
  ["a title that moves a bundle", false, "log/trip/index.md", { title: "Tour" }, PERMALINKS],
  ["a new post in a section that has moved", false, "log/c.md", {}, MOVED_SECTION],
  ["a cascade to a bundle's template", false, "log/trip/index.md", { cascade: { colour: "red" } }, TEMPLATE_IN_BUNDLE],
  ["a new term", false, "log/c.md", { tags: ["z"] }, {}],
  ["a term in another spelling", false, "log/a.md", { tags: ["X"] }, {}],
  ["a page that takes over a folder's files", false, "log/m.md", {}, {}],
  ["a new post that another's permalink counts", false, "log/c.md", {}, LOOKING_ABOUT],
])("%s gives a clean build's output, by a patch: %s", async (_, isPatched, name, keys, files) => {
  const site = new SiteFolder({ ...POSTS_FILES, ...files }, {});
  const server = new Builder(site.dir, {}, { kind: "preview", onReady() {} });
  onTestFinished(() => server.close());
  await server.build();
  const model = server.state.planned?.site;
  site.write({ [`content/${name}`]: page(keys, "Text.") });
  const { errors } = await server.build(new Set([site.path(`content/${name}`)]));
  expect([errors, server.state.planned?.site === model]).toEqual([[], isPatched]);
  expect(treeOf(server.privateOutput)).toEqual((await site.cleanBuild()).previewTree);
});

test("a post that is moved to another folder is gone from the first before the watcher says so", async () => {
  const site = new SiteFolder(POSTS_FILES, {});
  const server = new Builder(site.dir, {}, { kind: "preview", onReady() {} });
  onTestFinished(() => server.close());
  await server.build();
  await server.build();
  site.write({ "content/log/deep/one.md": null, "content/log/one.md": page({ title: "One" }) });
  const { removed } = await server.build(new Set([site.path("content/log/one.md")]));
  expect(removed).toContain("log/deep/one/index.html");
});
