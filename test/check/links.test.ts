import { describe, expect, it } from "vitest";
import { page } from "../support/site-folder.js";
import { findings } from "./findings.js";

const NOWHERE = "leads to no page or file of the site";
const IN_FOLDER = "theme: false\nbase_url: https://example.org/docs/\n";
const TARGETS = {
  "site.yaml": IN_FOLDER,
  "content/b.md": page({ aliases: ["/old/"] }, '## Café\n\n<a name="named"></a>'),
  "content/thé.md": "T",
  "static/a b.png": "",
  "static/guide.pdf": "",
};

describe("what is dead", () => {
  it.each([
    '<a href="/docs/b/">',
    '<a href="/docs/b">',
    '<a href="/docs">',
    '<a href="../b/index.html?x=1&amp;y">',
    '<a href="https://example.org/docs/b/#café">',
    '<a href="/docs/b/#caf%C3%A9"><a href="/docs/b/#named">',
    '<a href="/docs/old/#named">',
    '<a href="/docs/th%C3%A9/"><a href="/docs/thé/">',
    '<a href=""><a href="#"><a href="#top"><a href="#/route"><a href="#:~:text=x"><a href="#own" id="own">',
    '<a href="/docs/guide.pdf#page=2">',
    '<a href="https://example.org/another-site/"><a href="//example.com/docs/x/"><a href="mailto:a@example.org">',
    '<img src="/docs/a%20b.png" srcset="data:image/png;base64,AA 1x, /docs/a%20b.png 2x">',
    '<base href="/docs/"><a href="b/">',
    '<!-- <a href="x"> --><script>"<a href=x>"</script><template><img src="x"></template>',
    '<link rel="preconnect" href="/"><link rel="sitemap" href="/docs/sitemap.xml">',
  ])("allows %s", async (html) => {
    expect(await findings({ ...TARGETS, "content/a.html": html })).toEqual([]);
  });

  it.each([
    ['<a href="/docs/gone/">', `10: the link to "/docs/gone/" ${NOWHERE}`],
    ['<a href="b/">', `10: the link to "b/" ${NOWHERE}; did you mean "/docs/b/"?`],
    ['<a href="/docs/B/">', `10: the link to "/docs/B/" ${NOWHERE}; did you mean "/docs/b/"?`],
    ['<a href="/b/">', `10: the link to "/b/" is outside the site's base path, /docs/; did you mean "/docs/b/"?`],
    ['<a href="http://example.org/docs/x">', `10: the link to "http://example.org/docs/x" ${NOWHERE}`],
    ['<a href="/docs/100%">', `10: the link to "/docs/100%" ${NOWHERE}`],
    ['<a href="#x">', '10: the link to "#x" leads to no anchor "x" in /docs/a/'],
    [
      '<a href="../old/#naemd">',
      '10: the link to "../old/#naemd" leads to no anchor "naemd" in /docs/b/; did you mean "named"?',
    ],
    ['<img srcset="../a%20b.png 1x, x.png 2x">', `31: the image "x.png" ${NOWHERE}`],
    ["<script src=x.js></script>", `13: the link to "x.js" ${NOWHERE}`],
    ['<meta property="og:image" content="x.png">', `36: the image "x.png" ${NOWHERE}`],
  ])("reports %s", async (html, finding) => {
    expect(await findings({ ...TARGETS, "content/a.html": html })).toEqual([`content/a.html:1:${finding}`]);
  });

  it("expects a search index only where there will be one", async () => {
    const files = { "content/a.html": '<script src="/pagefind/pagefind-ui.js"></script>' };
    expect(await findings({ ...files, "site.yaml": "theme: false\nsearch: true\n" })).toEqual([]);
    expect(await findings(files)).toEqual([expect.stringContaining("pagefind-ui.js")]);
  });

  it("knows the images that a build would resize", async () => {
    const { default: sharp } = await import("sharp");
    const create = { width: 8, height: 8, channels: 3, background: "red" } as const;
    const files = {
      "static/a.png": await sharp({ create }).png().toBuffer(),
      "content/a.html": `<img src="{{ image('a.png', width=4).url }}">`,
    };
    expect(await findings(files)).toEqual([]);
  });

  it("does not report links to a page that failed to render", async () => {
    expect(await findings({ "content/a.md": "[b](/b/#x)", "content/b.html": "{{ 1 // 0 }}" })).toEqual([
      expect.stringMatching(/^content\/b.html:1:/),
    ]);
  });

  it("ends at redirects that go round in a circle", async () => {
    const redirect = (to) => `<meta http-equiv="refresh" content="0; url=${to}">`;
    const files = { "static/x.html": redirect("y.html"), "static/y.html": redirect("x.html") };
    expect(await findings({ ...files, "content/a.md": "[x](/x.html#a)" })).toEqual([]);
  });
});

describe("where it is reported", () => {
  it("is the Markdown as written, outside its code, and not the listings that repeat it", async () => {
    const body =
      "[a](/gone/) `[a](/gone/)` [b](b.md#absent) [c](#none)\n\n```\n[a](/gone/)\n```\n![d][d]\n\n[d]: <é d.png>";
    expect(
      await findings({
        ...TARGETS,
        "templates/section.html": "{% for item in page.pages %}{{ item.summary }}{% endfor %}",
        "content/a.md": page({ title: "A" }, body),
      }),
    ).toEqual([
      `content/a.md:4:5: the link to "/gone/" ${NOWHERE}`,
      'content/a.md:4:31: the link to "b.md#absent" leads to no anchor "absent" in /docs/b/',
      'content/a.md:4:48: the link to "#none" leads to no anchor "none" in /docs/a/',
      `content/a.md:11:7: the image "é d.png" ${NOWHERE}`,
    ]);
  });

  it("is the template, once for all its pages", async () => {
    expect(
      await findings({
        "content/a.md": "A",
        "content/b.md": "B",
        "templates/page.html": '{% include "menu.html" %}\n<a href="{{ page.url }}edit/">',
        "templates/menu.html": `{# <a href="/gone/"> #}\n<a href="/gone/">\n<a href="#main">\n<img src="{{ 'x.png'|absolute_url }}">`,
        "templates/unused.html": '<a href="/gone/">',
      }),
    ).toEqual([
      `templates/menu.html:2:10: the link to "/gone/" ${NOWHERE} (seen in /a/ and 1 more page)`,
      'templates/menu.html:3:10: the link to "#main" leads to no anchor "main" in /a/ (seen in /a/ and 1 more page)',
      `templates/menu.html:4:15: the image "x.png" ${NOWHERE} (seen in /a/ and 1 more page)`,
      `templates/page.html:2:10: the link to "/a/edit/" ${NOWHERE} (seen in /a/ and 1 more page)`,
    ]);
  });

  it("is the setting, data, front matter or snippet that a template printed", async () => {
    expect(
      await findings({
        "site.yaml": "theme: false\nmenu:\n  - url: /gone/\n",
        "data/links.json": '{\n"help": "/help/"}',
        "content/a.md": "---\ncover: /cover.png\n---\n",
        "content/footer.md": page({ render: false }, "[x](/legal/)"),
        "templates/page.html": `<a href="{{ site.menu[0].url }}"><a href="{{ data.links.help }}">
          <img src="{{ page.cover }}">{{ get_page("footer.md").content }}`,
      }),
    ).toEqual([
      `content/a.md:2:8: the image "/cover.png" ${NOWHERE}`,
      `content/footer.md:4:5: the link to "/legal/" ${NOWHERE} (seen in /a/)`,
      `data/links.json:2:10: the link to "/help/" ${NOWHERE} (seen in /a/)`,
      `site.yaml:3:10: the link to "/gone/" ${NOWHERE} (seen in /a/)`,
    ]);
  });

  it("is a copied HTML file", async () => {
    expect(await findings({ "static/x.html": '\n<a href="y.html">' })).toEqual([
      `static/x.html:2:10: the link to "y.html" ${NOWHERE}`,
    ]);
  });

  it("is the page, when no file has the URL", async () => {
    const files = { "content/a.md": "A", "templates/page.html": `<a href="{{ page.slug * 2 }}">` };
    expect(await findings(files)).toEqual([`content/a.md: the link to "aa" ${NOWHERE} (seen in /a/)`]);
  });

  it("is left to the build for a missing Markdown file", async () => {
    expect(await findings({ "content/a.md": "[x](gone.md#a) [y](<dé jà.md>)" })).toEqual([
      expect.stringMatching(/^content\/a.md:1: the link to "d.*" leads to no published page$/),
      'content/a.md:1: the link to "gone.md#a" leads to no published page',
    ]);
  });
});
