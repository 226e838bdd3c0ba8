import { createRequire } from "node:module";
import { expect, onTestFinished, test } from "vitest";
import { Builder } from "../../src/pipeline/builder.js";
import { build } from "../../src/index.js";
import { SiteFolder, page, treeOf } from "../support/site-folder.js";

const PERMALINK_PLUGIN = (folder) => `export default (ssg) => { ssg.jinja.globals.folder = () => "${folder}"; };`;
const COUNTER = "{% set n = namespace(v=0) %}{% macro next() %}{% set n.v = n.v + 1 %}{{ n.v }}{% endmacro %}";
const sharing = (macros) => [
  {
    "templates/count.html": COUNTER,
    "templates/macros.html": macros,
    "templates/page.html": '{% import "macros.html" as m %}{{ m.show() }}{{ page.content }}',
    "content/a.md": "",
    "content/b.md": "",
  },
  { "content/b.md": "New" },
];

/** Each is a site, and then the edits that are made to it. */
const SEQUENCES = {
  "a static file gives its place to a page whose template is broken": [
    { "static/log/index.html": "mine", "content/log/a.md": "" },
    { "static/log/index.html": null, "templates/section.html": "{% if %}" },
    { "templates/section.html": "mended" },
  ],
  "a template is saved again as UTF-8": [
    { "templates/section.html": Buffer.from("café", "latin1") },
    { "templates/section.html": "café" },
  ],
  "a plugin that a permalink calls is edited": [
    {
      "site.yaml": "theme: false\nplugins: [plugin.mjs]",
      "plugin.mjs": PERMALINK_PLUGIN("one"),
      "content/a.md": page({ permalink: "/{{ folder() }}/" }),
    },
    { "plugin.mjs": PERMALINK_PLUGIN("two") },
  ],
  "a comment moves the key that a warning is about": [
    { "content/a.md": "---\nlayout: post\n---\n" },
    { "content/a.md": "---\n# A note\nlayout: post\n---\n" },
  ],
  "a page whose text is shown elsewhere joins a new language": [
    {
      "content/a.fr.md": page({ jinja: true }, "{{ site.language }}"),
      "content/b.html": "{{ get_page('a.fr.md').content }}",
    },
    { "site.yaml": "theme: false\nlanguages: { fr: {} }" },
  ],
  "generated pages that are not rendered share a title": [
    {
      "data/people.yaml": "[{ name: A }, { name: B }]",
      "content/people.md": page({ for_each: "data.people", render: false }),
      "templates/index.html": "{% for p in site.pages %}{{ p.item.name }}{% endfor %}",
    },
    { "data/people.yaml": "[{ name: C }, { name: B }]" },
  ],
  "a stylesheet with a warning is copied out of its theme": [
    { "site.yaml": "theme: t", "themes/t/static/a.scss": '@warn "old";' },
    { "static/a.scss": '@warn "old";' },
  ],
  "a module imports a counter with context": sharing(
    '{% import "count.html" as count with context %}{% macro show() %}{{ count.next() }}{% endmacro %}',
  ),
  "a module imports a counter's macro with context": sharing(
    '{% from "count.html" import next with context %}{% macro show() %}{{ next() }}{% endmacro %}',
  ),
};

test.each(Object.entries(SEQUENCES))("nothing is stale when %s", async (_, steps) => {
  const site = new SiteFolder({});
  const server = new Builder(site.dir, {}, { kind: "preview", onReady() {} });
  onTestFinished(() => server.close());
  let wasOk = false;
  for (const files of steps) {
    const clean = await site.write(files).cleanBuild();
    for (const [report, folder, tree] of [
      [await build(site.dir), site.path("public"), clean.tree],
      [await server.build(), server.privateOutput, clean.previewTree],
    ] as const) {
      expect([report.errors, report.warnings]).toEqual([clean.report.errors, clean.report.warnings]);
      if (report.ok) expect(treeOf(folder)).toEqual(tree);
    }
    wasOk = clean.report.ok;
  }
  expect(wasOk).toBe(true);
});

test.each([
  ["sass", "site.css", { "static/site.scss": "a { b: c }" }],
  [
    "sharp",
    "images/",
    {
      "static/a.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>',
      "content/a.html": '{{ image("a.svg").url }}',
    },
  ],
])("another version of %s makes its files again", async (name, made, files) => {
  const real = JSON.stringify(createRequire(import.meta.url).resolve(name));
  const site = new SiteFolder({ ...files, [`node_modules/${name}/i.cjs`]: `module.exports = require(${real});` });
  const renderedWith = async (version) => {
    site.write({ [`node_modules/${name}/package.json`]: JSON.stringify({ name, version, exports: "./i.cjs" }) });
    return (await site.build()).rendered;
  };
  await renderedWith("1.0.0");
  expect(await renderedWith("1.0.0")).toEqual([]);
  expect(await renderedWith("1.0.1")).toEqual([expect.stringContaining(made)]);
});
