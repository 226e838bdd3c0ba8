import { expect, test } from "vitest";
import { page } from "../support/site-folder.js";
import { imported, missingFrom } from "./support.js";

const SITE = {
  "hugo.toml": `baseURL = "https://example.org/log/"
title = "Log"
ignoreFiles = ['\\.private\\.md$']
[pagination]
pagerSize = 2
[frontmatter]
date = [":filename", ":default"]
[taxonomies]
tag = "tags"
series = "series"
[permalinks.page]
posts = "/:year/:monthname/:slug/"
docs = "/:sections[1:]/:contentbasename/"
[permalinks.section]
posts = "/articles/"
[permalinks.term]
series = "/in/:slug/"
[uglyURLs]
old = true
[languages.en]
weight = 1
[languages.fr]
weight = 2
[languages.de]
disabled = true
`,
  "content/posts/a.md": page({
    title: "Thaw - it's here: 1/2 & more?",
    Date: "2024-03-31T23:30:00-05:00",
    tags: ["Sea Ice", "C++", "C#", "Été"],
  }),
  "content/posts/a.fr.md": page({ title: "Dégel", date: "2024-03-01", tags: ["Glace"], aliases: ["/ancien/"] }),
  "content/posts/a.de.md": page({ title: "SECRET" }),
  "content/posts/2024-04-02-Bloom.md": page({
    title: "Other",
    series: ["Spring Time"],
    aliases: ["/bloom.html", "near"],
  }),
  "content/posts/2023/trip/index.md": page({ title: "Trip", date: "2023-01-01", tags: "sea ice" }),
  "content/posts/2023/trip/img/Map.png": "Map",
  "content/posts/2023/trip/notes.md": "SECRET",
  "content/posts/wip/index.md": page({ title: "SECRET", draft: true }),
  "content/posts/wip/plan.txt": "SECRET",
  "content/posts/gone.md": page({ title: "SECRET", expiryDate: "2020-01-01" }),
  "content/posts/due.md": page({ title: "SECRET", date: "2020-01-01", publishDate: "2999-01-01" }),
  "content/posts/a.private.md": page({ title: "SECRET" }),
  "content/docs/_index.md": page({ cascade: [{ target: { path: "/docs/inner/**" }, draft: true }, { tags: ["doc"] }] }),
  "content/docs/Set Up/_index.md": page({ title: "Set up" }),
  "content/docs/Set Up/deep/First Step.md": page({ title: "First" }),
  "content/docs/Set Up/Chart.png": "Chart",
  "content/docs/inner/a.md": page({ title: "SECRET" }),
  "content/held/_index.md": page({ title: "SECRET", draft: true }),
  "content/held/a.md": page({ title: "SECRET" }),
  "content/parts/index.md": page({ title: "SECRET", headless: true }),
  "content/old/page.md": page({ title: "Old" }),
  "content/My Notes/A_b.md": page({ title: "N", slug: "Own Slug" }),
  "content/team.md": page({ url: "/Our Team.html" }),
  "content/team.fr.md": page({ url: "equipe" }),
  "content/tags/sea-ice/_index.md": page({ title: "Ice at sea" }, "Cold."),
  "static/a.css": "a {}",
};

test("keeps the URLs that Hugo 0.162 gives", async () => {
  const site = await imported(SITE);
  const outputs = `index.html page/2/ en/ 2023/january/trip/ 2023/january/trip/img/Map.png 2024/april/bloom/ 2024/april/near/
    bloom.html 2024/march/thaw-its-here-1/2-more/ Our%20Team.html a.css articles/ articles/page/2/ docs/ docs/set-up/
    docs/set-up/Chart.png set-up/first-step/ my-notes/ my-notes/own-slug/ old/ old/page.html series/ in/spring-time/ tags/
    tags/c#/ tags/c++/ tags/doc/ tags/doc/page/2/ tags/sea-ice/ tags/été/ fr/ fr/2024/march/dégel/ fr/ancien/ fr/articles/
    fr/equipe/ fr/tags/ fr/tags/glace/`;
  expect(missingFrom(site, outputs)).toEqual([]);
  expect(site.output("tags/sea-ice/index.html")).toMatch(/^Ice at sea\|\[Thaw.*\]\[Trip\]\|<p>Cold/);
  expect(site.notes).toContainEqual(expect.stringMatching(/^content\/held\/_index.md:3: a draft section/));
  expect(site.output("tags/doc/index.html")).toContain("[First]");
});

test("reads a folder of settings, and a content folder for each language", async () => {
  const site = await imported({
    "config/_default/hugo.yaml": "defaultContentLanguage: fr\ndefaultContentLanguageInSubdir: true",
    "config/_default/languages.fr.toml": 'contentDir = "content/fr"',
    "config/_default/languages.toml": '[en]\ncontentDir = "content/en"\ntitle = "Log"',
    "config/production/hugo.yaml": "title: Carnet",
    "content/fr/log/a.md": page({ title: "Dégel", tags: ["glace"] }),
    "content/en/log/a.md": page({ title: "Thaw" }),
  });
  expect(missingFrom(site, "index.html fr/ fr/log/ fr/log/a/ fr/tags/glace/ en/ en/log/a/")).toEqual([]);
  expect([site.output("index.html"), site.output("en/index.html")]).toEqual(["Carnet||", "Log||"]);
});

test("converts Hugo's own shortcodes, and lists the rest at their lines", async () => {
  const body = `[A]({{< ref "b" >}}) [B]({{% relref path="../about.md#us" %}}) {{< param "port" >}} {{</* x */>}}
{{< figure src="a.png" caption="A \\"<b>\\"" >}}
{{< highlight go "linenos=table,hl_lines=1" >}}
a := 1
{{< /highlight >}}
\`\`\`go {hl_lines=[1,"1-1"]}
b
\`\`\`
{{< note >}}{{< ref "gone" >}}`;
  const site = await imported({
    "config.yaml": "baseURL: https://example.org/log\nparams: { Port: North }",
    "content/log/a.md": page({}, body),
    "content/far/b/index.md": page({}),
    "content/about.md": page({ url: "/us/" }),
    "content/c.adoc": "= C",
  });
  expect(site.read("content/log/a.md")).toBe(`---\n---\n[A](/log/far/b/) [B](/log/us/#us) North {{< x >}}
<figure><img src="a.png" alt="A &#34;&#60;b&#62;&#34;"><figcaption>A &#34;&#60;b&#62;&#34;</figcaption></figure>
\`\`\`go hl_lines="1" linenums="1"
a := 1
\`\`\`
\`\`\`go hl_lines="1 1-1"
b
\`\`\`
{{< note >}}{{< ref "gone" >}}`);
  expect(site.notes.slice(1)).toEqual([
    expect.stringMatching(/^content\/c.adoc: only Markdown/),
    "content/log/a.md:11: {{< note >}} is not converted",
    'content/log/a.md:11: {{< ref "gone" >}} names no page that was imported',
  ]);
});

test("keeps later pages, signs in tokens and terms that are one here, and lists an unlisted page", async () => {
  const date = "2024-03-01";
  const site = await imported({
    "config.toml": 'paginate = 1\npaginatePath = "p"\n[permalinks]\npost = "/:year/:title/"',
    "content/post/a.md": page({ title: "C++ & Go 1+1", date, tags: ["a@b"] }),
    "content/post/b.md": page({ title: "On C#", tags: ["a/b"] }),
    "content/c.md": page({ date, _build: { list: "never" } }),
  });
  expect(missingFrom(site, "2024/c-go-1-1/ 1/on-c/ p/2/ post/p/2/ tags/a@b/ tags/a@b/p/2/ tags/a/b/")).toEqual([]);
  expect(site.notes).toContainEqual(expect.stringMatching(/^content\/c.md.*cannot be kept out of listings/));
});

test("keeps ugly URLs, those of a bundle's files too, and a language with no title", async () => {
  const site = await imported({
    "config.toml": "uglyURLs = true\n[languages.en]\nweight = 1\n[languages.fr]\nweight = 2",
    "content/log/a/index.md": page({ aliases: ["/old"] }),
    "content/log/a/cover.png": "A",
    "content/log/b/index.md": page({}),
    "content/log/b/cover.png": "B",
    "content/log/c.fr.md": page({}),
  });
  expect(missingFrom(site, "log/ log.html log/a.html old.html fr/ fr/log/c.html")).toEqual([]);
  expect([site.output("log/a/cover.png"), site.output("log/b/cover.png")]).toEqual(["A", "B"]);
  expect(site.read("site.yaml")).toContain("languages:\n  fr: {}");
});
