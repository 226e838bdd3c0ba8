import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import * as jinja from "../../src/jinja/index.js";
import { folderWith } from "./setup.js";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const page = (name) => readFileSync(join(PROJECT, "docs", name), "utf8");

/** A section's `js` block is a program and its `text` block the output. Any other block names the file that it is. */
const examples = page("engine.md")
  .split(/^## /m)
  .filter((section) => section.includes("```js"))
  .map((section) => {
    const blocks = section.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm);
    const { js, text, ...files } = Object.fromEntries(
      Array.from(blocks, ([, kind, name, body]) => [name || kind, body]),
    );
    return { title: section.split("\n")[0], files: { ...files, "example.mjs": js }, output: text };
  });

it.each(examples)("runs the example $title against the built package", ({ files, output }) => {
  const folder = folderWith(files);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PROJECT, join(folder, "node_modules/jinja-ssg"), "junction");
  expect(execFileSync(process.execPath, ["example.mjs"], { cwd: folder, encoding: "utf8" })).toBe(output);
});

it("describes everything that the engine exports", () => {
  const reference = page("engine-api.md");
  expect(Object.keys(jinja).filter((name) => !new RegExp(`\\b${name}\\b`).test(reference))).toEqual([]);
});
