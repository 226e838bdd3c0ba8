import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { build } from "../../src/index.js";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
/** The compiled command, for what needs a process or worker threads. */
export const CLI = join(PROJECT, "dist/cli/main.js");

const LISTING = "{{ page.title }}:{% for item in paginator.items %} {{ item.title }}{% endfor %}";

/** Layouts that show just enough to test by. */
export const PLAIN_THEME = {
  "site.yaml": "theme: false\n",
  "templates/page.html": "{{ page.title }}|{{ page.content }}",
  "templates/section.html": LISTING,
};

export function temporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "ssg-test-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The text of a page with front matter. */
export function page(frontMatter, body = "") {
  const lines = Object.entries(frontMatter).map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`);
  return `---\n${lines.join("")}---\n${body}`;
}

/** Every file below a folder with its bytes as text, and every empty folder. */
export function treeOf(folder) {
  const tree = {};
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const path = join(folder, name);
    if (!fs.statSync(path).isDirectory()) tree[name] = fs.readFileSync(path, "latin1");
    else if (fs.readdirSync(path).length === 0) tree[`${name}/`] = "";
  }
  return tree;
}

/** A site on the disk, which is removed when the test ends. */
export class SiteFolder {
  dir = join(temporaryFolder(), "site");

  constructor(files, theme: object = PLAIN_THEME) {
    this.write({ ...theme, ...files });
  }

  path(name) {
    return join(this.dir, name);
  }

  /** Null removes a file or folder. */
  write(files) {
    for (const [name, contents] of Object.entries<any>(files)) {
      if (contents === null) {
        fs.rmSync(this.path(name), { recursive: true, force: true });
        continue;
      }
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), contents);
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  output(name) {
    return this.read(`public/${name}`);
  }

  outputs() {
    return Object.keys(treeOf(this.path("public"))).filter((name) => name !== ".ssg-manifest");
  }

  /** Builds, and expects no errors. */
  async build(options = {}) {
    const report = await build(this.dir, options);
    expect(report.errors).toEqual([]);
    return report;
  }

  /** Builds, and expects errors. */
  async errors(options = {}) {
    const report = await build(this.dir, options);
    expect(report.ok).toBe(false);
    return report.errors;
  }

  /** Makes an edit, and gives the outputs that it causes to be rendered. */
  async renderedAfter(files) {
    this.write(files);
    const { rendered } = await this.build();
    expect(treeOf(this.path("public"))).toEqual((await this.cleanBuild()).tree);
    return rendered;
  }

  /** What a build of a copy of the sources gives, with no cache and no earlier output. */
  async cleanBuild(options = {}) {
    const copy = join(temporaryFolder(), "site");
    const isSource = (path) => path !== this.path("public") && path !== this.path(".ssg-cache");
    fs.cpSync(this.dir, copy, { recursive: true, filter: isSource });
    const report = await build(copy, options);
    const tree = report.ok ? treeOf(join(copy, "public")) : undefined;
    fs.rmSync(copy, { recursive: true });
    // A preview keeps its manifest in memory.
    return { report, tree, previewTree: { ...tree, ".ssg-manifest": undefined } };
  }

  run(args, env = {}) {
    return spawnSync(process.execPath, [CLI, ...args], {
      cwd: this.dir,
      encoding: "utf8",
      env: { ...process.env, ...env },
    });
  }
}
