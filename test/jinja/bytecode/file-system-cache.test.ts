import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DictLoader, Environment, FileSystemBytecodeCache, SandboxedEnvironment } from "../../../src/jinja/index.js";
import { folderWith, watchCompiling } from "../setup.js";

const SOURCE = "{% if 1 %}\n{{ x }}{{ 'abcdefghij'|truncate(6) }}{{ 1 + 2 }}{% endif %}";

/** Renders as a new process would, and tells whether it had to compile. */
function run(folder, { source = SOURCE, options = {}, prepare = (_env) => {}, environmentClass = Environment } = {}) {
  const env = new environmentClass({
    loader: new DictLoader({ a: source }),
    bytecodeCache: new FileSystemBytecodeCache(folder),
    ...options,
  });
  const compiled = watchCompiling(env);
  prepare(env);
  return [env.getTemplate("a").render({ x: "<" }), compiled.length > 0 ? "compiled" : "cached"];
}

const TEXT = "\n<abcdefghij3";

it("compiles once, and leaves one file", () => {
  const folder = join(folderWith(), "made/on/demand");
  expect([run(folder), run(folder)]).toEqual([
    [TEXT, "compiled"],
    [TEXT, "cached"],
  ]);
  expect(readdirSync(folder)).toEqual([expect.stringMatching(/^__jinja2_\w+\.cache$/)]);
});

it.each([
  ["the source", { source: "new" }, "new"],
  ["autoescape", { options: { autoescape: true } }, "\n&lt;abcdefghij3"],
  ["trimBlocks", { options: { trimBlocks: true } }, "<abcdefghij3"],
  ["finalize", { options: { finalize: () => "." } }, "\n..."],
  ["a policy", { prepare: (env) => (env.policies["truncate.leeway"] = 0) }, "\n<abc...3"],
  ["a built-in filter", { prepare: (env) => (env.filters.truncate = () => "!") }, "\n<!3"],
  [
    "an operator",
    {
      environmentClass: SandboxedEnvironment,
      prepare: (env) => Object.assign(env, { interceptedBinops: ["+"], binopTable: { "+": () => 0 } }),
    },
    "\n<abcdefghij0",
  ],
])("compiles again when %s changes", (_what, change, text) => {
  const folder = folderWith();
  run(folder, { environmentClass: change.environmentClass });
  expect(run(folder, change)).toEqual([text, "compiled"]);
});

it.each([
  ["cut short", (text) => text.slice(0, -20)],
  ["altered", (text) => text.replace("abcdefghij", "altered")],
  ["of another version", (text) => text.replace(/jinja-ssg \S+/, "jinja-ssg 0.0.1")],
  ["empty", () => ""],
])("replaces an entry that is %s", (_what, damage) => {
  const folder = folderWith();
  run(folder);
  const file = join(folder, readdirSync(folder)[0]);
  writeFileSync(file, damage(readFileSync(file, "utf8")));
  expect([run(folder), run(folder)]).toEqual([
    [TEXT, "compiled"],
    [TEXT, "cached"],
  ]);
});

it("renders when its folder cannot be made", () => {
  expect(run(join(folderWith({ file: "" }), "file/cache"))).toEqual([TEXT, "compiled"]);
});

it("clears only its own entries", () => {
  const folder = folderWith({ "__jinja2_notes.cache": "" });
  run(folder);
  new FileSystemBytecodeCache(folder).clear();
  expect(readdirSync(folder)).toEqual(["__jinja2_notes.cache"]);
});

describe.runIf(process.getuid)("the default folder", () => {
  it("is private, and is refused once it is not", () => {
    vi.stubEnv("TMPDIR", folderWith());
    onTestFinished(() => void vi.unstubAllEnvs());
    const { directory } = new FileSystemBytecodeCache();
    expect(statSync(directory).mode & 0o777).toBe(0o700);
    chmodSync(directory, 0o777);
    expect(() => new FileSystemBytecodeCache()).toThrow("is not private to this user");
  });
});
