import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

async function built(files, options = {}) {
  const site = new SiteFolder(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name.replace(/^(?!site\.|data\/|templates\/)/, "content/"), text]),
    ),
  );
  const report = await site.build(options);
  return Object.assign(site, { report });
}

describe("where a file goes", () => {
  test.each([
    [["blog/My Post.md"], ["blog/index.html", "blog/my-post/index.html"]],
    [["2024-03-01-thaw.MARKDOWN"], ["thaw/index.html"]],
    [
      ["trip/index.md", "trip/Map.png"],
      ["trip/Map.png", "trip/index.html"],
    ],
    [["Cafe\u0301 v1.2_b.md"], ["café-v1.2_b/index.html"]],
    [
      ["about.html", "robots.txt.jinja", "404.md"],
      ["404.html", "about/index.html", "robots.txt"],
    ],
    [["a.md", ".hidden.md", "a.md~", "#a.md#"], ["a/index.html"]],
  ])("%j", async (sources, outputs) => {
    const site = await built(Object.fromEntries(sources.map((name) => [name, "Text"])));
    expect(site.outputs().filter((path) => path !== "index.html")).toEqual(outputs);
  });

  test("a permalink is a template, and may cascade", async () => {
    const site = await built({
      "log/_index.md": page({ cascade: { permalink: "/{{ page.date.year }}/{{ page.slug }}.html" } }),
      "log/2024-03-01-thaw.md": "",
      "log/own.md": page({ permalink: "/Own Place" }),
    });
    expect(site.outputs()).toEqual(["2024/thaw.html", "Own Place/index.html", "index.html", "log/index.html"]);
  });
});

test("a folder is a section whether its page is inside it, beside it or missing", async () => {
  const site = await built({
    "a/_index.md": "# In",
    "a/x.md": "",
    "b.md": "# Beside",
    "b/x.md": "",
    "my-notes/x.md": "",
  });
  expect(["a", "b", "my-notes"].map((name) => site.output(`${name}/index.html`))).toEqual([
    "In: x",
    "Beside: x",
    "My notes: x",
  ]);
});

describe("order", () => {
  const PAGES = {
    "old.md": page({ date: "2020-01-01", rank: 1 }),
    "new.md": page({ date: "2021-01-01", rank: 10 }),
    "b.md": page({ rank: 2 }),
    "a.md": "",
    "heavy.md": page({ weight: 5 }),
  };

  test.each([
    [undefined, "heavy new old a b"],
    ["rank", "old b new heavy a"],
    ["-rank", "new b old heavy a"],
    ["-title", "old new heavy b a"],
  ])("sort_by: %s", async (key, order) => {
    const site = await built({ ...PAGES, "_index.md": page({ title: "H", ...(key && { sort_by: key }) }) });
    expect(site.output("index.html")).toBe(`H: ${order}`);
  });
});

test("terms that differ in case are one, and C, C++ and C# are three", async () => {
  const site = await built({ "a.md": page({ tags: "C, C++, C#, Go" }), "b.md": page({ tags: [" go "] }) });
  expect(site.outputs().filter((path) => path.startsWith("tags/"))).toEqual(
    ["c-plus-plus/", "c-sharp/", "c/", "go/", ""].map((term) => `tags/${term}index.html`),
  );
  expect(site.output("tags/go/index.html")).toBe("Go: a b");
});

describe("pagination", () => {
  const PAGINATOR =
    "{{ paginator.items|join }} {{ paginator.number }}/{{ paginator.count }} {{ paginator.prev_url }} {{ paginator.next_url }}";

  test("splits a section's pages", async () => {
    const pages = Object.fromEntries(Array.from("abcde", (name) => [`log/${name}.md`, ""]));
    const site = await built({ ...pages, "log/_index.md": page({ paginate: 2 }), "templates/section.html": PAGINATOR });
    expect(["", "page/2/", "page/3/"].map((path) => site.output(`log/${path}index.html`))).toEqual([
      "ab 1/3  /log/page/2/",
      "cd 2/3 /log/ /log/page/3/",
      "e 3/3 /log/page/2/ ",
    ]);
  });

  test.each([
    ["p{number}", "n/p2/index.html"],
    ["../n{number}.html", "n2.html"],
    ["../../../{number}/", "2/index.html"],
  ])("can have its later pages at %s", async (url, output) => {
    const site = await built({ "n.html": page({ paginate: { size: 2, over: "range(3)", url } }, PAGINATOR) });
    expect(site.output(output)).toBe("2 2/2 /n/ ");
  });

  test("can be over any expression", async () => {
    const site = await built({ "n.html": page({ paginate: { size: 2, over: "range(3)" } }, PAGINATOR) });
    expect(site.output("n/page/2/index.html")).toBe("2 2/2 /n/ ");
  });
});

describe("for_each", () => {
  test("makes a page of each item, which its section lists", async () => {
    const site = await built({
      "data/trees.csv": "name,height\nAsh & Co,30\nElm,25\n",
      "trees/tree.md": page(
        { for_each: "data.trees", as: "tree", title: "{{ tree.name }}", jinja: true },
        "{{ tree.height }} m",
      ),
    });
    expect(site.output("trees/ash-co/index.html")).toBe("Ash &amp; Co|<p>30 m</p>\n");
    expect(site.output("trees/index.html")).toBe("Trees: Ash &amp; Co Elm");
  });

  test("makes year archives through groupby", async () => {
    const archive = { for_each: "site.pages|groupby('date.year')", permalink: "/{{ item.grouper }}/" };
    const site = await built({
      "2023-01-01-a.md": "",
      "2024-01-01-b.md": "",
      "2024-02-01-c.md": "",
      "years.html": page(archive, "{{ item.list|join }}"),
    });
    expect([site.output("2023/index.html"), site.output("2024/index.html")]).toEqual(["a", "cb"]);
  });

  test("over something undefined is an error at its line", async () => {
    const site = new SiteFolder({ "content/a.md": page({ title: "A", for_each: "data.gone" }) });
    expect(await site.errors()).toMatchObject([
      { path: "content/a.md", line: 3, message: expect.stringContaining("gone") },
    ]);
  });
});

test("drafts and future pages are left out with their files, and counted", async () => {
  const files = { "a/index.md": "---\ndraft: yes\n---\n", "a/secret.png": "", "2999-01-01-b.md": "" };
  const site = await built(files);
  expect([site.outputs(), site.report.counts]).toMatchObject([["index.html"], { drafts: 1, future: 1 }]);
  expect((await built(files, { drafts: true, future: true })).outputs()).toEqual([
    "a/index.html",
    "a/secret.png",
    "b/index.html",
    "index.html",
  ]);
});

test("a page with render: false can be read but has no output", async () => {
  const site = await built({ "note.md": page({ render: false }, "Hi"), "a.html": "{{ get_page('note.md').content }}" });
  expect([site.outputs(), site.output("a/index.html")]).toEqual([["a/index.html", "index.html"], "<p>Hi</p>\n"]);
});
