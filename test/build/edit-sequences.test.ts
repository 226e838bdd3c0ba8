import fs from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Builder } from "../../src/build/builder.js";
import { build } from "../../src/index.js";
import { SiteFolder, treeOf } from "../support/site-folder.js";
import { EDIT, STARTING_FILES } from "./random-site.js";

const RUNS = Number(process.env.EDIT_SEQUENCES ?? 12);
const SEED = Number(process.env.EDIT_SEED ?? 20_240_301);

/** Gives the file that was edited, if none came or went. */
function apply(site, edit) {
  const existed = fs.existsSync(site.path(edit.path));
  if (edit.renameTo === undefined) {
    site.write({ [edit.path]: edit.text });
    return existed && edit.text !== null ? new Set([site.path(edit.path)]) : undefined;
  }
  if (existed && !fs.existsSync(site.path(edit.renameTo))) {
    fs.mkdirSync(dirname(site.path(edit.renameTo)), { recursive: true });
    fs.renameSync(site.path(edit.path), site.path(edit.renameTo));
  }
  return undefined;
}

async function checkSequence(edits) {
  const site = new SiteFolder(STARTING_FILES, {});
  const server = new Builder(site.dir, {}, { kind: "preview", onSearchReady() {} });
  const compare = async (edited) => {
    const clean = await site.cleanBuild();
    const builds = [
      { report: await build(site.dir), folder: site.path("public") },
      { report: await server.build(edited), folder: server.privateOutput },
    ];
    for (const { report, folder } of builds) {
      expect(report.errors).toEqual(clean.report.errors);
      expect(report.warnings).toEqual(clean.report.warnings);
      if (clean.report.ok) expect(treeOf(folder)).toEqual(clean.tree);
    }
    return clean.report.ok;
  };
  try {
    expect(await compare(undefined)).toBe(true);
    for (const edit of edits) {
      const before = treeOf(site.dir);
      if (await compare(apply(site, edit))) continue;
      // An edit that breaks the site is taken back, so that the steps after it still have output to compare.
      for (const path of [edit.path, edit.renameTo ?? edit.path]) site.write({ [path]: null });
      const touched = Object.keys(before).filter(
        (name) => name.startsWith(edit.path) || name.startsWith(edit.renameTo),
      );
      for (const name of touched) if (!name.endsWith("/")) site.write({ [name]: Buffer.from(before[name], "latin1") });
      expect(await compare(undefined)).toBe(true);
    }
    expect((await build(site.dir)).written).toEqual([]);
  } finally {
    await server.close();
  }
}

describe("after each step of a random sequence of edits", () => {
  test(
    "a new builder and a long-lived one both give what a clean build gives",
    { timeout: RUNS * 20_000 },
    async () => {
      const sequences = fc.array(EDIT, { minLength: 10, maxLength: 14 });
      await fc.assert(fc.asyncProperty(sequences, checkSequence), { seed: SEED, numRuns: RUNS, endOnFailure: true });
    },
  );
});
