import fs from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Builder } from "../../src/pipeline/builder.js";
import { build } from "../../src/index.js";
import { commit } from "../support/git.js";
import { usePython } from "../support/mkdocs.js";
import { SiteFolder, treeOf } from "../support/site-folder.js";
import { BLOG_EDIT, BLOG_FILES } from "./random-blog.js";
import { POSTS_EDIT, POSTS_FILES } from "./random-posts.js";
import { PROJECT_EDIT, PROJECT_FILES } from "./random-project.js";
import { EDIT, FLAGS, STARTING_FILES } from "./random-site.js";
import * as tools from "./random-tools.js";

const RUNS = Number(process.env.EDIT_SEQUENCES ?? 12);
const SEED = Number(process.env.EDIT_SEED ?? 20_240_301);
const MOST_BROKEN_STEPS = 2;

/** Gives the files that a watcher would name, unless a folder came or went. */
function apply(site, edit) {
  if (edit.env !== undefined) {
    vi.stubEnv("HARBOUR", edit.env);
    return new Set();
  }
  if (edit.commitOn !== undefined) {
    commit(site.dir, edit.commitOn, edit.path);
    return new Set([site.path(".git/logs/HEAD")]);
  }
  const existed = fs.existsSync(site.path(edit.path));
  const isInOldFolder = fs.existsSync(dirname(site.path(edit.renameTo ?? edit.path)));
  if (edit.renameTo === undefined) {
    site.write({ [edit.path]: edit.text });
    return isInOldFolder ? new Set([site.path(edit.path)]) : undefined;
  }
  if (existed && !fs.existsSync(site.path(edit.renameTo))) {
    fs.mkdirSync(dirname(site.path(edit.renameTo)), { recursive: true });
    fs.renameSync(site.path(edit.path), site.path(edit.renameTo));
  }
  return isInOldFolder ? new Set([site.path(edit.path), site.path(edit.renameTo)]) : undefined;
}

/** Puts the sources back as they were. */
function restore(site, tree) {
  for (const name of fs.readdirSync(site.dir))
    if (name !== "public" && name !== ".ssg-cache") site.write({ [name]: null });
  for (const [name, text] of Object.entries<string>(tree)) {
    if (!/^(public|\.ssg-cache)\/|\/$/.test(name)) site.write({ [name]: Buffer.from(text, "latin1") });
  }
}

function expectAsClean(report, folder, clean, tree = clean.tree) {
  expect(report.errors).toEqual(clean.report.errors);
  expect(report.warnings).toEqual(clean.report.warnings);
  if (clean.report.ok) expect(treeOf(folder)).toEqual(tree);
}

async function checkSequence(steps, files: object = STARTING_FILES) {
  const site = new SiteFolder(files, {});
  const startServer = () => new Builder(site.dir, {}, { kind: "preview", onReady() {} });
  const startUp = () => tools.START_UP_FILE in files && site.read(tools.START_UP_FILE);
  let [server, startedWith] = [startServer(), startUp()];
  const compare = async (edited, { output, ...flags }: any = {}) => {
    if (startUp() !== startedWith) {
      await server.close();
      [server, startedWith] = [startServer(), startUp()];
    }
    const clean = await site.cleanBuild();
    expectAsClean(await server.build(edited), server.privateOutput, clean, clean.previewTree);
    const folder = site.path(output === undefined ? "public" : `../${output}`);
    const flagged = Object.keys(flags).length === 0 ? clean : await site.cleanBuild(flags);
    expectAsClean(await build(site.dir, { ...flags, output: folder }), folder, flagged);
    return clean.report.ok;
  };
  try {
    expect(await compare(undefined)).toBe(true);
    let earlier: object[] = [];
    for (const [edit, flags] of steps) {
      earlier.push(treeOf(site.dir));
      if (await compare(apply(site, edit), flags)) earlier = [];
      if (earlier.length < MOST_BROKEN_STEPS) continue;
      // The edits are taken back one by one, so that the steps after them still have output to compare.
      for (const tree of earlier.splice(0).reverse()) {
        restore(site, tree);
        await compare(undefined);
      }
    }
    if (await compare(undefined)) expect((await build(site.dir)).written).toEqual([]);
  } finally {
    await server.close();
  }
}

describe("after each step of a random sequence of edits", () => {
  test(
    "a new builder and a long-lived one both give what a clean build gives",
    { timeout: RUNS * 20_000 },
    async () => {
      const sequences = fc.array(fc.tuple(EDIT, FLAGS), { minLength: 10, maxLength: 14 });
      await fc.assert(fc.asyncProperty(sequences, checkSequence), { seed: SEED, numRuns: RUNS, endOnFailure: true });
    },
  );

  test("and where the server patches its model", { timeout: RUNS * 20_000 }, async () => {
    const sequences = fc.array(fc.tuple(POSTS_EDIT, fc.constant({})), { minLength: 10, maxLength: 14 });
    const holds = fc.asyncProperty(sequences, (steps) => checkSequence(steps, POSTS_FILES));
    await fc.assert(holds, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  });

  test("and so they do with plugins, pictures and bundles", { timeout: RUNS * 20_000 }, async () => {
    const sequences = fc.array(fc.tuple(tools.EDIT, fc.constant({})), { minLength: 10, maxLength: 14 });
    const holds = fc.asyncProperty(sequences, (steps) => checkSequence(steps, tools.STARTING_FILES));
    await fc.assert(holds, { seed: SEED, numRuns: Math.ceil(RUNS / 4), endOnFailure: true });
  });

  test("and for an MkDocs project", { timeout: RUNS * 20_000 }, async () => {
    usePython();
    const sequences = fc.array(fc.tuple(PROJECT_EDIT, FLAGS), { minLength: 10, maxLength: 14 });
    const holds = fc.asyncProperty(sequences, (steps) => checkSequence(steps, PROJECT_FILES));
    await fc.assert(holds, { seed: SEED, numRuns: Math.ceil(RUNS / 2), endOnFailure: true });
  });

  test("and with a Pelican theme", { timeout: RUNS * 20_000 }, async () => {
    usePython();
    const sequences = fc.array(fc.tuple(BLOG_EDIT, FLAGS), { minLength: 10, maxLength: 14 });
    const holds = fc.asyncProperty(sequences, (steps) => checkSequence(steps, BLOG_FILES));
    await fc.assert(holds, { seed: SEED, numRuns: Math.ceil(RUNS / 3), endOnFailure: true });
  });
});
