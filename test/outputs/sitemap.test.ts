import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

async function listed(files) {
  const site = new SiteFolder(files);
  await site.build({ baseUrl: "https://example.org" });
  return site.output("sitemap.xml").match(/(?<=<loc>https:\/\/example\.org)[^<]*/g);
}

test("the sitemap lists pages, but no aliases, plain files or 404 page", async () => {
  expect(
    await listed({
      "site.yaml": "theme: false\nlanguages: [fr]\n",
      "content/é&.md": page({ aliases: ["/old/"], permalink: "/é&/" }),
      "content/404.md": "",
      "content/perdu.fr.md": page({ permalink: "/fr/404.html" }),
      "content/robots.txt.jinja": "",
      "content/hidden.md": page({ render: false }),
    }),
  ).toEqual(["/", "/%C3%A9%26/", "/fr/"]);
});

test("sitemap: false keeps a page out, also by a cascade, and any other value is the page's own", async () => {
  expect(
    await listed({
      "content/thanks.md": page({ sitemap: "no" }),
      "content/own.md": page({ sitemap: { priority: 0.5 } }),
      "content/old/_index.md": page({ cascade: { sitemap: false } }),
      "content/old/a.md": "",
      "content/old/b.md": page({ sitemap: true }),
    }),
  ).toEqual(["/", "/old/", "/old/b/", "/own/"]);
});
