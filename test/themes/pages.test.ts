import { gzipSync } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { SiteFolder, page } from "../support/site-folder.js";
import { hrefs, manyPages, select, texts, themedSite } from "./themed-site.js";

const EVERY_KIND = {
  ...manyPages("log", 3, { dated: true }),
  "content/log/tagged.md": page(
    { date: "2021-03-04", updated: "2021-04-05", tags: ["Tides"], author: "The club" },
    "T",
  ),
  "content/log/hidden.md": page({ date: "2021-03-05", tags: ["Tides"], render: false }, "Not written."),
  "content/guide/knots.md": "# Knots\n\n## Hitches\n\n### Clove\n\n## Bends\n",
  "content/guide/inner/_index.md": page({ render: false }),
  "content/guide/inner/deep.md": "",
  "content/empty/_index.md": "",
  "content/log/tagged.fr.md": page({ date: "2021-03-04" }, "Texte."),
  "content/whole.html": '{% extends "base.html" %}{% block content %}<h1>Whole</h1>{% endblock %}',
  "content/wrapped.html": page({ layout: "post" }, "<p>Wrapped.</p>"),
  "content/rows/_index.md": page({ paginate: { size: 2, over: "[1, 'a', {'kind': 'row'}, none]" } }),
};

test("one Markdown file is a site, with no settings", async () => {
  const site = new SiteFolder({ "content/hello.md": "# Hello\n\nA *b*.\n" }, {});
  expect((await site.build()).warnings).toEqual([]);
  expect(select(site.output("index.html"), "main a")).toEqual([{ href: "/hello/", text: "Hello" }]);
  const html = site.output("hello/index.html");
  expect(texts(html, "title")).toEqual(["Hello"]);
  expect(select(html, "link[rel=canonical]")).toEqual([]);
  expect(select(html, "script").map(({ text }) => text)).toEqual(["", ""]);
});

test("every kind of page reads the same whatever the site's Jinja settings", async () => {
  const wordsWith = async (jinja) => {
    const site = themedSite(EVERY_KIND, { jinja, paginate: 2, languages: { fr: {} } });
    expect((await site.build()).warnings).toEqual([]);
    const pages = site.outputs().filter((name) => name.endsWith(".html"));
    return pages.map((name) => [name, site.output(name).replace(/\s+/g, " ").replaceAll("> <", "><")]);
  };
  const usual = await wordsWith({});
  expect(await wordsWith({ undefined: "strict" })).toEqual(usual);
  expect(await wordsWith({ trim_blocks: true })).toEqual(usual);
  expect(await wordsWith({ lstrip_blocks: true })).toEqual(usual);
  expect(await wordsWith({ trim_blocks: true, lstrip_blocks: true, undefined: "strict" })).toEqual(usual);
});

test("every page has one main heading and a skip link, and ssg check finds no fault", async () => {
  const site = themedSite(EVERY_KIND, { paginate: 2, languages: { fr: {} } });
  await site.build();
  for (const name of site.outputs().filter((each) => each.endsWith(".html"))) {
    const html = site.output(name);
    expect(select(html, "h1"), name).toHaveLength(1);
    expect(select(html, "body a")[0].href, name).toBe(`#${select(html, "main")[0].id}`);
  }
  expect(await check(site.dir)).toMatchObject({ errors: [], warnings: [] });
});

test("a title that came from the text is shown once, above the contents, which leave it out", async () => {
  const site = themedSite(EVERY_KIND);
  await site.build();
  const html = site.output("guide/knots/index.html");
  expect(texts(html, "h1")).toEqual(["Knots"]);
  expect(html.indexOf("</h1>")).toBeLessThan(html.indexOf('class="contents"'));
  expect(hrefs(html, "nav.contents a")).toEqual(["#hitches", "#clove", "#bends"]);
});

test("a post shows its section, date, author, terms and update", async () => {
  const site = themedSite(EVERY_KIND);
  await site.build();
  const html = site.output("log/tagged/index.html");
  expect(texts(html, ".byline")).toEqual(["Log 4 March 2021 The club 1 minute read"]);
  expect(hrefs(html, "a[rel=tag]")).toEqual(["/notes/tags/tides/"]);
  expect(texts(html, ".updated")).toEqual(["Updated 5 April 2021"]);
  expect(texts(site.output("tags/index.html"), ".terms a")).toEqual(["Tides 2"]);
});

test.each([
  [["A", "B"], "A, B"],
  [{ name: "A", email: "a@example.org" }, "A"],
  [[{ name: "A" }, "B"], "A, B"],
])("the author %j is shown by name", async (author, shown) => {
  const site = themedSite({ "content/a.md": page({ date: "2021-03-04", author }) });
  await site.build();
  expect(texts(site.output("a/index.html"), ".byline span")[0]).toBe(shown);
});

test("with a taxonomy of authors, the byline leads to a page about each", async () => {
  const site = themedSite(
    {
      "content/a.md": page({ title: "A", date: "2021-03-04", authors: ["crew", "Cook"] }),
      "content/authors/crew/_index.md": page({ title: "The crew" }, "All *hands*."),
    },
    { taxonomies: ["authors"] },
  );
  await site.build();
  expect(select(site.output("a/index.html"), "article a")).toMatchObject([
    { rel: "author", href: "/notes/authors/crew/", text: "The crew" },
    { rel: "author", href: "/notes/authors/cook/", text: "Cook" },
  ]);
  const html = site.output("authors/crew/index.html");
  expect(["h1", ".text", ".summary-title"].flatMap((part) => texts(html, part))).toEqual([
    "The crew",
    "All hands.",
    "A",
  ]);
});

test.each(["https://example.org/edit/", "https://example.org/edit"])(
  "edit_url %s leads to a page's file",
  async (url) => {
    const site = themedSite({ "content/guide/a #1.md": page({ slug: "a" }) }, { edit_url: url });
    await site.build();
    expect(hrefs(site.output("guide/a/index.html"), ".edit-link")).toEqual([
      "https://example.org/edit/guide/a%20%231.md",
    ]);
    expect(hrefs(site.output("guide/index.html"), ".edit-link")).toEqual([]);
  },
);

test("each format of a feed is linked once it has an entry", async () => {
  const site = themedSite({ "content/about.md": "" }, { feeds: ["atom", "rss", "json"] });
  const linked = () => ["link[rel=alternate]", "footer a"].map((part) => hrefs(site.output("about/index.html"), part));
  await site.build();
  expect(linked()).toEqual([[], []]);
  await site.write({ "content/a.md": page({ date: "2021-03-04" }) }).build();
  const feeds = ["/notes/feed.xml", "/notes/rss.xml", "/notes/feed.json"];
  expect(linked()).toEqual([feeds, feeds]);
});

test("the theme's CSS and scripts, search aside, weigh under 20 KB compressed", async () => {
  const site = themedSite(EVERY_KIND);
  await site.build();
  const files = site.outputs().filter((name) => /\.(css|js)$/.test(name) && !name.endsWith("search.js"));
  const sizes = files.map((name) => gzipSync(site.output(name)).length);
  expect(files).toContain("theme/page.js");
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(20_000);
});

test("the head describes the page to search engines, previews and feed readers", async () => {
  const site = themedSite(
    {
      ...manyPages("log", 2, { dated: true }),
      "content/log/trip/index.md": page(
        { title: "Trip", date: "2021-03-04", image: "map.png" },
        "We *sailed* & slept.",
      ),
      "content/log/trip/map.png": "",
    },
    { paginate: 2 },
  );
  await site.build();
  const html = site.output("log/trip/index.html");
  const metas = Object.fromEntries(select(html, "meta[content]").map((tag) => [tag.name ?? tag.property, tag.content]));
  expect(metas).toMatchObject({
    description: "We sailed & slept.",
    "og:title": "Trip",
    "og:type": "article",
    "og:site_name": "Harbour",
    "og:url": "https://example.org/notes/log/trip/",
    "og:image": "https://example.org/notes/log/trip/map.png",
    "article:published_time": "2021-03-04T00:00:00+00:00",
  });
  expect(hrefs(site.output("log/index.html"), "link[rel=alternate]")).toEqual([
    "/notes/log/feed.xml",
    "/notes/feed.xml",
  ]);
  const second = site.output("log/page/2/index.html");
  expect(hrefs(second, "link[rel=canonical]")).toEqual(["https://example.org/notes/log/page/2/"]);
  expect(texts(second, "title")).toEqual(["Log · Page 2 · Harbour"]);
  expect(select(site.output("404.html"), "meta[name=robots]")).toMatchObject([{ content: "noindex" }]);
});

test("what people write stays text", async () => {
  const text = `<b>"R&D" 100% {x}</b>`;
  const front = { title: text, description: text, author: text, tags: [text], date: "2021-03-04" };
  const site = themedSite({ "content/log/a.md": page(front) }, { title: text, menu: [{ title: text, url: "/" }] });
  await site.build();
  const html = site.output("log/a/index.html");
  for (const selector of ["title", "h1", ".lead", ".site-title", ".menu a", "a[rel=tag]"]) {
    expect(texts(html, selector), selector).toEqual([text]);
  }
  expect(select(html, "meta[name=description]")[0].content).toBe(text);
  for (const name of site.outputs().filter((each) => each.endsWith(".html"))) {
    expect(select(site.output(name), "b"), name).toEqual([]);
  }
});

test("a site's own 404.md replaces the theme's words", async () => {
  const site = themedSite({ "content/404.md": "# Lost at sea\n" });
  await site.build();
  expect(texts(site.output("404.html"), "h1")).toEqual(["Lost at sea"]);
});

test("the settings add stylesheets, a logo, an icon, a footer and a date format", async () => {
  const site = themedSite(
    { ...manyPages("log", 1, { dated: true }), "static/own.css": "", "static/i.svg": "" },
    { stylesheets: "own.css", logo: "i.svg", icon: "i.svg", footer: "By *us*", date_format: "%d/%m/%Y" },
  );
  await site.build();
  const html = site.output("log/p1/index.html");
  expect(hrefs(html, "link[rel=stylesheet]").at(-1)).toMatch(/^\/notes\/own\.css\?v=/);
  expect(hrefs(html, "link[rel=icon]")).toEqual(["/notes/i.svg"]);
  expect(select(html, ".site-title img")).toMatchObject([{ src: "/notes/i.svg", alt: "" }]);
  expect(texts(html, "footer em")).toEqual(["us"]);
  expect(texts(html, "time")).toEqual(["01/01/2020"]);
});

test("a site fills one block and keeps the rest", async () => {
  const site = themedSite({
    "content/a.md": page({ layout: "post" }, "Text."),
    "templates/page.html": '{% extends "!theme/page.html" %}{% block after_article %}<hr id="own">{% endblock %}',
  });
  await site.build();
  expect(select(site.output("a/index.html"), "article hr")).toMatchObject([{ id: "own" }]);
  expect(texts(site.output("a/index.html"), ".byline")).toEqual(["1 minute read"]);
});

test("the picture shortcode offers each width once, up to the original's", async () => {
  const site = themedSite({
    "content/trip/index.md": page({ jinja: true }, `{{ picture("a.png", alt='A "map"', caption="One\\n\\ntwo") }}`),
    "content/trip/a.png": await sharp({ create: { width: 720, height: 360, channels: 3, background: "red" } })
      .png()
      .toBuffer(),
  });
  await site.build();
  const html = site.output("trip/index.html");
  const [image] = select(html, "figure img");
  expect(image).toMatchObject({ width: "720", height: "360", alt: 'A "map"' });
  expect(texts(html, "figcaption")).toEqual(["One two"]);
  const offered = image.srcset.split(", ").map((candidate) => candidate.split(" "));
  expect(offered.map(([, width]) => width)).toEqual(["480w", "720w"]);
  for (const [url, width] of offered) {
    const file = site.path(url.replace("/notes/", "public/"));
    expect(await sharp(file).metadata()).toMatchObject({ format: "webp", width: parseInt(width) });
  }
});

test.each([
  ['viewBox="0 0 32 18"', "32"],
  ['width="100%" height="100%"', undefined],
])("the picture shortcode keeps an SVG with %s as it is", async (size, width) => {
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><circle r="8"/></svg>`;
  const site = themedSite({ "content/a.md": page({ jinja: true }, '{{ picture("A.SVG") }}'), "static/A.SVG": drawing });
  await site.build();
  const [image] = select(site.output("a/index.html"), "figure img");
  expect([image.width, image.srcset]).toEqual([width, undefined]);
  expect(site.output(image.src.slice("/notes/".length))).toBe(drawing);
});
