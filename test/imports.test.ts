import fs from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "./support/site-folder.js";

/** A folder imports only from the rows below its own. */
const LAYERS = [
  ["index.ts"],
  ["cli"],
  ["editor"],
  ["serve", "check", "inspect", "importers"],
  ["pipeline"],
  ["outputs"],
  ["templating"],
  ["tracking"],
  ["site"],
  ["markdown"],
  ["sources"],
  ["jinja"],
];
const STAGES = ["load", "model", "plan", "render", "write"];

const read = (file) => fs.readFileSync(`${PROJECT}src/${file}`, "utf8");
const files = fs
  .readdirSync(`${PROJECT}src`, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.replaceAll("\\", "/"));
/** Imports of types count too. */
const imports = files.flatMap((file) =>
  Array.from(read(file).matchAll(/(?:from |import\(?\s*)"(\.[^"]+)\.js"/g), ([, specifier]) => ({
    file,
    target: posix.join(posix.dirname(file), `${specifier}.ts`),
  })),
);
const folderOf = (path) => path.split("/")[0];
const crossings = imports.filter(({ file, target }) => folderOf(file) !== folderOf(target));

test("imports between the folders of src/ go one way", () => {
  const rankOf = (path) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));
  expect(imports.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => rankOf(file) < 0)).toEqual([]);
  expect(crossings.filter(({ file, target }) => rankOf(target) <= rankOf(file))).toEqual([]);
});

test("the engine is used through its entry points", () => {
  const used = new Set(crossings.map(({ target }) => target).filter((target) => folderOf(target) === "jinja"));
  expect([...used].sort()).toEqual(["jinja/index.ts", "jinja/internal.ts", "jinja/values/index.ts"]);
});

test("only the pipeline's own file and its builder know the stages, which do not know one another", () => {
  const stageOf = (path) => STAGES.find((stage) => path.startsWith(`pipeline/${stage}/`));
  const users = imports.filter(({ file, target }) => stageOf(target) && stageOf(target) !== stageOf(file));
  expect([...new Set(users.map(({ file }) => file))].sort()).toEqual(["pipeline/builder.ts", "pipeline/pipeline.ts"]);
});

test("the pipeline calls the stages in order, each with the value of the one before", () => {
  const calls = read("pipeline/pipeline.ts").matchAll(new RegExp(`\\b(${STAGES.join("|")})\\((\\w+)`, "g"));
  expect(Array.from(calls, ([, stage, value]) => `${stage}(${value})`)).toEqual([
    "load(request)",
    "model(loaded)",
    "plan(modelled)",
    "render(planned)",
    "write(rendered)",
  ]);
});

test("above the engine, no files import one another in a circle", () => {
  let left = imports.filter(({ file }) => folderOf(file) !== "jinja");
  // Files that import nothing, or that nothing imports, are peeled away until only circles remain.
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    const [importers, imported] = [new Set(left.map(({ file }) => file)), new Set(left.map(({ target }) => target))];
    left = left.filter(({ file, target }) => imported.has(file) && importers.has(target));
  }
  expect(left).toEqual([]);
});
