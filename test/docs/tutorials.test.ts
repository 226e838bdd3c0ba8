import fs from "node:fs";
import { expect, test } from "vitest";
import { Editor } from "../editor/editor.js";
import { SiteFolder } from "../support/site-folder.js";
import { Reader, sectionsOf } from "./reader.js";

const PATIENT = { timeout: 30_000 };

/** Follows a page, and after each section that has one, runs its check of what the text promises. */
async function follow(page, promises: Record<string, (reader: Reader) => unknown>) {
  const sections = sectionsOf(page);
  expect([...sections.keys()]).toEqual(expect.arrayContaining(Object.keys(promises)));
  const reader = new Reader();
  for (const [heading, blocks] of sections) {
    await reader.follow(blocks);
    await promises[heading]?.(reader);
  }
}

/** Waits for the preview to show each text at its URL. */
const shows =
  (...pairs) =>
  async (reader) => {
    for (const [url, text] of pairs) await expect.poll(() => reader.preview(url), PATIENT).toContain(text);
  };

test("the first tutorial makes the site that it describes", () =>
  follow("docs/tutorial.md", {
    "Write a post": shows(
      ["/", "The ice is out"],
      ["/posts/thaw/", '<a href="/about/">about the club</a>'],
      ["/posts/thaw/", "<mfrac>"],
      ["/tags/seasons/", "The ice is out"],
    ),
    "Add a guide": shows(["/guide/arriving/", 'href="/guide/mooring/#visitors"'], ["/guide/arriving/", 'rel="next"']),
    "Make pages from data": shows(["/boats/sea-holly/", "Sea Holly is 9.1 m long, and one of our 2 boats."]),
    "Name the site, and add search": shows(
      ["/about/", '<a href="/boats/">Boats</a>'],
      ["/sitemap.xml", "https://example.org/boats/petrel/"],
      ["/pagefind/pagefind-entry.json", "page_count"],
    ),
    "Change the look": shows(["/about/", "Questions about “”?"], ["/css/site.css", "Georgia"]),
    "Check it": shows(["/about/", "Questions about “About”?"]),
    "Build it": (reader) => expect(reader.read("public/guide/mooring/index.html")).toContain("a yellow tag"),
  }));

test("the theme tutorial makes a theme that works from its package", () =>
  follow("docs/theme-tutorial.md", {
    "Write a layout": shows(["/posts/markdown/", 'See also <a href="/posts/shortcodes/">A shortcode</a>']),
    async "Let your editor help"(reader) {
      const editor = await Editor.start(Object.assign(new SiteFolder({}), { dir: reader.dir }));
      const layout = reader.read("templates/page.html");
      const offers = await editor.offers(layout.replace("See also", "{{ post.‸"));
      expect(offers).toEqual(expect.arrayContaining(["title", "tags"]));
      const found = await editor.ask("definition", "templates/page.html", layout.replace("{{ date", "{{ date‸"));
      expect(JSON.stringify(found)).toContain("templates/macros.html");
    },
    "Bundle a script and its styles": shows(["/", '<a href="https://example.org/tags/">Tags</a>']),
    "Use it in a site"(reader) {
      const [, script] = /src="(\/bundles\/.+?)"/.exec(reader.read("public/index.html"))!;
      expect(reader.read(`public${script}`)).toContain('"progress"');
      expect(fs.readdirSync(reader.path("public/bundles"))).toHaveLength(2);
    },
  }));
