import { expect, test } from "vitest";
import { page } from "../support/site-folder.js";
import { imported, missingFrom } from "./support.js";

const SITE = {
  "_config.yml": `title: Log
url: https://example.org
baseurl: /log
timezone: America/Los_Angeles
paginate: 2
plugins: [jekyll-paginate, jekyll-redirect-from]
exclude: [notes, "*.key"]
include: [_pages, .well-known]
collections:
  boats: { output: true }
  ports: { output: true, permalink: "/to/:name/" }
  crew: {}
defaults:
  - { scope: { path: "_posts/held" }, values: { published: false } }
  - { scope: { path: "", type: posts }, values: { published: true } }
  - { scope: { path: "guides/*/a.md" }, values: { permalink: "/:basename-guide/" } }
`,
  "index.html": page({}, "{% for post in paginator.posts %}{{ post.title }}{% endfor %}"),
  "_posts/2024-03-01-First Thaw!.md": page({ categories: "Sea Ice", redirect_from: ["/old", "/older/"] }),
  "_posts/2024-03-02-late.md": "---\ndate: 2024-03-02 01:00:00 +0100\ncategory: Open Sea\nslug: Ünder_way\n---\n",
  "_posts/2024-03-03-zoneless.md": "---\ndate: 2024-03-03 01:00:00\n---\n",
  "_posts/2024-03-04-minutes.md": "---\ndate: 2024-03-04 01:00\ntitle: A\ntitle: B\n---\n",
  "_posts/sub/2024-3-5-bare.markdown": "No front matter.",
  "news/_posts/2024-03-06-in-news.html": page(
    { permalink: "/:categories/:short_year/W:week/:y_day/:i_month/:slug" },
    "<p>A</p>",
  ),
  "_posts/held/2024-03-07-held.md": page({}, "SECRET"),
  "_posts/2024-03-08-no.md": "---\npublished: no\n---\nSECRET",
  "_posts/2024-03-09-spaced.md": "---\n\nAuthor: Al\npublished: false\n---\nSECRET",
  "_posts/undated.md": page({}, "SECRET"),
  "_drafts/idea.md": page({}, "SECRET"),
  "_drafts/idea.txt": "SECRET",
  "_boats/Old Ketch.md": page({}),
  "_boats/plans/hull.txt": "Hull",
  "_ports/North_Quay.md": page({}),
  "_crew/al.md": page({ title: "SECRET" }),
  "_pages/about.md": page({ permalink: "/about/" }),
  "_private/a.md": page({}, "SECRET"),
  "notes/a.md": page({}, "SECRET"),
  "assets/a.key": "SECRET",
  ".env": "SECRET",
  ".well-known/a.txt": "A",
  "guides/index.md": page({ published: false }, "SECRET"),
  "guides/knots/a.md": page({}),
  "guides/Rope.md": "---\n# A comment\n---\n",
  "plain.md": "Copied.",
  "robots.txt": "---\n---\nUser-agent: *\n",
  "_site/old.html": "SECRET",
};

test("keeps the URLs that Jekyll 4.3 gives", async () => {
  const site = await imported(SITE);
  const outputs = `index.html page2/ page3/ old.html older/ about/ a-guide/ guides/Rope.html plain.md robots.txt
    .well-known/a.txt sea/ice/2024/03/01/First-Thaw!.html open%20sea/2024/03/01/Ünder_way.html 2024/03/02/zoneless.html
    2024/03/04/minutes.html 2024/03/05/bare.html news/24/W10/066/3/in-news.html boats/Old%20Ketch.html
    boats/plans/hull.txt to/north-quay/`;
  expect(missingFrom(site, outputs)).toEqual([]);
  expect(site.output("2024/03/05/bare.html")).toBe("Bare|2024-03-05T00:00:00-08:00|<p>No front matter.</p>\n");
  expect(site.output("index.html")).toBe("Log|[In News][Bare]|");
  expect(site.output("page2/index.html")).toBe("Log|[B][Zoneless]|");
  expect(site.output("categories/open-sea/index.html")).toBe("Open Sea|[Late]|");
  expect(site.read("content/posts/idea.md")).toContain("draft: true");
});

test.each([
  ["pretty", "2024/03/01/thaw/ about/"],
  ["none", "thaw.html about.html"],
  ["/blog/:title", "blog/thaw.html about.html"],
  ["/:year/:short_month/:title/", "2024/Mar/thaw/ about/"],
])("permalink: %s", async (style, outputs) => {
  const files = { "_config.yml": `permalink: ${style}`, "_posts/2024-03-01-thaw.md": page({}), "about.md": page({}) };
  expect(missingFrom(await imported(files), outputs)).toEqual([]);
});

test("converts the Liquid that has one result, and lists the rest at its line", async () => {
  const body = `[A]({{ site.baseurl }}{% post_url 2024-03-01-a %}) [B]({% link b.md %}) ![]({{ "/p.png" | relative_url }})
{% comment %}SECRET{% endcomment %}{{ site.owner.name }} {{ site.data.crew.cook }}: {% raw %}{{ x }}{% endraw %}

{% highlight js linenos %}
{% raw %}\`\`\`{{ y }}{% endraw %}
{% endhighlight %}

{% include odd.html %} {% post_url gone %}`;
  const site = await imported({
    "_config.yml": "baseurl: /log\nowner: { name: Al }\nplugins: [jekyll-scholar]",
    "_posts/2024-03-01-a.md": page({ layout: "post" }, body),
    "b.md": page({}),
    "c.html": page({ title: "C" }, "<p>{{ 1 | plus: 1 }}</p>"),
    "_layouts/post.html": "",
    "_data/crew.yml": "cook: Bo",
  });
  expect(site.read("content/posts/2024-03-01-a.md").split("---\n")[2])
    .toBe(`[A](/log/2024/03/01/a.html) [B](/log/b.html) ![](/log/p.png)
Al Bo: {{ x }}

\`\`\`\`js linenums="1"
\`\`\`{{ y }}
\`\`\`\`

{% include odd.html %} {% post_url gone %}`);
  expect(site.output("c.html")).toBe("C||<p>{{ 1 | plus: 1 }}</p>");
  expect(site.read("data/crew.yml")).toBe("cook: Bo");
  expect(site.notes).toEqual([
    "_config.yml:3: the plugin jekyll-scholar is not converted",
    expect.stringMatching(/^_layouts\/post.html: layouts/),
    "_posts/2024-03-01-a.md:11: {% include odd.html %} is not converted",
    "_posts/2024-03-01-a.md:11: {% post_url gone %} names no page that was imported",
    "c.html:4: {{ 1 | plus: 1 }} is not converted",
  ]);
});

test("keeps the term pages of jekyll-archives", async () => {
  const site = await imported({
    "_config.yml": "jekyll-archives: { enabled: [tags], permalinks: { tag: /on/:name/ } }",
    "_posts/2024-03-01-a.md": page({ tags: ["Sea Ice", "sea-ice"] }),
  });
  expect(site.output("on/sea-ice/index.html")).toBe("Sea Ice|[A]|");
});

test("takes for Markdown what markdown_ext names", async () => {
  const site = await imported({
    "_config.yml": "markdown_ext: md, Text",
    "_posts/2024-03-01-a.text": page({}, "*Thaw*"),
    "notes.text": page({ title: "Notes" }, "*Ice*"),
  });
  expect(site.output("2024/03/01/a.html")).toContain("<em>Thaw</em>");
  expect(site.output("notes.html")).toContain("<em>Ice</em>");
});
