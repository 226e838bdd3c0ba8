import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { CLI, PROJECT, SiteFolder } from "../../support/site-folder.js";

const folderWith = (files) => new SiteFolder(files, {});
const render = (folder, args, input?) =>
  spawnSync(process.execPath, [CLI, "render", ...args], {
    cwd: folder.dir,
    input,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1" },
  });

test("the manual's router gets the text that the manual shows, which is Python's", () => {
  const [, section] = fs.readFileSync(`${PROJECT}docs/engine-render.md`, "utf8").split(/^## /m);
  const blocks = section.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm);
  const { sh, text, ...files } = Object.fromEntries(Array.from(blocks, ([, kind, name, body]) => [name || kind, body]));
  expect(render(folderWith(files), sh.trim().split(" ").slice(2))).toMatchObject({
    status: 0,
    stderr: "",
    stdout: text,
  });
});

test("later data wins, nothing is escaped, and templates are found beside the first", () => {
  const folder = folderWith({
    "t/a.html": "{% do ports.append(3) %}{% include 'part' %} {{ b }} {{ c }} {{ ports }} {{ gone }}\n",
    "t/part": "{{ a }}\n",
    "one.toml": "a = '<&>'\nb = 1\nports = [2.0]",
    "empty.yaml": "",
  });
  const args = ["t/a.html", "-d", "one.toml", "-d", "empty.yaml", "-d", "-", "-D", "c=x=1", "-o", "out/a"];
  expect(render(folder, args, '{"b": 1.0, "c": 0}')).toMatchObject({ status: 0, stdout: "" });
  expect(folder.read("out/a")).toBe("<&> 1.0 x=1 [2.0, 3] \n");
});

test("the template may be piped in, and a plugin may add data and wait", () => {
  const folder = folderWith({
    "p.mjs":
      "export default (ssg) => { ssg.addData('n', async () => 7); ssg.jinja.filters.twice = async (n) => n * 2; };",
  });
  expect(render(folder, ["-", "--plugin", "p.mjs"], "{{ data.n|twice }}").stdout).toBe("14");
});

test.each([
  [
    ["a", "--strict", "-o", "out"],
    1,
    "part:2:4: 'role' is undefined\n  2 | {{ role }}\n    |    ^\n  reached by the include at a:1",
  ],
  [["lost"], 1, 'lost:1:4: there is no template "gone" in "."'],
  [["none"], 1, "none: cannot be read"],
  [["a", "-d", "list.yaml"], 1, "list.yaml: this file must hold keys and values"],
  [["a", "-o", "./a"], 1, "the output would replace it"],
  [["-", "-d", "-"], 1, "not both"],
  [["a", "-D", "a.b=1"], 2, "a variable's name"],
])("refuses %j, and writes nothing", (args, status, message) => {
  const folder = folderWith({
    a: "{% include 'part' %}",
    part: "\n{{ role }}",
    lost: "{% include 'gone' %}",
    "list.yaml": "[1]",
    out: "kept",
  });
  expect(render(folder, args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(folder.read("out")).toBe("kept");
});
