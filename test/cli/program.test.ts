import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { formatDiagnostic } from "../../src/cli/format.js";
import { CLI, PROJECT, SiteFolder, page } from "../support/site-folder.js";

const PLAIN = { NO_COLOR: "1" };

test("a build prints one line", () => {
  const site = new SiteFolder({ "content/a.md": "A", "content/b.md": page({ draft: true }) });
  const { status, stdout, stderr } = site.run(["build"], PLAIN);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^Built 2 pages into public in [\d.]+ m?s \(2 rendered, 2 written\); left out 1 draft\n$/);
  expect(site.run(["build", "-q"])).toMatchObject({ status: 0, stdout: "" });
  expect(site.write({ "content/a.md": "B" }).run(["build", "--explain", "-q"]).stdout).toBe(
    "a/index.html: the text of content/a.md changed\n",
  );
});

test("a fault has its place, an excerpt and the page, and --json still prints one object", () => {
  const site = new SiteFolder({ "content/a.md": "A", "templates/page.html": "\n<p>{{ 1 + }}</p>" });
  const { status, stdout, stderr } = site.run(["build", "--json"], PLAIN);
  expect(status).toBe(1);
  expect(stderr.replace(/: .*/, ": cause")).toBe(
    "templates/page.html:2:11: cause\n  2 | <p>{{ 1 + }}</p>\n    |           ^\n  while building content/a.md\nThe build failed with 1 error.\n",
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    errors: [{ path: "templates/page.html", line: 2 }],
    warnings: [],
    removed: [],
  });
});

test("--strict fails on a warning", () => {
  const site = new SiteFolder({ "content/a.md": "[x](gone.md)" });
  expect([site.run(["build"]).status, site.run(["build", "--strict"]).status]).toEqual([0, 1]);
});

test.each([
  [[]],
  [["biuld"]],
  [["build", "--nonsense"]],
  [["build", "a", "b"]],
  [["serve", "--port", "x"]],
  [["new"]],
  [["new", ""]],
  [["build", "-o", ""]],
  [["serve", "--host", ""]],
])("a wrong call exits 2: %j", (args) =>
  expect(new SiteFolder({}).run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/\S/) }),
);

test("--help and --version", () => {
  const site = new SiteFolder({});
  expect(site.run(["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/new[^]*build[^]*serve[^]*check/),
  });
  expect(site.run(["--version"]).stdout.trim()).toBe(
    JSON.parse(fs.readFileSync(`${PROJECT}package.json`, "utf8")).version,
  );
});

test("a Node that cannot require() an ES module is told so", () => {
  expect(new SiteFolder({}).run(["build"], { NODE_OPTIONS: "--no-experimental-require-module" })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: ssg needs Node 20\.19.*\n$/),
  });
});

test("outside a site it says what to do, and leaves nothing behind", () => {
  const site = new SiteFolder({ "notes.txt": "" }, {});
  expect(site.run(["build"])).toMatchObject({ status: 1, stderr: expect.stringContaining("ssg new") });
  expect(fs.readdirSync(site.dir)).toEqual(["notes.txt"]);
});

test("the machine's zone and locale do not matter", () => {
  const site = new SiteFolder({
    "content/a.html": page({ date: "2024-03-01 23:30" }, "{{ page.date }} {{ page.date|date('%c') }}"),
  });
  site.run(["build"], { TZ: "Pacific/Auckland", LC_ALL: "tr_TR.UTF-8" });
  expect(site.output("a/index.html")).toBe("2024-03-01 23:30:00+00:00 Fri Mar  1 23:30:00 2024");
});

test.skipIf(process.platform !== "linux")(
  "a terminal gets colour and a progress bar, and NO_COLOR takes the colour away",
  () => {
    const site = new SiteFolder({
      "site.yaml": "theme: false\nplugins: [slow.mjs]",
      "slow.mjs": "export default () => new Promise((resolve) => setTimeout(resolve, 350));",
    });
    const inTerminal = (NO_COLOR) => {
      const env = { ...process.env, TERM: "xterm", FORCE_COLOR: "", NO_COLOR, NODE: process.execPath, CLI };
      return spawnSync("script", ["-qec", '"$NODE" "$CLI" build --force', "/dev/null"], {
        cwd: site.dir,
        encoding: "utf8",
        env,
      }).stdout;
    };
    expect(inTerminal("")).toContain("Rendering ████████████████████████ 1/1\r\u001b[K\u001b[32mBuilt");
    expect(inTerminal("1")).toContain("\u001b[KBuilt");
  },
);

test("a file's text cannot steer the terminal, and a long line is cut around the fault", () => {
  const excerpt = `${"a".repeat(300)}\u001b[2J!${"b".repeat(300)}`;
  const text = formatDiagnostic(
    { path: "a.md", line: 1, column: 305, excerpt, message: "\u001b[1m" },
    "warning",
    (_, plain) => plain,
  );
  const [, source, caret] = text.split("\n");
  expect(text).not.toContain("\u001b");
  expect([source[caret.indexOf("^")], source.length < 120]).toEqual(["!", true]);
});
