import fs from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { build, check } from "../../src/index.js";
import { Reader, sectionsOf } from "./reader.js";

const RECIPES = sectionsOf("docs/recipes.md");
RECIPES.delete("Elsewhere in the manual");

const photo = sharp({ create: { width: 1600, height: 800, channels: 3, background: "teal" } }).jpeg();

/** For each recipe: the files that its reader already has, and what each output then holds. Null means no output. */
const CASES = {
  "Move a page and keep its old address": {
    holds: { "about/index.html": "/club/", "about.html": "/club/", "posts/first-post/index.html": 'href="/club/"' },
  },
  "Put the date in the URLs of posts": {
    files: { "content/posts/2024-03-01-thaw.md": "Open water." },
    holds: { "2024/03/thaw/index.html": "Open water." },
  },
  "List all posts by year": {
    files: { "content/posts/2021-03-01-thaw.md": "", "content/posts/2020-03-01-ice.md": "" },
    holds: { "archive/index.html": /<h2>2021<.*posts\/thaw.*<h2>2020<.*posts\/ice/s },
  },
  "Link the parts of a series": {
    files: { "content/posts/2025-05-01-mast.md": "---\nseries: Building a dinghy\n---\n" },
    holds: {
      "posts/mast/index.html": '<ol><li><a href="/posts/keel/">Laying the keel</a><li><a href="/posts/mast/">',
      "series/building-a-dinghy/index.html": "Laying the keel",
    },
  },
  "Add analytics or comments": {
    holds: { "index.html": "count.js", "posts/first-post/index.html": 'data-thread="posts/first-post.md"' },
  },
  "Embed a video with a shortcode": { holds: { "launch/index.html": '/embed/VIDEO_ID" title="Launch day"' } },
  "Resize every picture": {
    files: {
      "content/trip/index.md": "![Quay](quay.jpg) ![Far](https://example.com/far.jpg)",
      "content/trip/quay.jpg": await photo.toBuffer(),
    },
    holds: { "trip/index.html": /\.webp" width="1440" height="720" alt="Quay".*src="https:\/\/example.com\/far.jpg"/s },
  },
  "Write `robots.txt`, or JSON for a script": {
    holds: {
      "robots.txt": "Sitemap: https://example.org/sitemap.xml",
      "pages.json": '"url": "/posts/first-post/"},{"title": "About", "url": "/about/"}]',
    },
  },
  "Use an environment variable": { holds: { "version.txt": process.env.GITHUB_SHA ?? "local" } },
  "Add a second language": {
    holds: { "fr/about/index.html": "À propos", "fr/posts/first-post/index.html": "Carnet du port" },
  },
  "Publish an Obsidian vault": {
    files: { "content/Tides.md": "See [[Moon]].", "content/Moon.md": "", "content/Private/Diary.md": "" },
    holds: { "moon/index.html": '<a href="/tides/">Tides</a>', "private/diary/index.html": null },
  },
};

test.each([...RECIPES])("%s", async (heading, blocks) => {
  const { files = {}, holds } = CASES[heading];
  const reader = new Reader();
  await reader.run("ssg new .");
  for (const [name, contents] of Object.entries(files)) reader.write(name, contents);
  await reader.follow(blocks);

  expect(await check(reader.dir)).toEqual({ ok: true, errors: [], warnings: [] });
  await build(reader.dir, { baseUrl: "https://example.org/" });
  for (const [name, text] of Object.entries<any>(holds)) {
    if (text === null) expect(fs.existsSync(reader.path(`public/${name}`))).toBe(false);
    else expect(reader.read(`public/${name}`)).toMatch(text);
  }
});
