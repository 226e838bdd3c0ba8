import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { commit, git } from "../support/git.js";
import { CLI, page, temporaryFolder, treeOf } from "../support/site-folder.js";
import { Reader, sectionsOf } from "./reader.js";

test("the workflow for GitHub Pages renders only what changed in a fresh checkout", async () => {
  const author = new Reader();
  await author.run("ssg new .");
  await author.follow(sectionsOf("docs/deploying.md").get("GitHub Pages"));
  const { steps } = (load(author.read(".github/workflows/pages.yml")) as any).jobs.deploy;
  const cached = steps
    .find(({ uses }) => uses?.startsWith("actions/cache@"))
    .with.path.trim()
    .split("\n");
  const command = steps.find(({ run }) => run?.includes("ssg build")).run.replace(/.*ssg/, `"$NODE" "$CLI"`);

  function deploy(previous?) {
    commit(author.dir, "2024-01-01", ".");
    const dir = temporaryFolder();
    git(dir, ["clone", author.dir, "."]);
    if (previous) for (const name of cached) fs.cpSync(join(previous.dir, name), join(dir, name), { recursive: true });
    const env = { NODE: process.execPath, CLI, BASE_URL: "https://example.org/harbour" };
    const { rendered } = JSON.parse(execFileSync("/bin/sh", ["-c", `${command} --json`], { cwd: dir, env }).toString());
    return { dir, rendered, site: treeOf(join(dir, "public")) };
  }

  const first = deploy();
  expect(first.site["index.html"]).toContain('href="/harbour/about/"');
  author.write(
    "content/about.md",
    page({ title: "About", description: "What this site is, and who writes it." }, "Us."),
  );
  const second = deploy(first);
  expect(second.rendered).toEqual(["about/index.html"]);
  expect(second.site).toEqual(deploy().site);
});
