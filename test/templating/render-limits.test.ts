import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const ENDLESS =
  "{% for i in range(100000) %}{% for j in range(100000) %}{% for k in range(100000) %}BODY{% endfor %}{% endfor %}{% endfor %}";
const endless = (body = "") => ENDLESS.replace("BODY", body);
const settings = (limits) => ({ "site.yaml": `theme: false\njinja:\n  limits: ${JSON.stringify(limits)}\n` });

test.each([
  ["steps", { steps: 1000 }, endless()],
  ["seconds", { steps: 1e15, seconds: 0.05 }, endless()],
  ["output_mb", { output_mb: 0.1 }, endless("x")],
])("a layout past %s is refused at its line, with the setting's name", async (name, limits, source) => {
  const site = new SiteFolder({ ...settings(limits), "content/a.md": "A", "templates/page.html": `\n${source}` });
  expect(await site.errors()).toMatchObject([
    { path: "templates/page.html", line: 2, message: expect.stringContaining(`jinja.limits.${name}`) },
  ]);
});

test("the limits hold without any setting", async () => {
  const site = new SiteFolder({ "content/a.md": "A", "templates/page.html": endless("x".repeat(10_000)) });
  expect(await site.errors()).toMatchObject([{ message: expect.stringContaining("more than 200 MB") }]);
});

test.each([
  ["a page's text", { "content/a.md": page({ jinja: true }, endless()) }, "content/a.md"],
  ["a permalink", { "content/a.md": page({ permalink: endless() }) }, "content/a.md"],
  [
    "the shortcodes",
    { "content/a.md": page({ jinja: true }, "{{ 1 }}"), "templates/shortcodes.html": endless() },
    "templates/shortcodes.html",
  ],
])("they hold in %s", async (_name, files, path) => {
  expect(await new SiteFolder({ ...settings({ steps: 1000 }), ...files }).errors()).toMatchObject([{ path }]);
});

test("only the first page runs a layout without end, and the next build makes them all", async () => {
  const site = new SiteFolder({
    ...settings({ steps: 1000 }),
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`content/${name}.md`, name])),
  });
  await site.build();
  const errors = await site.write({ "templates/page.html": endless() }).errors();
  expect(errors).toMatchObject([{ notes: [expect.stringMatching(/^while building content\/\w\.md$/)] }]);
  expect(await site.renderedAfter({ "templates/page.html": "mended" })).toEqual(
    expect.arrayContaining(["a/index.html", "b/index.html", "c/index.html"]),
  );
});

test("a limit can be raised, and lowering it is noticed", async () => {
  const site = new SiteFolder({
    ...settings({ steps: "2_000" }),
    "content/a.html": "{% for i in range(1500) %}{% endfor %}",
  });
  await site.build();
  expect(await site.write(settings({ steps: 1000 })).errors()).toMatchObject([{ path: "content/a.html" }]);
});

test("a theme cannot raise a limit", async () => {
  const site = new SiteFolder({
    "site.yaml": "theme: own\n",
    "themes/own/theme.yaml": "defaults:\n  jinja: { limits: { steps: 1e15 } }\n",
  });
  expect((await site.build()).warnings).toMatchObject([
    { line: 2, message: expect.stringContaining("cannot set limits") },
  ]);
});

test.each([
  ["for_each", { for_each: "range(4)", title: "{{ item }}" }],
  ["paginate", { paginate: { over: "range(8)", size: 2 } }],
])("%s makes only so many pages", async (_key, frontMatter) => {
  const site = new SiteFolder({ ...settings({ pages: 3 }), "content/a.md": page(frontMatter) });
  expect(await site.errors()).toMatchObject([
    { path: "content/a.md", line: 2, message: expect.stringMatching(/makes 4 pages.*jinja\.limits\.pages/) },
  ]);
  await site.write(settings({ pages: 4 })).build();
});

test("a template that fills the memory is refused before Node gives up", () => {
  const source = `{% set kept = [] %}${endless("{% do kept.append(range(50000)|list) %}")}`;
  const site = new SiteFolder({ ...settings({ seconds: 100 }), "content/a.html": source });
  expect(site.run(["build"], { NODE_OPTIONS: "--max-old-space-size=300" })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/content\/a\.html:1:.*--max-old-space-size/),
  });
});
