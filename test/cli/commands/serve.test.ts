import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventually, get, occupyPort } from "../../serve/support.js";
import { CLI, SiteFolder, page, temporaryFolder } from "../../support/site-folder.js";

const A = { "content/a.md": page({ title: "A" }) };
const URL_LINE = /^Serving at (http:\/\/127\.0\.0\.1:\d+\/\S*)/m;

function start(site, args: string[] = [], env = {}) {
  const scratch = temporaryFolder();
  const child = spawn(process.execPath, [CLI, "serve", "--port", "0", ...args], {
    cwd: site.dir,
    env: { ...process.env, NO_COLOR: "1", TMPDIR: scratch, ...env },
  });
  const ended = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  const log = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) child[name].on("data", (chunk) => (log[name] += chunk));
  const url = async () => {
    await eventually(() => log.stdout).toMatch(URL_LINE);
    return URL_LINE.exec(log.stdout)?.[1];
  };
  return { child, ended, log, scratch, url };
}

test("prints its URL, each rebuild, each error, and each warning once", async () => {
  const site = new SiteFolder({ ...A, "content/b.md": "[Gone](gone.md)", "content/c.md": page({ draft: true }) });
  const { log, url } = start(site);
  await url();
  expect(log.stdout).toMatch(/^Built 3 pages in .*; --drafts would add 1 draft\n/);
  site.write({ "content/a.md": page({ title: "A" }, "More") });
  await eventually(() => log.stdout).toMatch(/Rebuilt in .* \(1 written\)/);
  site.write({ "templates/page.html": "{% if %}" });
  await eventually(() => log.stderr).toMatch(/templates\/page\.html:1:\d+: .*The build failed with 1 error/s);
  expect(log.stderr.match(/content\/b\.md.*warning/g)).toHaveLength(1);
});

test("serves drafts and future pages when asked, under the base path", async () => {
  const pages = { "content/draft.md": page({ draft: true }), "content/later.md": page({ date: "2999-01-01" }) };
  const site = new SiteFolder({ ...pages, "site.yaml": "theme: false\nbase_url: https://example.org/club/" });
  const url = await start(site, ["--drafts", "--future"]).url();
  expect(url).toMatch(/\/club\/$/);
  for (const path of ["/club/draft/", "/club/later/"]) expect((await get(url, path)).status).toBe(200);
});

test("runs a plugin again when it, or a module that it imports, changes", async () => {
  const plugin = (end) =>
    `import word from "./word.mjs"; export default (ssg) => ssg.addData("word", () => word + "${end}");`;
  const site = new SiteFolder({
    ...A,
    "site.yaml": "theme: false\nplugins: [lib/plugin.mjs]",
    "templates/page.html": "{{ data.word }}",
    "lib/plugin.mjs": plugin("!"),
    "lib/word.mjs": 'export default "one";',
  });
  const url = await start(site).url();
  const text = () => eventually(async () => (await get(url, "/a/")).text);
  await text().toBe("one!");
  site.write({ "lib/plugin.mjs": plugin("?") });
  await text().toBe("one?");
  site.write({ "lib/word.mjs": 'export default "two";' });
  await text().toBe("two?");
});

test.each(["SIGINT", "SIGTERM"] as const)("ends cleanly on %s, leaving no files behind", async (signal) => {
  const { child, ended, log, scratch, url } = start(
    new SiteFolder({ ...A, "site.yaml": "theme: false\nsearch: true" }),
  );
  await url();
  expect(fs.readdirSync(scratch)).toHaveLength(1);
  child.kill(signal);
  expect(await ended).toEqual([0, null]);
  expect([log.stderr, fs.readdirSync(scratch)]).toEqual(["", []]);
});

test("ends on Ctrl-C even if the first build never does", async () => {
  const stuck = 'export default (ssg) => ssg.addData("x", () => new Promise(() => console.log("stuck")));';
  const site = new SiteFolder({ "site.yaml": "theme: false\nplugins: [stuck.mjs]", "stuck.mjs": stuck });
  const { child, ended, log, scratch } = start(site);
  await eventually(() => log.stdout).toContain("stuck");
  child.kill("SIGINT");
  expect(await ended).toEqual([0, null]);
  expect([log.stderr, fs.readdirSync(scratch)]).toEqual(["", []]);
});

test("says what to do about a port that is taken, or a folder that is no site", async () => {
  const site = new SiteFolder(A);
  const port = await occupyPort();
  const taken = site.run(["serve", "--port", String(port)]);
  expect(taken).toMatchObject({ status: 1, stderr: expect.stringMatching(`port ${port} is in use\n.*--port`) });
  const empty = site.run(["serve", "--port", "0", temporaryFolder()]);
  expect(empty).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("ssg new") });
});

test.runIf(process.platform === "linux")("--open hands the URL to the desktop, or says that it cannot", async () => {
  const bin = temporaryFolder();
  const without = start(new SiteFolder(A), ["--open"], { PATH: bin });
  await eventually(() => without.log.stderr).toContain("Cannot open a browser");
  fs.writeFileSync(join(bin, "xdg-open"), `#!/bin/sh\nprintf %s "$1" > "$0.log"\n`, { mode: 0o755 });
  const url = await start(new SiteFolder(A), ["--open"], { PATH: bin }).url();
  await eventually(() => fs.readFileSync(join(bin, "xdg-open.log"), "utf8")).toBe(url);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends a template that no limit would", async () => {
  const site = new SiteFolder({
    ...A,
    "site.yaml": "theme: false\nplugins: [plugin.mjs]\njinja: { limits: { steps: 1e15, seconds: 1e6 } }",
    "plugin.mjs": 'export default (ssg) => { ssg.jinja.globals.begun = () => console.log("begun"); };',
  });
  const { child, ended, log, scratch, url } = start(site);
  await url();
  const loops = "{% for i in range(100000) %}".repeat(3) + "{% endfor %}".repeat(3);
  site.write({ "templates/page.html": `{{ begun() }}${loops}` });
  await eventually(() => log.stdout).toContain("begun");
  child.kill("SIGINT");
  expect(await ended).toEqual([0, null]);
  expect(fs.readdirSync(scratch)).toEqual([]);
});
