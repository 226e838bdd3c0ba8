import { expect, test } from "vitest";
import { SiteFolder } from "../support/site-folder.js";

const FILES = {
  "static/css/site.scss": '@use "colours";\na { color: colours.$link; }\n',
  "static/css/_colours.scss": "$link: red;\n",
  "content/a.html": "{{ url_for('css/site.css', hash=true) }}",
};

test("partials are tracked and not published, and the hash is that of the CSS", async () => {
  const site = new SiteFolder(FILES);
  await site.build();
  expect(site.output("css/site.css")).toBe("a {\n  color: red;\n}\n");
  expect(site.outputs()).toEqual(["a/index.html", "css/site.css", "index.html"]);
  expect(await site.renderedAfter({ "static/css/_colours.scss": "$link: red; // same\n" })).toEqual(["css/site.css"]);
  expect(await site.renderedAfter({ "static/css/_colours.scss": "$link: blue;\n" })).toEqual([
    "a/index.html",
    "css/site.css",
  ]);
});

test("an error has the partial's file and line, once", async () => {
  const site = new SiteFolder({ ...FILES, "static/css/_colours.scss": "\n$link: $gone;\n" });
  expect(await site.errors()).toMatchObject([
    { path: "static/css/_colours.scss", line: 2, column: 8, excerpt: "$link: $gone;" },
  ]);
});

test("an import cannot leave static/", async () => {
  const site = new SiteFolder({ "secret.scss": "a { b: c }" });
  for (const target of ["../secret", site.path("secret"), `file://${site.path("secret")}`]) {
    expect(await site.write({ "static/a.scss": `@use "${target}";` }).errors()).toMatchObject([
      { path: "static/a.scss", line: 1 },
    ]);
  }
});

test("Sass that never ends is stopped once, and the next build starts it anew", async () => {
  const users = { "static/a.scss": '@use "loop";', "static/b.scss": '@use "loop";' };
  const site = new SiteFolder({
    ...users,
    "site.yaml": "jinja: { limits: { sass_seconds: 0.2 } }",
    "static/_loop.scss": "@while true {}",
  });
  expect(await site.errors()).toMatchObject([
    { path: "static/a.scss", message: expect.stringContaining("jinja.limits.sass_seconds") },
  ]);
  await site.write({ "site.yaml": "theme: false", "static/_loop.scss": "a { b: c }" }).build();
  expect(site.output("b.css")).toBe("a {\n  b: c;\n}\n");
});

test("what Sass leaves unevaluated is a warning where it was written", async () => {
  const site = new SiteFolder({
    "static/_colours.scss": "\n$link: darken(red, 5%);\n",
    "static/a.scss":
      '@use "colours";\n$gap: 8px;\na {\n  color: colours.$link;\n  border: 1px solid\n    lighten(red, 5%);\n  width: ($gap/2);\n}\n',
  });
  const expected = [
    { path: "static/_colours.scss", line: 2, column: 8, message: expect.stringContaining("darken()") },
    { path: "static/a.scss", line: 6, column: 5, message: expect.stringContaining("lighten()") },
    { path: "static/a.scss", line: 7, message: expect.stringContaining("math.div()") },
  ];
  expect((await site.build()).warnings).toMatchObject(expected);
  expect((await site.build()).warnings).toMatchObject(expected);
});

test("an error that comes of a dropped function says so", async () => {
  const [{ notes }] = await new SiteFolder({ "static/a.scss": "@if red(#123) > 0 {}" }).errors();
  expect(notes[0]).toContain("this Sass has no red()");
});
