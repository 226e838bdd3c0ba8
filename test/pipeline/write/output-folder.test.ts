import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { CLI, SiteFolder, page, temporaryFolder, treeOf } from "../../support/site-folder.js";

async function built(files) {
  const site = new SiteFolder(files);
  await site.build();
  return site;
}

const manyPages = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`content/p${n}.md`, text]));

describe("stale files", () => {
  test.each([
    ["with the cache", {}],
    ["with the cache gone", { ".ssg-cache": null }],
    ["with the manifest gone", { "public/.ssg-manifest": null }],
    [
      "with the manifest gone and other settings",
      { "public/.ssg-manifest": null, "site.yaml": "theme: false\nbase_url: /a/" },
    ],
    ["with the manifest emptied", { "public/.ssg-manifest": "" }],
    ["with the manifest cut short", { "public/.ssg-manifest": "ssg-manifest 1\n0" }],
  ])("go with their emptied folders, and other people's files stay: %s", async (_, loss) => {
    const site = await built({ "content/log/a.md": "A", "content/b.md": "B" });
    site.write({
      "public/CNAME": "mine",
      "public/b/mine.txt": "mine",
      "content/log": null,
      "content/b.md": null,
      ...loss,
    });
    expect((await site.build()).removed).toEqual(["b/index.html", "log/a/index.html", "log/index.html"]);
    expect(site.outputs()).toEqual(["CNAME", "b/mine.txt", "index.html"]);
  });

  test("go from a copy of the site that lacks the manifest, but not from another folder", async () => {
    const site = await built({ "content/a.md": "A", "static/CNAME": "mine" });
    const copy = new SiteFolder({}, {});
    fs.cpSync(site.dir, copy.dir, { recursive: true });
    expect((await copy.write({ "public/.ssg-manifest": null, static: null }).build()).removed).toEqual(["CNAME"]);
    site.write({ "deployed/CNAME": "mine", static: null });
    expect((await site.build({ output: site.path("deployed") })).removed).toEqual([]);
  });

  test("make way when a file becomes a folder, and back", async () => {
    const site = await built({ "static/a": "file", "content/b.md": "B" });
    await site.renderedAfter({ "static/a": null, "content/a.md": "A" });
    await site.renderedAfter({ "static/a": "file", "content/a.md": null });
    expect(site.output("a")).toBe("file");
  });

  test("are known from a manifest of format 1", async () => {
    const site = new SiteFolder({
      "content/a.md": "A",
      "public/old.txt": "ours",
      "public/.ssg-manifest": "ssg-manifest 1\nb7d0a017f2240aba3967\n",
    });
    expect((await site.build()).removed).toEqual(["old.txt"]);
  });

  test("outlast a failed build", async () => {
    const site = await built({ "content/a.md": "A", "content/b.html": "B" });
    await site.write({ "content/a.md": null, "content/b.html": "{{ 1 / 0 }}" }).errors();
    expect([site.output("a/index.html"), site.output("b/index.html")]).toEqual(["a|<p>A</p>\n", "B"]);
    await site.renderedAfter({ "content/b.html": "B" });
    expect(site.outputs()).toEqual(["b/index.html", "index.html"]);
  });
});

describe("links in the output folder", () => {
  test("nothing is written or deleted through a link to a folder", async () => {
    const outside = temporaryFolder();
    fs.writeFileSync(`${outside}/index.html`, "precious");
    const site = await built({ "content/a.md": "A" });
    site.write({ "public/a": null });
    fs.symlinkSync(outside, site.path("public/a"));
    expect((await site.errors())[0].message).toContain('"a" in the output folder is a link');
    await site.write({ "content/a.md": null }).build();
    expect(treeOf(outside)).toEqual({ "index.html": "precious" });
  });

  test("a link in a page's place is replaced, not followed", async () => {
    const site = await built({ "content/a.md": "A", "precious.txt": "precious" });
    site.write({ "public/index.html": null });
    fs.symlinkSync(site.path("precious.txt"), site.path("public/index.html"));
    await site.renderedAfter({});
    expect(site.read("precious.txt")).toBe("precious");
  });
});

describe("an output folder that overlaps the sources is refused", () => {
  test.each([".", "..", "content", "static/x", "templates", ".ssg-cache/x", "themes/a", "link", "site.yaml"])(
    "%s",
    async (output) => {
      const site = new SiteFolder({ "content/a.md": "A" });
      fs.symlinkSync("content", site.path("link"));
      const [error] = await site.errors({ output: site.path(output) });
      expect(error.message).toMatch(/^the output folder .* (overlaps|would hold|is a file)/);
      expect(fs.readdirSync(site.path("content"))).toEqual(["a.md"]);
    },
  );
});

describe("an output folder that a link among the sources leads to is refused", () => {
  const linked = (link, target, files = {}) => {
    const site = new SiteFolder({ "content/a.md": "A", "static/s.txt": "", "notes/index.html": "Mine", ...files });
    fs.symlinkSync(target, site.path(link));
    return site;
  };

  test.each([
    ["content/notes", "../notes", "notes"],
    ["content/notes", "../notes", "notes/deep/er"],
    ["content/home.html", "../notes/index.html", "notes"],
    ["static/built", "../public", "public"],
    ["static/built", "../public/a", "public"],
  ])("%s to %s, with the output in %s", async (link, target, output) => {
    const site = linked(link, target);
    const [{ message }] = await site.errors({ output: site.path(output) });
    expect(message).toContain(`overlaps the sources, through the link ${link}`);
    expect([treeOf(site.path("notes")), fs.existsSync(site.path("public"))]).toEqual([{ "index.html": "Mine" }, false]);
  });

  test("unless the sources do not reach it", async () => {
    await linked("content/up", "..").build();
    await linked("content/loop", "gone/../loop").build();
    const site = linked("static/notes", "../notes", { "site.yaml": "theme: false\nignore: [out]\noutput: notes/out" });
    await site.build();
    expect((await site.build()).written).toEqual([]);
  });
});

describe("a file that no build wrote", () => {
  test("is named and kept when a page or a copy replaces it", async () => {
    const site = await built({ "content/a.md": "A" });
    site.write({ "public/b/index.html": "page", "public/c.txt": "copy", "public/same.txt": "same" });
    const { warnings } = await site
      .write({ "content/b.md": "", "static/c.txt": "", "static/same.txt": "same" })
      .build();
    expect(warnings).toMatchObject([{ path: "public", message: expect.stringMatching(/: b\/index.html, c.txt$/) }]);
    expect(treeOf(site.path(".ssg-cache/replaced"))).toEqual({ "b/index.html": "page", "c.txt": "copy" });
    expect((await site.write({ "content/b.md": "B" }).build()).warnings).toEqual([]);
  });

  test.each([".ssg-cache", "public/.ssg-manifest"])("is told from ours with %s gone", async (lost) => {
    const site = await built({ "content/a.md": "A" });
    expect((await site.write({ [lost]: null, "content/a.md": "B" }).build()).warnings).toEqual([]);
  });
});

describe("interruptions", () => {
  const start = (site) => spawn(process.execPath, [CLI, "build", "-q"], { cwd: site.dir, stdio: "ignore" });
  // The compiled command keeps its cache under another key than the sources do, so it must answer for itself.
  const renderedNext = (site) => JSON.parse(site.run(["build", "--json"]).stdout).rendered;

  test("a kill while writing leaves each page whole, and the next build is right", async () => {
    const site = await built({ ...manyPages(700, "Text"), "templates/page.html": "old {{ 'x' * 5000 }} end" });
    for (const [round, watched] of ["p0", "p300", "p600"].entries()) {
      site.write({ "templates/page.html": `new${round} {{ 'x' * 5000 }} end`, [`content/extra${round}.md`]: "Extra" });
      const child = start(site);
      const ended = once(child, "exit");
      while (child.exitCode === null && !site.output(`${watched}/index.html`).startsWith(`new${round}`)) await sleep(1);
      child.kill("SIGKILL");
      await ended;
      for (let n = 0; n < 700; n++) expect(site.output(`p${n}/index.html`)).toMatch(/^(old|new\d) x{5000} end$/);
      site.write({ [`content/extra${round}.md`]: null });
    }
    await site.renderedAfter({ "templates/page.html": "old {{ 'x' * 5000 }} end" });
  });

  /** Builds with one function of `fs` wrapped. */
  const runWith = (site, name, wrapper) => {
    const hook = `const fs = require("fs"), real = fs.${name}; fs.${name} = ${wrapper}; require("module").syncBuiltinESMExports();`;
    return site.write({ "hook.cjs": hook }).run(["build"], { NODE_OPTIONS: "--require ./hook.cjs" });
  };

  test("a kill in the middle of a new file leaves no part of it under its name", async () => {
    const site = new SiteFolder({ "content/a.html": "{{ 'x' * 5000 }}" });
    const dying = `(file, data) => typeof file === "number" && String(data).startsWith("xxx")
      ? (real(file, "xx"), process.kill(process.pid, "SIGKILL")) : real(file, data)`;
    expect(runWith(site, "writeFileSync", dying).status).not.toBe(0);
    expect(site.outputs()).not.toContain("a/index.html");
    await site.renderedAfter({});
  });

  test("a rename that another program holds up is tried again", () => {
    const site = new SiteFolder({ "content/a.html": "A" });
    const busy = `(from, to) => { if ((real.calls = (real.calls ?? 0) + 1) % 3) throw Object.assign(new Error(), { code: "EPERM" }); real(from, to); }`;
    expect(runWith(site, "renameSync", busy).status).toBe(0);
    expect([site.output("a/index.html"), renderedNext(site)]).toEqual(["A", []]);
  });

  test.skipIf(process.platform === "win32")(
    "a write that the disk refuses leaves the old page, and says so",
    async () => {
      const site = await built({ "content/a.html": "small" });
      site.write({ "content/a.html": "{{ 'x' * 500000 }}" });
      // A limit on the size of files fails a write half way, as a full disk does.
      const limited = spawnSync("sh", ["-c", 'ulimit -f 200; exec "$0" "$1" build', process.execPath, CLI], {
        cwd: site.dir,
        encoding: "utf8",
      });
      expect(limited).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/cannot write: file too large[^]*a\/index\.html/),
      });
      expect(site.output("a/index.html")).toBe("small");
      expect(renderedNext(site)).toEqual(["a/index.html"]);
      expect(treeOf(site.path("public"))).toEqual((await site.cleanBuild()).tree);
    },
  );

  test("builds that start together all succeed, and leave a right site", async () => {
    const site = new SiteFolder(manyPages(200, "Text"));
    const codes = await Promise.all([1, 2, 3].map(async () => (await once(start(site), "exit"))[0]));
    expect(codes).toEqual([0, 0, 0]);
    expect(renderedNext(site)).toEqual([]);
    expect(treeOf(site.path("public"))).toEqual((await site.cleanBuild()).tree);
  });
});

test("a file that a failed build was about to replace is still not ours", async () => {
  const site = new SiteFolder({ "public/a/index.html": "mine", "content/a.html": "{{ 1 / 0 }}" });
  await site.errors();
  await site.write({ "content/a.html": null }).build();
  expect(site.output("a/index.html")).toBe("mine");
});

/** Runs Node. Root may read anything, unless it gives that up. */
function runUnprivileged(words) {
  const prefix = process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [command, ...args] = [...prefix, process.execPath, ...words];
  return spawnSync(command, args, { encoding: "utf8" });
}

test("an unreadable output is replaced, and an unreadable folder is passed over", async ({ skip }) => {
  skip(process.platform === "win32" || runUnprivileged(["-v"]).status !== 0, "no file can be made unreadable here");
  const site = new SiteFolder({ "content/a.md": "", "content/b.md": "", "static/c.txt": "c" });
  await site.build();
  site.write({ ".ssg-cache": null, "content/b.md": null });
  fs.mkdirSync(site.path("public/lost+found"), 0);
  for (const name of ["a/index.html", "c.txt"]) fs.chmodSync(site.path(`public/${name}`), 0);
  const { stdout } = runUnprivileged([CLI, "build", site.dir, "--json"]);
  fs.rmdirSync(site.path("public/lost+found"));
  expect(JSON.parse(stdout)).toMatchObject({
    errors: [],
    written: ["a/index.html", "c.txt", "index.html"],
    removed: ["b/index.html"],
  });
});

test("a part of the cache that cannot be written to is a miss", async ({ skip }) => {
  skip(process.platform === "win32" || runUnprivileged(["-v"]).status !== 0, "no file can be made unwritable here");
  const site = new SiteFolder({ "content/a.md": "" });
  const builtWith = (text) => {
    const { status, stderr } = runUnprivileged([CLI, "build", site.write({ "content/a.md": text }).dir]);
    expect([status, stderr, site.output("a/index.html")]).toEqual([0, "", `a|<p>${text}</p>\n`]);
  };
  builtWith("First");
  for (const name of ["bodies", "bodies/0", "templates", "sources", "outputs", "."]) {
    const path = site.path(`.ssg-cache/${name}`);
    const { mode } = fs.statSync(path);
    fs.chmodSync(path, 0o555);
    builtWith(`Without ${name}`);
    fs.chmodSync(path, mode);
  }
  builtWith("First");
});

test.each([
  ["front matter", page({ date: "never" })],
  ["a body", page({ title: "Deep" }, `${">".repeat(220)} x`)],
  ["the body of an untitled page", `# Deep\n\n${">".repeat(220)} x`],
])("a fault in %s leaves the output untouched", async (_, faulty) => {
  const site = await built({ "content/a.md": "A", "content/b.md": "B" });
  const before = treeOf(site.path("public"));
  await site.write({ "content/a.md": faulty, "content/b.md": "New" }).errors();
  expect(treeOf(site.path("public"))).toEqual(before);
});
