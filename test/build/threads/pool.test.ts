import fs from "node:fs";
import { expect, test } from "vitest";
import { SiteFolder, page, treeOf } from "../../support/site-folder.js";

const pages = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `content/s${n % 3}/p${n}.md`,
      page({ tags: [`t${n % 7}`] }, `# T${n}\n\n*Text* ${n}\n\n---`),
    ]),
  );

/** Notes each thread that it is set up in, and holds the main thread back until a worker has had time to join in. */
const PLUGIN = `import { appendFileSync, existsSync } from "node:fs";
import { threadId } from "node:worker_threads";
export default (ssg) => {
  ssg.markdown.renderer.rules.hr = () => {
    appendFileSync(threadId === 0 ? "main.log" : "worker.log", ".");
    if (process.env.AWAIT_WORKER && !existsSync("worker.log")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40);
    if (process.env.KILL_WORKER && threadId !== 0) process.exit(1);
    return "<hr class=plugin>";
  };
};`;

const siteOf = (count) =>
  new SiteFolder({ ...pages(count), "site.yaml": "theme: false\nplugins: [plugin.mjs]", "plugin.mjs": PLUGIN });

test.each([
  ["workers, with plugins", { AWAIT_WORKER: "1" }],
  ["workers that die", { AWAIT_WORKER: "1", KILL_WORKER: "1" }],
])("%s give the same bytes as one thread", (_, env) => {
  const site = siteOf(900);
  expect(site.run(["build", "--threads", "1", "-o", "one"]).status).toBe(0);
  expect(fs.existsSync(site.path("worker.log"))).toBe(false);
  expect(site.run(["build", "--threads", "3", "--force"], env).status).toBe(0);
  expect(fs.existsSync(site.path("worker.log"))).toBe(true);
  expect(treeOf(site.path("public"))).toEqual(treeOf(site.path("one")));
  expect(site.output("s0/p0/index.html")).toContain("<hr class=plugin>");
});

test("a small build starts no workers, and an edit converts only its own page", () => {
  const site = siteOf(40);
  site.run(["build", "--threads", "4"], { AWAIT_WORKER: "1" });
  expect(fs.existsSync(site.path("worker.log"))).toBe(false);
  site
    .write({ "main.log": null, "content/s0/p0.md": "New\n\n---", "templates/page.html": "new {{ page.content }}" })
    .run(["build"]);
  expect(site.read("main.log")).toBe(".");
});
