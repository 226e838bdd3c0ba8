import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const TREE =
  "{% for e in site.tree recursive %}{{ e.title }}{% if e.children %}({{ loop(e.children) }}){% endif %};{% endfor %}";
const URLS = "{% for e in site.tree recursive %}{{ e.url }} {{ loop(e.children) }}{% endfor %}";
const STEPS = "{{ page.tree_prev }}<{{ page.tree_trail|join('/') }}>{{ page.tree_next }}";
const MANUAL = {
  "templates/index.html": TREE,
  "templates/page.html": STEPS,
  "templates/section.html": STEPS,
  "content/docs/_index.md": page({ title: "Docs" }),
  "content/docs/start.md": page({ title: "Start", weight: 1 }),
  "content/docs/book/_index.md": page({ title: "Book", weight: 2 }),
  "content/docs/book/c.md": page({ title: "Chapter 1" }),
  "content/docs/book/b.md": page({ title: "Chapter 2" }),
  "content/docs/book/a.md": page({ title: "Chapter 10" }),
  "content/docs/end.md": page({ title: "End" }),
};
const withNav = (nav, more = "") => ({ ...MANUAL, "site.yaml": `theme: false\n${more}nav:\n${nav}` });

async function built(files, options = {}) {
  const site = new SiteFolder(files);
  return Object.assign(site, { warnings: (await site.build(options)).warnings });
}

describe("from the folders", () => {
  test("pages and sections are in one order, by weight and then by title with numbers as numbers", async () => {
    const site = await built(MANUAL);
    expect(site.output("index.html")).toBe("Docs(Start;Book(Chapter 1;Chapter 2;Chapter 10;);End;);");
    expect(["docs", "docs/book", "docs/book/a", "docs/end"].map((path) => site.output(`${path}/index.html`))).toEqual([
      "<Docs>Start",
      "Start<Docs/Book>Chapter 1",
      "Chapter 2<Docs/Book/Chapter 10>End",
      "Chapter 10<Docs/End>",
    ]);
  });

  test("a section's sort_by comes before that", async () => {
    const site = await built({ ...MANUAL, "content/docs/book/_index.md": page({ title: "Book", sort_by: "-title" }) });
    expect(site.output("index.html")).toBe("Docs(Start;Book(Chapter 10;Chapter 2;Chapter 1;);End;);");
  });

  test("what has no URL is left out, unless it holds pages", async () => {
    const site = await built({
      ...MANUAL,
      "content/docs/book/_index.md": page({ title: "Book", weight: 2, render: false }),
      "content/docs/end.md": page({ render: false }),
      "content/lost.md": page({ permalink: "/404.html", tags: ["x"] }),
      "content/robots.txt.jinja": "",
    });
    expect(site.output("index.html")).toBe("Docs(Start;Book(Chapter 1;Chapter 2;Chapter 10;););");
    expect(site.output("docs/start/index.html")).toBe("Docs<Docs/Start>Chapter 1");
  });

  test("an entry knows its page, parent and siblings", async () => {
    const layout =
      "{% set e = page.tree_trail[-1] %}{{ e.page == page }} {{ e.parent }} {{ e.prev }} {{ e.next }} {{ site.tree[0] in page.tree_trail }} {{ site.has_nav }}";
    const site = await built({ ...MANUAL, "templates/page.html": layout });
    expect(site.output("docs/book/b/index.html")).toBe("True Book Chapter 1 Chapter 10 True False");
  });

  test("an edit renders only what read the change", async () => {
    const site = await built(MANUAL);
    expect(await site.renderedAfter({ "content/docs/end.md": page({ title: "End" }, "More.") })).toEqual([]);
    expect(await site.renderedAfter({ "content/docs/book/d.md": page({ title: "Chapter 3" }) })).toEqual([
      "docs/book/a/index.html",
      "docs/book/b/index.html",
      "docs/book/d/index.html",
      "index.html",
    ]);
  });

  test("a user's keys of the same names win", async () => {
    const site = await built({
      "site.yaml": "theme: false\ntree: oak\n",
      "templates/page.html": "{{ site.tree }} {{ page.tree_next }}",
      "content/a.md": page({ tree_next: "elm" }),
    });
    expect(site.output("a/index.html")).toBe("oak elm");
  });
});

describe("from nav", () => {
  const NAV = `
  - docs/end.md
  - Read:
      - First: docs/book/b.md
      - Source: https://example.org/s
      - Part: docs/start.md#part
      - Tags: /tags/
      - docs/book/_index.md
      - Again: docs/end.md
`;

  test("it has pages, groups and links, and a reader passes each page once", async () => {
    const site = await built(withNav(NAV));
    expect(site.output("index.html")).toBe("End;Read(First;Source;Part;Tags;Book;Again;);");
    expect(["docs/book/b", "docs/book", "docs/start"].map((path) => site.output(`${path}/index.html`))).toEqual([
      "End<Read/First>Book",
      "Chapter 2<Read/Book>",
      "<>",
    ]);
    expect(site.warnings).toEqual([]);
  });

  test("its URLs have the base path", async () => {
    const site = await built({ ...withNav(NAV), "templates/index.html": URLS }, { baseUrl: "/b/" });
    expect(site.output("index.html").trim().split(/ +/)).toEqual([
      "/b/docs/end/",
      "/b/docs/book/b/",
      "https://example.org/s",
      "/b/docs/start/#part",
      "/b/tags/",
      "/b/docs/book/",
      "/b/docs/end/",
    ]);
  });

  test("a missing page is a warning at its line", async () => {
    const site = await built(withNav("  - docs/end.md\n  - Gone:\n    - docs/gone.md\n"));
    expect(site.output("index.html")).toBe("End;");
    expect(site.warnings).toMatchObject([{ path: "site.yaml", line: 5, message: expect.stringContaining("gone.md") }]);
  });

  test("an item of no known shape is a warning at its line", async () => {
    const site = await built(withNav("  - docs/end.md\n  - Empty:\n"));
    expect(site.output("index.html")).toMatch(/^Docs\(/);
    expect(site.warnings).toMatchObject([{ path: "site.yaml", line: 4 }]);
  });

  test.each(["  - { title: End, page: docs/end.md }\n", "  - Home: /\n", "  - Home\n", "  top: docs/end.md\n"])(
    "one of another shape is the site's own key: %j",
    async (nav) => {
      const site = await built(withNav(nav));
      expect([site.output("index.html").slice(0, 5), site.warnings]).toEqual(["Docs(", []]);
    },
  );

  test("each language has its own translations, or a nav of its own", async () => {
    const languages = "languages:\n  fr: {}\n  de: { nav: [Anfang: docs/start.md] }\n";
    const site = await built({
      ...withNav("  - docs/end.md\n  - docs/start.md\n", languages),
      "content/docs/end.fr.md": page({ title: "Fin" }),
      "content/docs/start.de.md": "",
    });
    expect([site.output("fr/index.html"), site.output("de/index.html"), site.warnings]).toEqual([
      "Fin;",
      "Anfang;",
      [],
    ]);
  });
});
