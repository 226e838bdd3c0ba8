import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

/** Where a link in the file `from` leads. */
async function resolved(from, output, href, files) {
  const site = new SiteFolder({ ...files, [`content/${from}`]: `[x](${href})` });
  const { warnings } = await site.build();
  expect(warnings).toEqual([]);
  return /href="([^"]*)"/.exec(site.output(output))?.[1];
}

const FOLDERS = {
  "content/log/guide/index.md": "",
  "content/log/My Trip/_index.md": page({ slug: "voyage" }),
  "content/log/bare/x.md": "",
  "content/log/b.md": "",
  "content/b.md": "",
  "content/top.md": "",
};

test.each([
  ["guide/", "/log/guide/"],
  ["./guide?q=1#top", "/log/guide/?q=1#top"],
  ["My%20Trip/", "/log/voyage/"],
  ["bare/", "/log/bare/"],
  ["b", "/log/b/"],
  ["../top/", "/top/"],
  // These lead to a page from the URL, as a browser would read them.
  ["../b/", "/log/b/"],
  ["../", "/log/"],
  ["./", "/log/a/"],
  ["nothing/", "/log/a/nothing/"],
])("a link to the folder %s leads to %s", async (href, url) => {
  expect(await resolved("log/a.md", "log/a/index.html", href, FOLDERS)).toBe(url);
});

const TRANSLATED = {
  "site.yaml": "theme: false\nlanguages: [fr, de]\n",
  "content/a.md": "",
  "content/both.md": "",
  "content/both.fr.md": page({ slug: "deux" }),
  "content/both.de.md": "",
  "content/only.md": "",
  "content/held.md": "",
  "content/held.fr.md": page({ draft: true }),
  "content/guide/index.md": "",
  "content/guide/index.fr.md": "",
};

test.each([
  ["both.md#top", "/fr/deux/#top"],
  ["/both.md", "/fr/deux/"],
  ["guide/index.md", "/fr/guide/"],
  ["guide/", "/fr/guide/"],
  ["only.md", "/only/"],
  ["only/", "/only/"],
  ["../only/#top", "/only/#top"],
  ["../deux/", "/fr/deux/"],
  ["../none/", "/fr/none/"],
  ["held.md", "/held/"],
  ["both.de.md", "/de/both/"],
  ["both.en.md", "/both/"],
  ["a.md", "/a/"],
  ["a.md#part", "/fr/a/#part"],
  ["/both/", "/both/"],
])("in a French page, %s leads to %s", async (href, url) => {
  expect(await resolved("a.fr.md", "fr/a/index.html", href, TRANSLATED)).toBe(url);
});

test("a link follows a translation or a folder that comes later", async () => {
  const site = new SiteFolder({ ...TRANSLATED, "content/a.fr.md": "[x](only.md) [y](new/)" });
  await site.build();
  await site.renderedAfter({ "content/only.fr.md": "", "content/new/index.md": "" });
  expect(site.output("fr/a/index.html")).toContain('<a href="/fr/only/">x</a> <a href="/new/">');
});
