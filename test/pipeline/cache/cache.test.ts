import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Journal } from "../../../src/pipeline/cache/journal.js";
import { ReadGroups } from "../../../src/tracking/read-groups.js";
import { SiteFolder, page, temporaryFolder, treeOf } from "../../support/site-folder.js";

const FILES = { "content/a.md": "First *a*", "content/b.md": page({ jinja: true }, "{{ 1 + 1 }}") };

describe("a damaged cache is a miss", () => {
  const damages = {
    junk: (file) => fs.writeFileSync(file, "junk"),
    "cut short": (file) => fs.truncateSync(file, fs.statSync(file).size >> 1),
    "a changed byte": (file) =>
      fs.writeFileSync(
        file,
        fs.readFileSync(file).map((byte, at, all) => (at === all.length - 9 ? byte ^ 1 : byte)),
      ),
    "a folder for a file": (file) => (fs.rmSync(file), fs.mkdirSync(`${file}/inner`, { recursive: true })),
  };

  test.each(Object.keys(damages))("%s, in each file in turn", async (damage) => {
    const site = new SiteFolder(FILES);
    await site.build();
    for (const [round, name] of Object.keys(treeOf(site.path(".ssg-cache"))).entries()) {
      const file = site.path(`.ssg-cache/${name}`);
      if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) damages[damage](file);
      await site.renderedAfter({ "public/a": null, "public/b": null, "content/c.md": `Round ${round}` });
    }
    expect(await site.renderedAfter({})).toEqual([]);
  });

  test("a file in place of the cache folder", async () => {
    const site = new SiteFolder({ ...FILES, ".ssg-cache": "junk" });
    await site.build();
    expect(await site.renderedAfter({})).toEqual([]);
  });

  test.each(["bodies", "templates", "lock"])("a link to nowhere in place of %s", async (name) => {
    const site = new SiteFolder(FILES);
    await site.build();
    site.write({ [`.ssg-cache/${name}`]: null, "content/a.md": "After" });
    fs.symlinkSync(site.path("unmounted/cache"), site.path(`.ssg-cache/${name}`));
    await site.renderedAfter({});
  });

  test("another site's cache", async () => {
    const [site, other] = [new SiteFolder(FILES), new SiteFolder({ "content/a.md": "Other *b*" })];
    await Promise.all([site.build(), other.build()]);
    fs.cpSync(other.path(".ssg-cache"), site.path(".ssg-cache"), { recursive: true });
    await site.renderedAfter({});
    expect(site.output("a/index.html")).toContain("First");
  });
});

test("an edit that keeps a file's size and time is still seen", async () => {
  const site = new SiteFolder(FILES);
  fs.utimesSync(site.path("content/a.md"), 1000, 1000);
  await site.build();
  site.write({ "content/a.md": "Other *a*" });
  fs.utimesSync(site.path("content/a.md"), 1000, 1000);
  expect(await site.renderedAfter({})).toEqual(["a/index.html"]);
});

test("the record does not grow as pages times menu entries", async () => {
  const sizeWith = async (entries) => {
    const pages = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`content/p${n}.md`, "Text"]));
    const site = new SiteFolder({
      ...pages,
      "data/menu.json": JSON.stringify(Array.from({ length: entries }, (_, name) => ({ name }))),
      "templates/page.html":
        "{{ page.title }}{% for entry in data.menu %}{{ entry.name }}{% endfor %}{{ page.content }}",
    });
    await site.build();
    return fs.statSync(site.path(".ssg-cache/outputs")).size;
  };
  // Each further entry would cost at least two bytes on each of the hundred pages.
  expect((await sizeWith(500)) - (await sizeWith(10))).toBeLessThan(490 * 100);
});

test("shared reads expand to what was read, in order", () => {
  const groups = new ReadGroups();
  const lists = Array.from({ length: 20 }, (_, n) => [
    1000 + n,
    ...Array.from({ length: 200 }, (_, id) => id),
    2000 + n,
  ]);
  const shared = lists.map((list) => groups.add(list));
  expect(shared.map((list) => groups.expand(list))).toEqual(lists);
  expect(groups.lists.itemsOf(shared.at(-1)).length).toBeLessThan(30);
});

test("a journal with a torn last patch gives the state before it", () => {
  const file = `${temporaryFolder()}/journal`;
  const packing = (value) => (packer) => packer.value(value);
  new Journal(file, "key").write(packing("unused"), packing("snapshot"));
  for (const patch of ["one", "two"]) {
    const journal = new Journal(file, "key");
    journal.read();
    journal.write(packing(patch), packing("unused"));
  }
  fs.truncateSync(file, fs.statSync(file).size - 1);
  expect(new Journal(file, "key").read().map((frame) => frame.value())).toEqual(["snapshot", "one"]);
  expect(new Journal(file, "other key").read()).toEqual([]);
});
