import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { served } from "../../serve/support.js";
import { LACKS_THEMES, TEST_THEMES, usePython, warningsOf } from "../../support/mkdocs.js";
import { POSTS, blog } from "../../support/pelican.js";
import { SiteFolder, page } from "../../support/site-folder.js";

const TITLES = "{{ articles|map(attribute='title')|join(',') }}";

/** What `template` gives as the layout of the post "Thaw". */
async function inArticle(template, settings = "", files = {}) {
  const site = blog(settings, { article: template }, files);
  await site.build();
  return site.output("log/a/index.html");
}

describe("a theme is Pelican's", () => {
  test.each([
    ["with article.html", {}, "Harbour"],
    ["if it says so", { "themes/old/theme.yaml": "dialect: pelican" }, "Harbour"],
    [
      "if its frame uses SITEURL",
      { "themes/old/templates/article.html": null, "themes/old/templates/base.html": "{{ SITEURL }}" },
      "Harbour",
    ],
    ["but not with a theme.yaml", { "themes/old/theme.yaml": "extends: default" }, ""],
    ["nor with section.html", { "themes/old/templates/section.html": "" }, ""],
  ])("%s", async (_, files, expected) => {
    const site = blog("", { page: "{{ SITENAME }}" }).write(files);
    await site.build();
    expect(site.output("about/index.html")).toBe(expected);
  });

  test("and an unknown dialect is refused", async () => {
    const [error] = await blog("", {}, { "themes/old/theme.yaml": "dialect: hugo" }).errors();
    expect(error).toMatchObject({
      path: "themes/old/theme.yaml",
      line: 1,
      message: expect.stringContaining("pelican"),
    });
  });
});

describe("settings", () => {
  test.each([
    ["{{ SITENAME }}|{{ SITEURL }}|{{ DEFAULT_LANG }}|{{ CSS_FILE }}|{{ NONESUCH }}", "", "Harbour||en|main.css|"],
    [
      "{{ SITENAME }}|{{ SITEURL }}",
      "SITENAME: <b>Port</b>\nbase_url: https://example.org/b/",
      "<b>Port</b>|https://example.org/b",
    ],
    [
      "{{ AUTHOR }}|{{ SITESUBTITLE }}|{{ DEFAULT_PAGINATION }}",
      "author: { name: Ann }\ndescription: Log\npaginate: 5",
      "Ann|Log|5",
    ],
    ["{% for a, b in LINKS %}{{ a }}={{ b }}{% endfor %}", "LINKS: [[Tides, /t]]", "Tides=/t"],
    ["{{ ARCHIVES_URL }} {{ TAGS_URL }}", "TAGS_SAVE_AS: t/index.html", "archives.html t/"],
    ["  {% if true %}\nx\n  {% endif %}\n", "", "x\n"],
  ])("%s", async (template, settings, expected) => {
    expect(await inArticle(template, settings)).toBe(expected);
  });

  test("one that has no effect is reported at its line", async () => {
    expect(await warningsOf(blog("ARTICLE_URL: '{slug}.html'"))).toEqual([
      "site.yaml:3: ARTICLE_URL has no effect here",
    ]);
  });

  test.each([
    ["CATEGORY_SAVE_AS: ../{slug}.html", 'cannot contain ".."'],
    ["THEME_STATIC_DIR: ../up", 'cannot contain ".."'],
    ["YEAR_ARCHIVE_SAVE_AS: '{year}.html'", "cannot use {year}"],
    ["FEED_ALL_ATOM: ../all.xml", 'cannot contain ".."'],
    ["paginate: 1\nPAGINATION_PATTERNS: []", "for page 2"],
  ])("%s is refused", async (setting, cause) => {
    const [error] = await blog(setting).errors();
    expect(error?.message).toContain(/[A-Z_]{5,}/.exec(setting)?.[0]);
    expect(error?.message).toContain(cause);
  });

  test("static files go under THEME_STATIC_DIR, and the site's own win", async () => {
    const statics = {
      "themes/old/static/a.css": "a",
      "themes/old/static/b.css": "b",
      "themes/old/static/a.scss": "@use 'x';",
    };
    const site = blog("THEME_STATIC_DIR: look", {}, { ...statics, "static/look/b.css": "mine" });
    await site.build();
    expect([site.output("look/a.css"), site.output("look/b.css")]).toEqual(["a", "mine"]);
  });
});

describe("an article", () => {
  test.each([
    ["{{ article.url }} {{ article.save_as }} {{ output_file }}", "log/a/ log/a/index.html log/a/index.html"],
    [
      "{{ article.locale_date }}|{{ article.date|strftime('%-d %b') }}|{{ article.modified }}",
      "Wed 01 March 2023|1 Mar|",
    ],
    ["{% for t in article.tags %}{{ t }}={{ t.url }} {% endfor %}", "ice=tags/ice/ Deep Sea=tags/deep-sea/ "],
    [
      "{{ category }} {{ category.url }} {{ category == 'Log' }} {{ category == articles[1].category }}",
      "log category/log.html True True",
    ],
    ["{{ articles[0].category }} {{ articles[1].author.url }}", "misc author/bo-ek.html"],
    ["{{ article.author }}|{{ article.author.url }}|{{ not article.author }}|{{ article.authors }}", "||True|[]"],
    [
      `${TITLES} {{ pages[0].title }} {{ article in dates }} {{ page is defined }}`,
      "Storm,Bloom,Thaw About True False",
    ],
    [
      "{% for t, all in tags|sort %}{{ t }}:{{ all|count }}:{{ all[:1][0].title }} {% endfor %}",
      "Deep Sea:1:Thaw ice:2:Bloom ",
    ],
    ["{% for t, step in tag_cloud %}{{ t }}:{{ step }} {% endfor %}", "Deep Sea:4 ice:1 "],
    ["{{ article.constructor }}{{ article.scene }}{{ category.page }}{{ constructor }}{{ __proto__ }}", ""],
  ])("%s", async (template, expected) => {
    expect(await inArticle(template)).toBe(expected);
  });

  const post = (keys, text = "") => ({
    "content/log/a.md": page({ title: "Thaw", date: "2023-03-01", ...keys }, text),
  });

  test("has its other keys, and a title that stays text", async () => {
    const template = "{{ article.cover }}|{{ article.title }}|{{ article.title|e }}|{{ category }}";
    const files = post({ title: "<b> & c", Cover: "a.png", category: "<i>" });
    expect(await inArticle(template, "", files)).toBe("a.png|&lt;b&gt; & c|&lt;b&gt; & c|&lt;i&gt;");
  });

  test("has Pygments' classes on its code, and its title only once", async () => {
    const html = await inArticle("{{ article.content }}", "", post({}, "# Thaw\n\n```python\npass\n```"));
    expect(html).toMatch(
      /^<div class="highlight"><pre><code[^>]*><span class="k">pass<\/span>\n<\/code><\/pre><\/div>\n$/,
    );
  });

  test.each([
    ["is its first words", {}, "One *two &amp; it's four* five.", "<p>One <em>two &amp; it's …</em></p>"],
    ["is all of a short text", {}, "One [two](#x).", '<p>One <a href="/log/a/#x">two</a>.</p>'],
    ["ends at a marker", {}, "One two three four.\n\n<!-- more -->\n\nFive.", "<p>One two three four.</p>"],
    ["may be written, in Markdown", { summary: "*So*" }, "Text.", "<p><em>So</em></p>"],
  ])("its summary %s", async (_, keys, text, expected) => {
    expect(await inArticle("{{ article.summary|trim }}", "SUMMARY_MAX_LENGTH: 3", post(keys, text))).toBe(expected);
  });

  test("has translations, with their own dates and the theme's words", async () => {
    const article =
      "{{ _('By') }} {{ article.locale_date }}{% for t in article.translations %} {{ t.url }}{% endfor %}";
    const site = blog(
      "languages: { fr: { fallback: true } }\nDATE_FORMATS: { fr: '%d %B' }",
      { article },
      {
        "content/log/a.fr.md": page({ title: "Dégel", date: "2023-03-01" }),
        "themes/old/translations/fr/LC_MESSAGES/messages.po": 'msgid "By"\nmsgstr "Par"\n',
      },
    );
    await site.build();
    expect(site.output("log/a/index.html")).toBe("By Wed 01 March 2023 fr/log/a/");
    expect(site.output("fr/log/a/index.html")).toBe("Par 01 mars log/a/");
    expect(site.output("c/index.html")).toBe("By Fri 03 May 2024");
  });

  test("gets links from the root, where Pelican would have put it", async () => {
    const html = await inArticle(
      '<a href="{{ category.url }}"></a><a href="#top"></a><img src="./x.png">',
      "base_url: /b/",
    );
    expect(html).toBe('<a href="/b/category/log.html"></a><a href="#top"></a><img src="/b/x.png">');
  });
});

describe("listings", () => {
  const PAGED =
    "{{ articles_page.object_list|map(attribute='title')|join(',') }} {{ articles_page.number }}/{{ articles_paginator.num_pages }} " +
    "{{ page_name }} <{{ articles_previous_page.url }} >{{ articles_next_page.url }}";

  test("later pages are where page_name and a number lead", async () => {
    const site = blog("paginate: 1", { index: PAGED });
    await site.build();
    expect(site.output("index2.html")).toBe("Bloom 2/3 index <index.html >index3.html");
    expect(site.output("tags/ice/index2.html")).toBe("Thaw 2/2 tags/ice/index <tags/ice/ >");
    expect(site.output("category/log.html")).toBe("Bloom 1/2 category/log < >category/log2.html");
    expect(site.output("log/index2.html")).toBe("Thaw 2/2 log/index <log/ >");
  });

  test("or where PAGINATION_PATTERNS puts them", async () => {
    const patterns = "PAGINATION_PATTERNS: [[2, '', '{base_name}/page/{number}/index.html']]";
    const site = blog(`DEFAULT_PAGINATION: 2\n${patterns}`, { index: PAGED });
    await site.build();
    expect(site.output("index.html")).toBe("Storm,Bloom 1/2 index < >page/2/");
    expect(site.output("page/2/index.html")).toBe("Thaw 2/2 index <index.html >");
  });

  test("a site's own taxonomy has the categories, and takes in the articles that name none", async () => {
    const files = { "content/d.md": page({ title: "Fog", date: "2020-01-01", categories: ["Log"], series: ["S"] }) };
    const site = blog(
      "taxonomies: [categories, series]",
      { index: TITLES, tags: "{{ tags|map('first')|join(',') }}" },
      files,
    );
    await site.build();
    expect(site.output("categories/log/index.html")).toBe("Bloom,Thaw,Fog");
    expect(site.output("category/log.html")).toContain("url=/categories/log/");
    expect([site.output("series/index.html"), site.output("tags.html")]).toEqual(["S", "ice,Deep Sea"]);
  });

  test("archives are by period too", async () => {
    const site = blog(
      "YEAR_ARCHIVE_SAVE_AS: '{date:%Y}/index.html'\nMONTH_ARCHIVE_SAVE_AS: '{date:%Y/%m}.html'\nNEWEST_FIRST_ARCHIVES: false",
      {
        period_archives: "{{ period }} {{ period_num }} {{ dates|map(attribute='title')|join(',') }}",
        archives: "{{ period_archives.year|map(attribute='url')|join(' ') }}",
      },
    );
    await site.build();
    expect(site.output("2024/index.html")).toBe("(2024,) (2024,) Bloom,Storm");
    expect(site.output("2023/03.html")).toBe("(2023, 'March') (2023, 3) Thaw");
    expect(site.output("archives.html")).toBe("2023/ 2024/");
  });

  test("DIRECT_TEMPLATES adds pages, which give way to the site's own", async () => {
    const files = { "content/mine.md": page({ permalink: "/archives.html" }, "Mine.") };
    const site = blog("DIRECT_TEMPLATES: [search, archives]", { search: TITLES, page: "{{ page.content }}" }, files);
    await site.build();
    expect([site.output("search.html"), site.output("archives.html")]).toEqual(["Storm,Bloom,Thaw", "<p>Mine.</p>\n"]);
    expect(site.outputs()).not.toContain("tags.html");
  });

  test("a section with no articles is a page, and a text that no template shows is reported", async () => {
    const files = { "content/help/a.md": "# A", "content/_index.md": "Welcome." };
    const site = blog("", { page: "{{ page.content }}" }, files);
    expect(await warningsOf(site)).toEqual([
      "content/_index.md: this text is not shown: a Pelican theme's index.html has no place for it",
    ]);
    expect(site.output("help/index.html")).toBe('<ul>\n<li><a href="/help/a/">A</a></li>\n</ul>\n');
    expect(await warningsOf(site.write({ "content/_index.md": page({ layout: "page" }, "Welcome.") }))).toEqual([]);
    expect(site.output("index.html")).toBe("<p>Welcome.</p>\n");
  });

  test("an HTML page can extend the theme", async () => {
    const files = { "content/cv.html": '{% extends "base.html" %}{% block content %}{{ page.title }}{% endblock %}' };
    const site = blog("", { base: "{{ SITENAME }}: {% block content %}{% endblock %}" }, files);
    await site.build();
    expect(site.output("cv/index.html")).toBe("Harbour: cv");
  });
});

describe("every link leads to a page", () => {
  const base =
    '{% extends "!simple/base.html" %}{% block footer %}' +
    "{% for path in ['archives.html', 'tags.html', 'categories.html', 'authors.html', FEED_ALL_ATOM, FEED_RSS] %}" +
    '<a href="{{ SITEURL }}/{{ path }}"></a>{% endfor %}' +
    '{% if category and CATEGORY_FEED_ATOM %}<a href="{{ SITEURL }}/{{ CATEGORY_FEED_ATOM|format(category.slug) }}"></a>{% endif %}' +
    "{% endblock %}";

  test.each([
    "",
    "taxonomies: []\npaginate: 1\nauthor: Ann",
    "taxonomies: [tags, categories, authors]\nbase_url: https://example.org/b/\nlanguages: { fr: { fallback: true } }",
    "CATEGORY_SAVE_AS: false\nbase_url: https://example.org/",
  ])("with %j", async (settings) => {
    const site = blog(settings, { base, article: '{% extends "!simple/article.html" %}' });
    expect(await check(site.dir)).toMatchObject({ errors: [], warnings: [] });
  });
});

describe("what needs Python is named", () => {
  test.each([
    ["{% assets 'a.css' %}{% endassets %}", "webassets plugin"],
    ["{{ article.next_article.url }}", "neighbors plugin"],
    ["{{ article.title|shout }}", "JavaScript plugin"],
  ])("%s fails", async (article, words) => {
    const [error] = await blog("", { article }).errors();
    expect(error).toMatchObject({ path: "themes/old/templates/article.html", line: 1 });
    expect([error?.message, error?.notes].join()).toContain(words);
  });

  test("a gap is a warning, unless the theme asks first", async () => {
    const article = "{% if article.prev_article %}x{% endif %}{{ article.readtime }}";
    const { warnings } = await blog("", { article }).build();
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("readtime plugin")]);
  });
});

test("a preview's links stay in the preview", async () => {
  const article = `<a href="{{ SITEURL }}">é</a><img src='{{ SITEURL }}/a.png'><a href="https://example.org/blog/">{{ SITEURL }}</a>`;
  const { get } = await served(blog("base_url: https://example.org/b/", { article }));
  expect((await get("/b/c/")).text).toBe(
    `<a href="/b/">é</a><img src='/b/a.png'><a href="https://example.org/blog/">https://example.org/b</a>`,
  );
});

test("an edit renders only what shows it", async () => {
  const base = "{% for c, _ in categories %}{{ c }}{% endfor %}{% block content %}{% endblock %}";
  const article = '{% extends "base.html" %}{% block content %}{{ article.content }}{{ COMMENTS }}{% endblock %}';
  const site = blog("", { base, article });
  await site.build();
  const storm = { title: "Storm", date: "2024-05-03" };
  expect(await site.renderedAfter({ "content/c.md": page(storm, "Rain.") })).toEqual([
    "c/index.html",
    "category/misc.html",
    "index.html",
  ]);
  const settings = { "site.yaml": `${site.read("site.yaml")}COMMENTS: on\n` };
  expect(await site.renderedAfter(settings)).toEqual(["c/index.html", "log/a/index.html", "log/b/index.html"]);
  const rendered = await site.renderedAfter({ "content/d.md": page({ ...storm, title: "Calm" }) });
  expect(rendered).toEqual(["archives.html", "categories.html", "category/misc.html", "d/index.html", "index.html"]);
});

test.skipIf(LACKS_THEMES).each(["notmyidea", "simple"])(
  "Pelican's %s shows the posts, with no dead link",
  async (theme) => {
    usePython(TEST_THEMES);
    const settings = `title: Harbour\ntheme: ${theme}\nauthor: Ann\npaginate: 2\nbase_url: https://example.org/\n`;
    const site = new SiteFolder({ ...POSTS, "site.yaml": settings }, {});
    await site.build();
    expect(site.output("log/a/index.html")).toContain("<em>Drip.</em>");
    expect(site.output("index.html")).toMatch(/Wind\.[^]*Petals\.[^]*Page 1 \/ 2[^]*example\.org\/index2\.html/);
    expect((await check(site.dir)).errors).toEqual([]);
  },
);
