import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const LAYOUT = "{{ page.title }} {{ page.lang }} {{ page.is_fallback }} {{ page.original.url if page.original }}";

async function built(files) {
  const site = new SiteFolder({
    "site.yaml": "theme: false\nbase_url: https://example.org/\nlanguages: { fr: { fallback: yes }, de: {} }\n",
    "templates/page.html": LAYOUT,
    ...files,
  });
  return Object.assign(site, { report: await site.build() });
}

const pagesIn = (site, folder) => site.outputs().filter((path) => path.startsWith(folder) && path.endsWith(".html"));

test("an untranslated page is shown, until it has a translation", async () => {
  const site = await built({ "content/log/a.md": "# One", "content/b/index.md": "# Two", "content/b.fr.md": "# Deux" });
  expect(["fr/log/a", "fr/b", "log/a", "fr/log"].map((path) => site.output(`${path}/index.html`))).toEqual([
    "One fr True /log/a/",
    "Deux fr False ",
    "One en False ",
    "Log: One",
  ]);
  expect(pagesIn(site, "de/")).toEqual(["de/index.html"]);
  await site.renderedAfter({ "content/log/a.fr.md": "# Un" });
  expect(site.output("fr/log/a/index.html")).toBe("Un fr False ");
});

test("an edit to the original reaches it, and its links stay in the language", async () => {
  const site = await built({ "templates/page.html": "{{ page.content }}", "content/a.md": "A", "content/b.md": "B" });
  expect(await site.renderedAfter({ "content/a.md": "[b](b.md)" })).toEqual(["a/index.html", "fr/a/index.html"]);
  expect(site.output("fr/a/index.html")).toContain('href="/fr/b/"');
});

test("a translation that is a draft falls back, and what the main language holds back is not shown", async () => {
  const site = await built({
    "content/a.md": "# One",
    "content/a.fr.md": page({ draft: true }),
    "content/b/index.md": "# Two",
    "content/b/index.fr.md": page({ date: "2999-01-01" }),
    "content/secret/_index.md": page({ draft: true }),
    "content/secret/_index.fr.md": "",
    "content/secret/plan.md": "",
  });
  expect(pagesIn(site, "fr/")).toEqual(["fr/a/index.html", "fr/b/index.html", "fr/index.html", "fr/secret/index.html"]);
  expect([site.output("fr/a/index.html"), site.output("fr/b/index.html")]).toEqual([
    "One fr True /a/",
    "Two fr True /b/",
  ]);
  expect(site.report.counts).toMatchObject({ drafts: 2, future: 1 });
});

test("the translations below a section that is a draft stay held back", async () => {
  const site = await built({
    "content/log/_index.md": "# Log",
    "content/log/_index.fr.md": page({ draft: true }),
    "content/log/a.md": "# One",
    "content/log/a.fr.md": "# Un",
    "content/log/b.fr.md": "# Deux",
  });
  expect([site.output("fr/log/index.html"), site.outputs().includes("fr/log/b/index.html")]).toEqual([
    "Log: One",
    false,
  ]);
});

test("permalinks go under the language, and aliases stay with the original", async () => {
  const site = await built({
    "content/a.md": page({ permalink: "/first/", aliases: ["/old/"] }),
    "content/log/_index.md": page({ cascade: { permalink: "/p/{{ page.slug }}/" } }),
    "content/log/b.md": "",
    "content/log/b.fr.md": "",
    "content/n.md": page({ for_each: "['x']", title: "{{ item }}" }),
  });
  expect(pagesIn(site, "fr/")).toEqual(["first/", "", "log/", "p/b/", "x/"].map((path) => `fr/${path}index.html`));
  expect(site.output("old/index.html")).toContain("url=/first/");
  expect(site.output("fr/x/index.html")).toBe("x fr True /x/");
});

test("it gives way to a translation of another name at its URL", async () => {
  const site = await built({ "content/2024-01-01-a.md": "# One", "content/2024-02-01-a.fr.md": "# Un" });
  expect(site.output("fr/a/index.html")).toBe("Un fr False ");
});

test("it is in neither the sitemap nor the feeds", async () => {
  const site = await built({ "content/2024-01-01-a.md": "", "content/2024-01-02-b.fr.md": "" });
  expect(
    site
      .output("sitemap.xml")
      .match(/(?<=org)\/[^<]*(?=<\/loc)/g)
      .sort(),
  ).toEqual(["/", "/a/", "/de/", "/fr/", "/fr/b/"]);
  expect(site.output("fr/feed.xml").match(/(?<=<id>https:..example.org)[^<]*/g)).toEqual(["/fr/", "/fr/b/"]);
});

test("a key named fallback at the top of the settings is the site's own", async () => {
  const site = await built({ "site.yaml": "theme: false\nfallback: true\nlanguages: [fr]\n", "content/a.md": "" });
  expect(pagesIn(site, "fr/")).toEqual(["fr/index.html"]);
});
