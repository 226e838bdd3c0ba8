import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT, temporaryFolder } from "./support/site-folder.js";

const CONSUMER = `import { build, check, serve, type BuildReport, type Plugin } from "jinja-ssg";
import { DictLoader, Environment } from "jinja-ssg/jinja";

export const plugin: Plugin = (ssg) => {
  ssg.jinja.filters["shout"] = (text: string) => text + "!";
  ssg.markdown.disable("table");
};
export const commands = [check, serve];
const report: BuildReport = await build("blog", { strict: true });
const text: string = new Environment({ loader: new DictLoader({ a: "{{ 4 / 2 }}" }) }).getTemplate("a").render({});
console.log(report.ok, text);
// @ts-expect-error The types are real ones.
void (() => build("blog", { strict: "yes" }));
`;

/** Unpacks the tarball beside links to only the packages that it declares, as an install would leave it. */
function installPacked(folder) {
  const modules = join(folder, "node_modules");
  const home = join(modules, "jinja-ssg");
  fs.mkdirSync(home, { recursive: true });
  // npm runs `prepare` when packing whatever it is told, which would rebuild dist/ under the other tests.
  const source = join(folder, "source");
  const manifest = JSON.parse(fs.readFileSync(`${PROJECT}package.json`, "utf8"));
  for (const name of manifest.files.filter((entry) => !entry.startsWith("!")))
    fs.cpSync(PROJECT + name, join(source, name), { recursive: true });
  fs.writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execFileSync("npm", ["pack", "--silent"], { cwd: source, encoding: "utf8" }).trim();
  execFileSync("tar", ["-xzf", join(source, tarball), "-C", home, "--strip-components=1"]);
  for (const name of Object.keys(manifest.dependencies)) {
    fs.mkdirSync(join(modules, name, ".."), { recursive: true });
    fs.symlinkSync(`${PROJECT}node_modules/${name}`, join(modules, name));
  }
  return (...args) =>
    spawnSync(process.execPath, [join(home, manifest.bin.ssg), ...args], { cwd: folder, encoding: "utf8" });
}

test("the packed package builds a new site without the optional packages, and its types check without Node's", () => {
  const folder = temporaryFolder();
  const ssg = installPacked(folder);
  expect(ssg("new", "blog")).toMatchObject({ status: 0, stderr: "" });
  expect(ssg("build", "blog", "--strict")).toMatchObject({ status: 0, stderr: "" });
  expect(fs.readFileSync(join(folder, "blog/public/index.html"), "utf8")).toContain("</html>");

  fs.writeFileSync(join(folder, "consumer.mts"), CONSUMER);
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "consumer.mts"];
  expect(spawnSync(`${PROJECT}node_modules/.bin/tsc`, flags, { cwd: folder, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(execFileSync(process.execPath, ["consumer.mjs"], { cwd: folder, encoding: "utf8" })).toBe("true 2.0\n");

  fs.mkdirSync(join(folder, "blog/static"), { recursive: true });
  fs.writeFileSync(join(folder, "blog/static/own.scss"), "");
  expect(ssg("build", "blog")).toMatchObject({ status: 1, stderr: expect.stringContaining("npm install sass") });
});

test("the npm scripts need no POSIX shell", () => {
  const { scripts } = JSON.parse(fs.readFileSync(`${PROJECT}package.json`, "utf8"));
  const commands = Object.values<string>(scripts).flatMap((script) => script.split(" && "));
  expect(
    commands.filter((command) => !/^(?:node|npm|tsc|vitest|oxlint|oxfmt)(?: [\w./:= -]+)?$/.test(command)),
  ).toEqual([]);
});
