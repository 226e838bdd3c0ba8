import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const textsOf = (xml, tag) =>
  DomUtils.getElementsByTagName(tag, parseDocument(xml, { xmlMode: true })).map((node) => DomUtils.textContent(node));

test("a feed has the latest twenty entries, with absolute links and text kept as text", async () => {
  const posts = Array.from({ length: 22 }, (_, n) => [
    `content/log/p${n}.md`,
    page({ title: `<${n}> & ]]>`, date: `2024-01-${String(n + 1).padStart(2, "0")}` }, "[a](../about.md) \u0008"),
  ]);
  const site = new SiteFolder({ ...Object.fromEntries(posts), "content/about.md": "", "content/docs/undated.md": "" });
  await site.build({ baseUrl: "https://example.org/sub/" });
  const feed = site.output("log/feed.xml");
  expect(textsOf(feed, "title").slice(1)).toEqual(Array.from({ length: 20 }, (_, n) => `<${21 - n}> & ]]>`));
  expect(textsOf(feed, "content")[0]).toContain('href="https://example.org/sub/about/"');
  expect(feed).not.toContain("\u0008");
  expect(site.outputs().filter((path) => path.endsWith(".xml"))).toEqual(["feed.xml", "log/feed.xml", "sitemap.xml"]);
});

test("the sitemap lists pages, but no aliases, plain files or 404 page", async () => {
  const site = new SiteFolder({
    "content/é&.md": page({ aliases: ["/old/"], permalink: "/é&/" }),
    "content/404.md": "",
    "content/robots.txt.jinja": "",
    "content/hidden.md": page({ render: false }),
  });
  await site.build({ baseUrl: "https://example.org" });
  expect(textsOf(site.output("sitemap.xml"), "loc")).toEqual([
    "https://example.org/",
    "https://example.org/%C3%A9%26/",
  ]);
});

test("without a host there is neither", async () => {
  const site = new SiteFolder({ "content/2024-01-01-a.md": "" });
  await site.build();
  expect(site.outputs()).toEqual(["a/index.html", "index.html"]);
});
