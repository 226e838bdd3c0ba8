import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { check } from "../../../src/index.js";
import { PROJECT, SiteFolder, page, treeOf } from "../../support/site-folder.js";

const CLEAN = { ok: true, warnings: [], errors: [] };

describe("ssg check", () => {
  it("passes a sound site, and writes nothing in it", () => {
    const site = new SiteFolder({ "content/a.md": "[home](/)" });
    const before = treeOf(site.dir);
    const { status, stdout, stderr } = site.run(["check"]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^Checked in .*: no faults found\n$/);
    expect(treeOf(site.dir)).toEqual(before);
  });

  it("shows each finding with an excerpt, and exits with 1", () => {
    const { status, stdout, stderr } = new SiteFolder({ "templates/a.html": "{{ pgae }}" }).run(["check"]);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr.split("\n")).toEqual([
      `templates/a.html:1:4: 'pgae' is undefined: nothing provides it; did you mean "page"?`,
      "  1 | {{ pgae }}",
      "    |    ^",
      "The check found 1 error.",
      "",
    ]);
  });

  it("fails on a warning too, and prints one object for --json", () => {
    const { status, stdout } = new SiteFolder({ "content/a.md": "[x](gone.md)" }).run(["check", "--json"]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      ok: false,
      warnings: [{ path: "content/a.md", line: 1, message: 'the link to "gone.md" leads to no published page' }],
      errors: [],
    });
  });

  it("takes in drafts and future pages when asked", () => {
    const site = new SiteFolder({
      "content/a.md": "[b](/b/) [c](/c/)",
      "content/b.md": page({ draft: true }),
      "content/c.md": page({ date: "2999-01-01" }),
    });
    expect(site.run(["check"]).stderr).toContain("2 errors");
    expect(site.run(["check", "--drafts", "--future"]).status).toBe(0);
  });
});

describe("no false alarm", () => {
  it("on the default theme, with every kind of page", async () => {
    const post = (day) =>
      page({ date: `2024-01-0${day}`, tags: ["C++"], aliases: [`/old/${day}/`] }, "## A\n\nB[^1]\n\n[^1]: C");
    const files = {
      "site.yaml": "base_url: https://example.org/docs/\npaginate: 1\nsearch: true\nlanguages: { fr: {} }\n",
      "content/blog/a.md": post(1),
      "content/blog/b.md": post(2),
      "content/blog/b.fr.md": page({ title: "B" }),
    };
    expect(await check(new SiteFolder(files, {}).dir)).toEqual(CLEAN);
  });

  it("on the example site", async () => {
    expect(await check(join(PROJECT, "example-site"))).toEqual(CLEAN);
  });

  it("on a new site", async () => {
    const folder = new SiteFolder({});
    expect(folder.run(["new", "fresh"]).status).toBe(0);
    expect(await check(folder.path("fresh"))).toEqual(CLEAN);
  });
});
