import { parseAtomFeed, parseJsonFeed, parseRssFeed } from "feedsmith";
import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../../support/site-folder.js";

const SETTINGS = "theme: false\ntitle: Log\nauthor: Ann\nbase_url: https://example.org/sub/\nlanguage: pt_BR\n";
const TITLE = 'A & <B> "é" ]]>';
const URL = "https://example.org/sub/log/a/";
const FIRST = '<p>See <a href="https://example.org/sub/about/">this</a> &amp; that.</p>';
const CONTENT = `${FIRST}\n<p>More.</p>`;

async function built(settings, files = {}) {
  const site = new SiteFolder({
    "site.yaml": settings,
    "content/about.md": "",
    "content/log/a.md": page(
      { title: TITLE, date: "2024-03-01 00:30 -03:30", updated: "2024-04-05", tags: ["x & y"], author: { name: "Bo" } },
      "See [this](../about.md) & that.\n\nMore.",
    ),
    ...files,
  });
  return Object.assign(site, { warnings: (await site.build()).warnings });
}

const feedsIn = (site) => site.outputs().filter((path) => /(feed|rss)\.\w+$/.test(path));

describe("a feed parser reads", () => {
  const inAllFormats = () => built(`${SETTINGS}feeds: [atom, RSS, json]\n`);

  test("Atom", async () => {
    const xml = (await inAllFormats()).output("log/feed.xml");
    expect(xml).toContain('xml:lang="pt-BR"');
    expect(parseAtomFeed(xml)).toMatchObject({
      id: "https://example.org/sub/log/",
      updated: "2024-04-05T00:00:00+00:00",
      authors: [{ name: "Ann" }],
      entries: [
        {
          id: URL,
          title: { value: TITLE },
          published: "2024-03-01T00:30:00-03:30",
          authors: [{ name: "Bo" }],
          categories: [{ term: "x & y" }],
          content: { type: "html", value: CONTENT },
        },
      ],
    });
  });

  test("RSS", async () => {
    expect(parseRssFeed((await inAllFormats()).output("rss.xml"))).toMatchObject({
      title: "Log",
      description: "Log",
      link: "https://example.org/sub/",
      language: "pt-BR",
      lastBuildDate: "Fri, 05 Apr 2024 00:00:00 +0000",
      atom: { links: [{ rel: "self", href: "https://example.org/sub/rss.xml" }] },
      items: [
        {
          title: TITLE,
          link: URL,
          guid: { value: URL },
          pubDate: "Fri, 01 Mar 2024 00:30:00 -0330",
          dc: { creators: ["Bo"] },
          categories: [{ name: "x & y" }],
          description: FIRST,
          content: { encoded: CONTENT },
        },
      ],
    });
  });

  test("JSON Feed", async () => {
    expect(parseJsonFeed((await inAllFormats()).output("tags/x-y/feed.json"))).toMatchObject({
      title: "x & y · Log",
      feed_url: "https://example.org/sub/tags/x-y/feed.json",
      language: "pt-BR",
      authors: [{ name: "Ann" }],
      items: [
        {
          id: URL,
          title: TITLE,
          summary: "See this & that.",
          content_html: CONTENT,
          date_published: "2024-03-01T00:30:00-03:30",
          tags: ["x & y"],
        },
      ],
    });
  });
});

test("a feed has the latest twenty entries, without characters that XML forbids", async () => {
  const posts = Array.from({ length: 22 }, (_, n) => [`content/log/2025-01-${n + 1}-p${n}.md`, "\u0008"]);
  const xml = (await built(SETTINGS, Object.fromEntries(posts))).output("feed.xml");
  const titles = parseAtomFeed(xml).entries?.map(({ title }) => title?.value);
  expect(titles).toEqual(Array.from({ length: 20 }, (_, n) => `p${21 - n}`));
  expect(xml).not.toContain("\u0008");
});

test.each([
  ["true", ["feed.xml", "log/feed.xml", "tags/x-y/feed.xml"]],
  ["rss", ["log/rss.xml", "rss.xml", "tags/x-y/rss.xml"]],
  ["[]", []],
])("feeds: %s writes them for the site and the listings with dated pages", async (setting, paths) => {
  expect(feedsIn(await built(`${SETTINGS}feeds: ${setting}\n`, { "content/docs/undated.md": "" }))).toEqual(paths);
});

test("an unknown format is an error at its line", async () => {
  const site = new SiteFolder({ "site.yaml": "feeds:\n  - atom\n  - rs\n" });
  expect(await site.errors()).toMatchObject([{ line: 3, message: expect.stringContaining("atom, rss or json") }]);
});

test("page.feeds lists those that have entries, and a later post does not change it", async () => {
  const site = await built(`${SETTINGS}feeds: [json, atom]\n`, {
    "content/log/a.md": "",
    "templates/page.html":
      "{% for f in site.home.feeds %}{{ f.name }} {{ f.type }} {{ f.url }}, {% endfor %}{{ site.home.feed_url }} {{ site.home.has_posts }}",
  });
  expect(site.output("about/index.html")).toBe("/sub/feed.xml False");
  await site.renderedAfter({ "content/2024-01-01-b.md": "" });
  expect(site.output("about/index.html")).toBe(
    "JSON Feed application/feed+json /sub/feed.json, Atom application/atom+xml /sub/feed.xml, /sub/feed.xml True",
  );
  expect(await site.renderedAfter({ "content/2024-01-02-c.md": "" })).not.toContain("about/index.html");
});

test("without a host there is no feed or sitemap, and asking for them is a warning", async () => {
  const site = await built("theme: false\n");
  expect([site.outputs().filter((path) => path.endsWith(".xml")), site.warnings]).toEqual([[], []]);
  site.write({ "site.yaml": "theme: false\nfeeds: true\nsitemap: true\n" });
  const message = expect.stringContaining("base_url");
  expect((await site.build()).warnings).toMatchObject([2, 3].map((line) => ({ path: "site.yaml", line, message })));
  expect((await site.build({ baseUrl: "https://example.org" })).warnings).toEqual([]);
  site.write({ "site.yaml": "theme: false\nlanguages: { fr: { feeds: rss } }\n" });
  expect((await site.build()).warnings).toMatchObject([{ path: "site.yaml", message }]);
});
