import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { served } from "../../serve/support.js";
import { commit, git } from "../../support/git.js";
import { SiteFolder, page, temporaryFolder } from "../../support/site-folder.js";

const FILES = {
  "templates/page.html": "{{ page.updated|date }}",
  "templates/section.html": "",
  "content/_index.md": page({ cascade: { updated: "git" } }),
  "content/a.md": "A",
  "content/b.md": "B",
};

const datesOf = (site, names) => names.map((name) => site.output(`${name}/index.html`));

test("a page has the time of its last commit, and a commit renders only what it touched", async () => {
  const site = new SiteFolder({ ...FILES, "content/own.md": page({ updated: "2001-02-03" }) });
  commit(site.dir, "2022-05-06");
  site.write({ "content/a.md": "Edited", "content/new.md": "" });
  expect((await site.build()).warnings).toEqual([]);
  expect(datesOf(site, ["a", "b", "own", "new"])).toEqual(["2022-05-06", "2022-05-06", "2001-02-03", ""]);
  commit(site.dir, "2023-07-08");
  expect(await site.renderedAfter({})).toEqual(["a/index.html", "new/index.html"]);
  expect(datesOf(site, ["a", "b", "new"])).toEqual(["2023-07-08", "2022-05-06", "2023-07-08"]);
});

test("it is in the site's zone, in feeds and in the sitemap", async () => {
  const site = new SiteFolder({
    ...FILES,
    "site.yaml": "theme: false\nbase_url: https://example.org\ntimezone: '+13:00'\n",
    "content/2020-01-01-c.md": "",
  });
  commit(site.dir, "2022-05-06");
  await site.build();
  expect(site.output("feed.xml")).toContain("<updated>2022-05-07T01:00:00+13:00</updated>");
  expect(site.output("sitemap.xml")).toContain("/c/</loc><lastmod>2022-05-07<");
});

test("odd names are found, from a subfolder of the repository and whatever its settings", async () => {
  const names = ['crème; "x" $(y)', "e\u0301 nfd", "-n", "[ab]*", "two\nlines", "日本/語"];
  const pages = names.map((name, n) => [`content/${name}.md`, page({ permalink: `/${n}/` })]);
  const site = new SiteFolder({ ...FILES, ...Object.fromEntries(pages) });
  const top = dirname(site.dir);
  commit(top, "2022-05-06", "site");
  for (const setting of ["diff.relative true", "log.showRoot false", "color.ui always", "log.decorate full"]) {
    git(top, ["config", ...setting.split(" ")]);
  }
  await site.build();
  expect(datesOf(site, [...names.keys()])).toEqual(names.map(() => "2022-05-06"));
});

test("a merge counts only for the files that it changed itself", async () => {
  const site = new SiteFolder({ ...FILES, "content/c.md": "C" });
  commit(site.dir, "2021-01-01");
  git(site.dir, ["checkout", "-b", "side"]);
  commit(site.write({ "content/a.md": "Side" }).dir, "2022-01-01");
  git(site.dir, ["checkout", "-"]);
  commit(site.write({ "content/b.md": "Main" }).dir, "2023-01-01");
  git(site.dir, ["merge", "--no-commit", "side"]);
  commit(site.write({ "content/c.md": "Mended" }).dir, "2024-01-01");
  await site.build();
  expect(datesOf(site, ["a", "b", "c"])).toEqual(["2022-01-01", "2023-01-01", "2024-01-01"]);
});

test("a shallow clone is one warning, and gives no date that it does not know", async () => {
  const site = new SiteFolder(FILES);
  commit(site.dir, "2021-01-01", ".");
  commit(site.write({ "content/c.md": "" }).dir, "2022-01-01");
  commit(site.write({ "content/a.md": "Edited" }).dir, "2023-01-01");
  const clone = join(temporaryFolder(), "clone");
  git(site.dir, ["clone", "--depth", "2", pathToFileURL(site.dir).href, clone]);
  site.dir = clone;
  expect((await site.build()).warnings).toMatchObject([
    { path: "content/_index.md", line: 2, message: expect.stringContaining("shallow") },
  ]);
  expect(datesOf(site, ["a", "b"])).toEqual(["2023-01-01", ""]);
});

test("no repository, or one with no commit, is one warning", async () => {
  const site = new SiteFolder(FILES);
  expect((await site.build()).warnings).toMatchObject([{ message: expect.stringContaining("not in a git") }]);
  git(site.dir, ["init"]);
  expect((await site.build()).warnings).toMatchObject([{ message: expect.stringContaining("git says") }]);
});

test.each([".", ".."])("the server sees a commit to a repository at %s", async (top) => {
  const site = new SiteFolder(FILES);
  commit(site.path(top), "2022-05-06", ".");
  const { textAt } = await served(site.write({ "content/a.md": "Edited" }));
  await textAt("/a/").toBe("2022-05-06");
  commit(site.path(top), "2023-07-08", ".");
  await textAt("/a/").toBe("2023-07-08");
});
