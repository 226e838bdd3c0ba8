import { test } from "vitest";
import { served } from "./support.js";

test("the preview follows snippets, hooks and backlinks", async () => {
  const { site, textAt } = await served({
    "site.yaml": "theme: false\nmarkdown: { snippets: true, wikilinks: true }\n",
    "templates/page.html": "{{ page.content }}({{ page.backlinks|join }})",
    "content/a.md": '--8<-- "parts/new.md"',
    "content/b.md": "",
  });
  site.write({ "parts/new.md": "One" });
  await textAt("/a/").toBe("<p>One</p>\n()");
  site.write({ "parts/new.md": "[[b]]" });
  await textAt("/b/").toBe("(a)");
  site.write({ "templates/markdown/link.html": "{{ node.url }}" });
  await textAt("/a/").toBe("<p>/b/</p>\n()");
});
