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
  ssg.markdown.renderer.rules.s_open = () => {
    throw new Error("nothing may be struck out");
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

test("permalinks and pages that use bodies wait for the workers that convert them", () => {
  const titled = Array.from({ length: 900 }, (_, n) => [
    `content/s${n % 3}/p${n}.md`,
    page({ title: `T${n}`, weight: n }, `Lead ${n} [home](/)\n\n---\n\n## Part ${n}`),
  ]);
  const site = siteOf(0).write({
    ...Object.fromEntries(titled),
    "site.yaml": "theme: false\nplugins: [plugin.mjs]\nbase_url: https://example.org/log/",
    "content/s1/_index.md": page({ cascade: { permalink: "/{{ page.toc[0].id }}/" } }),
    "templates/page.html": "{{ page.content }}{{ (page.parent.pages|last).toc[0].title }}",
    "templates/section.html": "{% for item in page.pages %}{{ item.summary }}{{ item.word_count }}{% endfor %}",
  });
  expect(site.run(["build", "--threads", "1", "-o", "one"]).status).toBe(0);
  expect(site.run(["build", "--threads", "3", "--force"], { AWAIT_WORKER: "1" }).status).toBe(0);
  expect(fs.existsSync(site.path("worker.log"))).toBe(true);
  expect(treeOf(site.path("public"))).toEqual(treeOf(site.path("one")));
  expect(site.output("s0/p0/index.html")).toMatch(/^<p>Lead 0 <a href="\/log\/">.*Part 897$/s);
  expect(site.output("part-898/index.html")).toContain("Lead 898");
  expect(site.output("s2/index.html")).toMatch(/Lead 899 <a href="\/log\/">home<\/a><\/p>\s*5$/);
});

test("a body that cannot be converted fails a build in the same way with any number of threads", () => {
  const site = siteOf(900).write({ "content/s1/p700.md": page({ title: "Struck" }, "~~out~~") });
  const [one, three] = ["1", "3"].map((threads) =>
    site.run(["build", "--json", "--force", "--threads", threads, "-o", `out${threads}`], {
      AWAIT_WORKER: threads === "3" ? "1" : "",
    }),
  );
  expect([one.status, three.status]).toEqual([1, 1]);
  const { errors } = JSON.parse(one.stdout);
  expect(errors).toMatchObject([{ path: "content/s1/p700.md", message: expect.stringContaining("struck out") }]);
  expect(JSON.parse(three.stdout).errors).toEqual(errors);
  expect(["out1", "out3"].filter((name) => fs.existsSync(site.path(name)))).toEqual([]);

  site.write({ "content/s1/p700.md": page({ title: "Mended" }, "in") });
  expect(site.run(["build", "-o", "out3"]).status).toBe(0);
  expect(site.read("out3/s1/p700/index.html")).toBe("Mended|<p>in</p>\n");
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
