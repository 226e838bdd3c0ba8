import { describe, expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const LISTING = "{{ page.kind }} {{ page.title }}|{{ page.content }}|{{ paginator.items|join(',') }}";

async function built(files) {
  const site = new SiteFolder({ "templates/section.html": LISTING, ...files });
  await site.build();
  return site;
}

const termsOf = (site) => site.outputs().flatMap((path) => /^tags\/(.+)\/index\.html$/.exec(path)?.[1] ?? []);

describe("a term's own file", () => {
  const POSTS = {
    "content/a.md": page({ title: "A", tags: ["High Tides", "C++"] }),
    "content/b.md": page({ title: "B", tags: ["high tides"] }),
  };

  test.each(["high-tides/_index.md", "High Tides/index.md", "high-tides.md"])("may be tags/%s", async (name) => {
    const site = await built({ ...POSTS, [`content/tags/${name}`]: page({ title: "Of tides" }, "*Wet*") });
    expect(site.output("tags/high-tides/index.html")).toBe("term Of tides|<p><em>Wet</em></p>\n|A,B");
    expect(site.output("tags/index.html")).toBe("taxonomy Tags||C++,Of tides");
    expect(site.output("index.html")).toBe("home Home||A,B");
  });

  test("without a title leaves the term its spelling, and is linked to as any page is", async () => {
    const site = await built({
      ...POSTS,
      "content/tags/c-plus-plus/_index.md": "![](logo.png)",
      "content/tags/c-plus-plus/logo.png": "",
      "content/c.md": "[x](tags/c-plus-plus/_index.md)",
    });
    expect(site.output("tags/c-plus-plus/index.html")).toContain('term C++|<p><img src="/tags/c-plus-plus/logo.png"');
    expect(site.output("c/index.html")).toContain('href="/tags/c-plus-plus/"');
    expect(site.outputs()).toContain("tags/c-plus-plus/logo.png");
  });

  test("gives it front matter, as the taxonomy's cascade does", async () => {
    const site = await built({
      ...POSTS,
      "content/tags/_index.md": page({ title: "Topics", cascade: { sort_by: "-title" } }, "All."),
      "content/tags/C++/_index.md": page({ permalink: "/tag/cpp.html", aliases: ["/cpp/"] }),
    });
    expect(site.output("tags/index.html")).toBe("taxonomy Topics|<p>All.</p>\n|C++,High Tides");
    expect(site.output("tags/high-tides/index.html")).toBe("term High Tides||B,A");
    expect(site.output("tag/cpp.html")).toBe("term C++||A");
    expect(site.output("cpp/index.html")).toContain("url=/tag/cpp.html");
  });

  test("makes the term before any page has it, while another page there stays a page", async () => {
    const site = await built({ ...POSTS, "content/tags/fog/_index.md": "Grey.", "content/tags/about.md": "" });
    expect(site.output("tags/fog/index.html")).toBe("term Fog|<p>Grey.</p>\n|");
    expect(site.output("tags/about/index.html")).toBe("about|");
  });

  test("lists generated pages", async () => {
    const site = await built({
      "content/n.md": page({ for_each: "['x', 'y']", title: "{{ item }}", tags: ["fog"] }),
      "content/tags/fog/_index.md": page({ permalink: "/fog/" }),
    });
    expect(site.output("fog/index.html")).toBe("term fog||x,y");
  });

  test("is an ordinary section on a site with no tags", async () => {
    const site = await built({ "content/tags/fog/_index.md": "" });
    expect(site.output("tags/fog/index.html")).toBe("section Fog||");
  });

  test("renders only its own page when its text changes", async () => {
    const site = await built({ ...POSTS, "content/tags/high-tides/_index.md": "Wet." });
    expect(await site.renderedAfter({ "content/tags/high-tides/_index.md": "Salt." })).toEqual([
      "tags/high-tides/index.html",
    ]);
  });
});

test.each([
  [["İstanbul", "istanbul", "İSTANBUL"], ["istanbul"]],
  [["Işık", "ışık", "IŞIK"], ["ışık"]],
  [
    ["API", "api", "ılık", "ilik"],
    ["api", "ilik", "ılık"],
  ],
  [
    ["KIR", "kır", "KİR", "kir"],
    ["kir", "kır"],
  ],
])("by Turkish case, the tags %j are %j", async (tags, terms) => {
  const site = await built(Object.fromEntries(tags.map((tag, n) => [`content/p${n}.md`, page({ tags: [tag] })])));
  expect(termsOf(site)).toEqual(terms);
});
