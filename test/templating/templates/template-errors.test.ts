import { expect, test } from "vitest";
import { SiteFolder, page } from "../../support/site-folder.js";

test("an override that extends its own name is told of !theme/", async () => {
  const site = new SiteFolder({ "content/a.md": "", "templates/page.html": '\n{% extends "page.html" %}' });
  expect(await site.errors()).toMatchObject([
    {
      path: "templates/page.html",
      line: 2,
      message: 'page.html extends itself; to extend the one that it overrides, write "!theme/page.html"',
    },
  ]);
});

test("a template named without its extension gets a suggestion", async () => {
  expect(await new SiteFolder({ "content/a.md": page({ template: "page" }) }).errors()).toMatchObject([
    { message: expect.stringContaining('did you mean "page.html"?') },
  ]);
});

test("the steps to a fault in a page's text start at that text", async () => {
  const site = new SiteFolder({
    "content/a.md": page({ jinja: true }, "{% call box() %}{{ gone() }}{% endcall %}"),
    "templates/shortcodes.html": "{% macro box() %}{{ caller() }}{% endmacro %}",
  });
  expect((await site.errors())[0].notes).toEqual([
    "in a call block, entered from templates/shortcodes.html:1",
    "in macro box, called from content/a.md:4",
  ]);
});
