import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inject } from "postject";
import { build } from "rolldown";
import { expect, it } from "vitest";
import { EmbeddedPackageLoader, Environment, PackageLoader } from "../../../src/jinja/index.js";
import { folderWith } from "../setup.js";

const PACKAGE = {
  "node_modules/@harbor/mail/package.json": '{ "name": "@harbor/mail", "exports": {} }',
  "node_modules/@harbor/mail/templates/base.txt": "Dear {% block who %}{% endblock %}",
  "node_modules/@harbor/mail/templates/en/note.txt":
    "{% extends 'base.txt' %}{% block who %}{{ who|striptags }}{% endblock %}",
};

it("loads from an installed package, whatever it exports", () => {
  const from = pathToFileURL(join(folderWith(PACKAGE), "src/app.js"));
  const env = new Environment({ loader: new PackageLoader("@harbor/mail", "templates", { from }) });
  expect([env.getTemplate("en/note.txt").render({ who: "Al" }), env.listTemplates()]).toEqual([
    "Dear Al",
    ["base.txt", "en/note.txt"],
  ]);
});

it("loads from the package that asks", () => {
  const from = folderWith({ "package.json": '{ "name": "app" }', "views/a": "A" });
  expect(new Environment({ loader: new PackageLoader("app", "views", { from }) }).getTemplate("a").render()).toBe("A");
});

it.each([PackageLoader, EmbeddedPackageLoader])(
  "reads a dot as a step into a folder, unless it is in the package's name",
  (Loader) => {
    const from = folderWith({
      "node_modules/app/admin/templates/a": "folder",
      "node_modules/app/js/templates/a": "",
      "node_modules/app.js/templates/a": "package",
    });
    const sourceIn = (name) => new Loader(name, "templates", { from }).getSource(new Environment(), "a")[0];
    expect([sourceIn("app.admin"), sourceIn("app.js")]).toEqual(["folder", "package"]);
  },
);

it("says what it could not find", () => {
  const from = folderWith(PACKAGE);
  expect(() => new PackageLoader("@harbor/absent", "templates", { from })).toThrow("'@harbor/absent' was not found");
  expect(() => new PackageLoader("@harbor/mail", "views", { from })).toThrow("could not find a 'views' directory");
});

const ENGINE = fileURLToPath(new URL("../../../src/jinja/index.ts", import.meta.url));
const PROGRAM = `
import { EmbeddedPackageLoader, Environment } from ${JSON.stringify(ENGINE)};
const env = new Environment({ loader: new EmbeddedPackageLoader("@harbor/mail") });
console.log(env.selectTemplate(["fr/note.txt", "en/note.txt"]).render({ who: "<b>Ren&eacute;</b>" }), env.listTemplates().join());
`;

// Elsewhere an executable has to be signed again before it runs. A Node built as a shared library cannot be one.
it.runIf(process.platform === "linux" && !process.config.variables.node_shared)(
  "runs one program from a folder, and as a single executable without it",
  async () => {
    const root = folderWith({ ...PACKAGE, "app.js": PROGRAM });
    const run = (file, ...args) => execFileSync(file, args, { cwd: root, encoding: "utf8", stdio: "pipe" });
    const expected = "Dear René base.txt,en/note.txt\n";
    await build({
      input: join(root, "app.js"),
      platform: "node",
      output: { file: join(root, "app.cjs"), format: "cjs" },
    });
    expect(run(process.execPath, "app.cjs")).toBe(expected);

    const assets = new EmbeddedPackageLoader("@harbor/mail", "templates", { from: root }).seaAssets(
      join(root, "build"),
    );
    writeFileSync(join(root, "sea.json"), JSON.stringify({ main: "app.cjs", output: "app.blob", assets }));
    run(process.execPath, "--experimental-sea-config", "sea.json");
    const executable = join(root, "app");
    copyFileSync(process.execPath, executable);
    const sentinelFuse = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";
    await inject(executable, "NODE_SEA_BLOB", readFileSync(join(root, "app.blob")), { sentinelFuse });
    for (const name of ["node_modules", "build", "app.cjs"]) rmSync(join(root, name), { recursive: true });
    expect(run(executable)).toBe(expected);
  },
);
