import { describe, expect, test, vi } from "vitest";
import { pathPatterns } from "../../../src/sources/mkdocs/path-patterns.js";
import { project, usePython, warningsOf } from "../../support/mkdocs.js";
import { SiteFolder, temporaryFolder } from "../../support/site-folder.js";

const NO_SEARCH = "plugins: []\n";

describe("pages and files", () => {
  const FILES = {
    "docs/Guide/README.md": "[t](Tide_Tables.md#a) [h](../index.md) ![p](../img/a%20b.png) [r](/x/) [u](../y)",
    "docs/Guide/Tide_Tables.md": "",
    "docs/2024-01-02-notes.fr.md": "---\ndraft: true\nslug: x\ndate: soon\npermalink: /y/\n---\n{{ kept }}",
    "docs/bare/only.md": "",
    "docs/demo.html": "{{ copied }}",
    "docs/img/a b.png": "",
    "docs/.hidden/a.md": "",
    "docs/templates/a.txt": "",
    "static/no.txt": "",
    "data/broken.yaml": "[",
  };

  test("are no pages under a rarer extension, which a warning says", async () => {
    const site = project("", { "docs/a.mdown": "*a*" });
    expect(await warningsOf(site)).toEqual([
      "docs/a.mdown: this file is copied as it is; to make it a page, end its name with .md",
    ]);
    expect(site.output("a.mdown")).toBe("*a*");
  });

  test("keep their names, whatever their front matter says", async () => {
    const site = project(`${NO_SEARCH}site_url: https://example.org/h`, FILES);
    expect(await warningsOf(site)).toEqual([]);
    expect(site.outputs()).toEqual([
      "2024-01-02-notes.fr/index.html",
      "Guide/Tide_Tables/index.html",
      "Guide/index.html",
      "bare/only/index.html",
      "demo.html",
      "img/a b.png",
      "index.html",
      "sitemap.xml",
    ]);
    expect(site.output("2024-01-02-notes.fr/index.html")).toBe("<p>{{ kept }}</p>\n");
    expect(site.output("demo.html")).toBe("{{ copied }}");
    expect(site.output("Guide/index.html").match(/(?<=href="|src=")[^"]*/g)).toEqual([
      "Tide_Tables/#a",
      "../",
      "../img/a%20b.png",
      "/x/",
      "../y",
    ]);
  });

  test("end in .html without use_directory_urls", async () => {
    const site = project(`${NO_SEARCH}use_directory_urls: no`, FILES);
    await site.build();
    expect(site.outputs()).toEqual(
      expect.arrayContaining(["Guide/Tide_Tables.html", "Guide/index.html", "img/a b.png"]),
    );
    expect(site.output("Guide/index.html")).toContain('<a href="Tide_Tables.html#a">t</a> <a href="../index.html">');
  });

  test("are named by their own folder in messages", async () => {
    const files = { "src/index.md": "\n[a](gone.md)", "src/README.md": "", "src/a.md": "", "src/a/index.md": "" };
    expect(await warningsOf(project("docs_dir: src", files))).toEqual([
      "src/README.md: this page is left out, as src/index.md has its URL",
      "src/a.md: this page is left out, as src/a/index.md has its URL",
      'src/index.md:2: the link to "gone.md" leads to no published page',
    ]);
  });

  test("are published though their front matter cannot be read", async () => {
    const site = project("", { "docs/index.md": "---\ntitle: a: b\n---\nText" });
    expect(await warningsOf(site)).toEqual([
      expect.stringMatching(/^docs\/index.md:2: the front matter is left out: invalid YAML/),
    ]);
    expect(site.output("index.html")).toBe("<p>Text</p>\n");
  });

  test("replace the theme's, and can be excluded or drafts", async () => {
    const files = {
      "look/a.css": "theme",
      "docs/a.css": "own",
      "docs/a.py": "",
      "docs/.nojekyll": "",
      "docs/wip/a.md": "",
    };
    const site = project(`${NO_SEARCH}exclude_docs: |\n  *.py  # code\n  !.nojekyll\ndraft_docs: wip/`, files);
    await site.build();
    expect(site.outputs()).toEqual([".nojekyll", "a.css", "index.html"]);
    expect(site.output("a.css")).toBe("own");
    await site.build({ drafts: true });
    expect(site.outputs()).toContain("wip/a/index.html");
  });

  test.each([
    ["a.md", ["a.md", "b/a.md", "a.md/c"], ["ba.md"]],
    ["/a.md", ["a.md"], ["b/a.md"]],
    ["b/", ["b/a.md", "c/b/d/a.md"], ["b"]],
    ["b/*.md\n!b/keep.md", ["b/a.md"], ["b/keep.md", "c/b/a.md"]],
    ["old (copy)", ["old (copy)/a.md"], ["old copy/a.md"]],
  ])("the patterns %j", (patterns, covered, others) => {
    expect([...covered, ...others].filter(pathPatterns(patterns))).toEqual(covered);
  });

  test("are safe from an output folder among them", async () => {
    const site = project();
    for (const output of ["docs/out", "look"]) {
      expect((await site.errors({ output: site.path(output) }))[0].message).toMatch(/overlaps the sources/);
    }
  });
});

describe("mkdocs.yml", () => {
  test("inherits key by key, and reads the environment", async () => {
    const base =
      "extra: { a: 1, b: { c: 2, d: 3 }, list: [1], n: !ENV N, w: !ENV [NONE, W, x], f: !ENV [NONE, no], u: !ENV NONE }";
    const site = project(
      "INHERIT: conf/base.yml\nextra: { b: { d: 4 }, list: [2] }",
      { "conf/base.yml": base },
      "{{ config.extra }}",
    );
    vi.stubEnv("N", "7").stubEnv("W", "a: b");
    await site.build();
    expect(site.output("index.html")).toBe(
      "{'a': 1, 'b': {'c': 2, 'd': 4}, 'list': [2], 'n': 7, 'w': 'a: b', 'f': False, 'u': None}",
    );
    vi.stubEnv("N", "8");
    expect((await site.build()).rendered).toEqual(["index.html"]);
  });

  test("runs no Python", async () => {
    const site = project(
      "extra: { a: !!python/name:os.system '', b: !!python/object/apply:os.system [exit] }",
      {},
      "{{ config.extra }}",
    );
    await site.build();
    expect(site.output("index.html")).toBe("{'a': 'os.system', 'b': 'os.system'}");
  });

  test("has each thing that is not supported named at its line", async () => {
    const settings = `INHERIT: base.yml
hooks: [hook.py]
site_autor: Me
plugins:
  - search: { jieba_dict: x }
  - social: { enabled: false }
  - mkdocstrings
nav: [index.md, gone.md, {Empty: null}]`;
    const base =
      "markdown_extensions:\n  - callouts\n  - pymdownx.magiclink: { repo_url_shortener: true, hide_protocol: false }";
    expect(await warningsOf(project(settings, { "base.yml": base }))).toEqual([
      'base.yml:2: the Markdown extension "callouts" is not supported, so its syntax stays as it is written',
      'base.yml:3: the option "repo_url_shortener" of pymdownx.magiclink is not supported, so it is ignored',
      'mkdocs.yml:5: the hook "hook.py" is Python, so the site is built without it',
      'mkdocs.yml:6: the setting "site_autor" is not supported; did you mean "site_author"?',
      'mkdocs.yml:8: the search option "jieba_dict" is not supported',
      'mkdocs.yml:10: the plugin "mkdocstrings" is not supported, so the site is built without it',
      'mkdocs.yml:11: nav names "gone.md", which is no published page',
      "mkdocs.yml:11: this is no page, link or group, so nav leaves it out",
    ]);
  });

  test("is told that its own theme's search box lacks MkDocs' scripts", async () => {
    expect(await warningsOf(project("", { "look/parts/box.html": '<input id="mkdocs-search-query">' }))).toEqual([
      "mkdocs.yml: the theme's search needs scripts from MkDocs' own package, which is not installed",
    ]);
  });

  test("is told that its checks are not run, unless the build is strict", async () => {
    const site = project("strict: true\nvalidation: { anchors: warn }");
    expect(await warningsOf(site)).toEqual([
      'mkdocs.yml:4: "strict" is not obeyed, so warnings do not fail this build',
      'mkdocs.yml:5: "validation" is not obeyed',
    ]);
    expect(await site.build({ strict: true })).toMatchObject({ ok: true, warnings: [] });
  });

  test.each([
    ["INHERIT: mkdocs.yml", /inherit from each other in a loop/],
    ["INHERIT: gone.yml", /no file "gone.yml"/],
    ["docs_dir: gone", /no folder gone\//],
    ["docs_dir: .", /cannot be the folder that this file is in/],
    ["site_url: example.org", /must start with https/],
    ["use_directory_urls: maybe", /must be true or false/],
    ["extra: !include a.yml", /tag !include is not supported/],
  ])("with %j is refused at that line", async (settings, message) => {
    expect(await project(settings).errors()).toMatchObject([
      { path: "mkdocs.yml", line: 4, message: expect.stringMatching(message) },
    ]);
  });

  test.each([{ "site.yaml": "" }, { "content/a.md": "" }])("is not read beside %j", async (own) => {
    const site = project("", own);
    await site.build();
    expect(site.output("index.html")).not.toContain("Start");
  });

  test("finds snippets in its folders, though one is hidden, and builds on without one that is missing", async () => {
    const snippets =
      "markdown_extensions: [{pymdownx.snippets: {base_path: [docs/.parts, .], auto_append: [links.txt]}}]";
    const files = { "docs/.parts/links.txt": "[a]: /a", "docs/.parts/.env": "secret", "b.txt": "Note: [a]" };
    const site = project(snippets, { ...files, "docs/index.md": '--8<-- "b.txt"\n\n--8<-- ".env"\n' });
    expect(await warningsOf(site)).toEqual([expect.stringMatching(/^docs\/index.md:3: .*is a hidden file/)]);
    expect(site.output("index.html")).toBe('<p>Note: <a href="/a">a</a></p>\n');
  });

  test("has the names of emoji that an installed PyMdown lists", async () => {
    const index = 'emoji = {\n ":sea_mark:": {\n "unicode": "2693"\n }\n}\naliases = {\n ":mooring:": ":sea_mark:"\n}';
    const files = {
      ".venv/Lib/site-packages/pymdownx/twemoji_db.py": index,
      "docs/index.md": ":tada: :mooring: :none:",
    };
    const site = project("markdown_extensions: [pymdownx.emoji]", files);
    await site.build();
    expect(site.output("index.html")).toBe("<p>🎉 <span>⚓</span> :none:</p>\n");
  });

  test("gives redirects, and names those that cannot be made", async () => {
    const maps =
      "{ old/a.md: 'b.md#x', c.md: 'https://example.org/?a&b', b.md: index.md, d.md: gone.md, ../e.md: b.md }";
    const site = project(`plugins: [{redirects: {redirect_maps: ${maps}}}]`, { "docs/b.md": "" });
    expect(await warningsOf(site)).toEqual([
      'mkdocs.yml:4: "b.md" gets no redirect: the site has a file at b/index.html',
      'mkdocs.yml:4: "d.md" gets no redirect: "gone.md" is no published page',
      'mkdocs.yml:4: "../e.md" gets no redirect: it cannot contain "..", which could lead outside the site',
    ]);
    expect(site.output("old/a/index.html")).toContain('content="0; url=../../b/#x"');
    expect(site.output("c/index.html")).toContain('content="0; url=https://example.org/?a&amp;b"');
  });
});

describe("a theme", () => {
  const installed = (folder) => ({
    [`${folder}/sea_look-1.dist-info/entry_points.txt`]:
      "[console_scripts]\nsea = x\n\n[mkdocs.themes]\nsea = sea_look.files\n",
    [`${folder}/sea_look/files/mkdocs_theme.yml`]: "extends: shore\ncolour: blue",
    [`${folder}/sea_look/files/main.html`]: "{% extends 'base.html' %}",
    [`${folder}/mkdocs/themes/shore/mkdocs_theme.yml`]: "colour: sand\ndepth: 1\nwind: 2\nsearch_index_only: true",
    [`${folder}/mkdocs/themes/shore/base.html`]:
      "{% set t = config.theme %}{{ t.name }} {{ t.colour }} {{ t.depth }} {{ t.wind }}",
    [`${folder}/mkdocs/themes/shore/__init__.py`]: "",
  });

  test.each([".venv/lib/python3.12", ".venv/Lib"])("is found with its parent in %s", async (folder) => {
    const site = project("theme: { name: sea, wind: 9 }", installed(`${folder}/site-packages`));
    expect(await warningsOf(site)).toEqual([]);
    expect(site.outputs()).toEqual(["index.html", "search/search_index.json"]);
    expect(site.output("index.html")).toBe("sea blue 1 9");
  });

  test("is found in the active environment, also for an ordinary site", async () => {
    const environment = new SiteFolder(installed("lib/python3.13/site-packages"), {});
    const site = new SiteFolder({ "site.yaml": "theme: sea\nmkdocs: { theme: { depth: 5 } }" }, {});
    usePython(environment.dir);
    await site.build();
    expect(site.output("index.html")).toBe("sea blue 5 2");
  });

  test("that is missing has the default stand in", async () => {
    const site = project("theme: { name: material, custom_dir: look }", {
      "docs/A b.md": "---\ntemplate: home.html\n---\n# Café\n\n```js\nlet a;\n```",
    });
    usePython(temporaryFolder());
    const { warnings } = await site.build();
    expect(warnings).toMatchObject([
      {
        message: 'the theme "material" is not installed, so the default theme stands in, without custom_dir',
        notes: [expect.stringContaining("pip install mkdocs-material")],
      },
    ]);
    expect(site.output("A b/index.html")).toMatch(/id="cafe".*hljs-keyword/s);
    expect(site.output("index.html")).toContain('href="/A%20b/"');
  });

  test("cannot read the environment", async () => {
    const site = project("theme: sea", { "themes/sea/mkdocs_theme.yml": "key: !ENV HOME" });
    expect(await site.errors()).toMatchObject([
      { path: "themes/sea/mkdocs_theme.yml", message: "the YAML tag !ENV is not supported" },
    ]);
  });
});
