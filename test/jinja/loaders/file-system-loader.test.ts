import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { Environment, FileSystemLoader, TemplateNotFound } from "../../../src/jinja/index.js";
import { folderWith } from "../setup.js";

const environment = (paths, options?) => new Environment({ loader: new FileSystemLoader(paths, options) });

it("takes each template from the first folder that has it", () => {
  const root = folderWith({ "one/a": "1", "two/a": "2", "two/sub/b": "B" });
  const env = environment([join(root, "one"), pathToFileURL(join(root, "two")), join(root, "absent")]);
  expect(["a", "sub/b", "/sub/./b"].map((name) => env.getTemplate(name).render())).toEqual(["1", "B", "B"]);
  expect(env.getTemplate("a").filename).toBe(join(root, "one/a"));
  expect(env.listTemplates()).toEqual(["a", "sub/b"]);
});

it.each(["../outside", "sub/../../outside", "sub", "", "sub/a/b", "a\0"])("does not find %j", (name) => {
  const root = folderWith({ outside: "", "in/sub/a": "" });
  expect(() => environment(join(root, "in")).getTemplate(name)).toThrow(TemplateNotFound);
});

it("notices an edit, a new override and a removal", () => {
  const root = folderWith({ "one/other": "", "two/a": "old" });
  const env = environment([join(root, "one"), join(root, "two")]);
  const texts = [env.getTemplate("a").render()];
  for (const change of [
    () => writeFileSync(join(root, "two/a"), "edited"),
    () => writeFileSync(join(root, "one/a"), "override"),
    () => rmSync(join(root, "one/a")),
  ]) {
    change();
    texts.push(env.getTemplate("a").render());
  }
  expect(texts).toEqual(["old", "edited", "override", "edited"]);
});

it.each([
  ["windows-1252", Buffer.from([0x80, 0xe9]), "€é"],
  ["latin1", Buffer.from([0xe9]), "é"],
  ["utf-16le", Buffer.from("\ufeffé", "utf16le"), "é"],
  ["utf-8-sig", Buffer.from("\ufeffé"), "é"],
])("decodes %s", (encoding, bytes, text) => {
  expect(
    environment(folderWith({ a: bytes }), { encoding })
      .getTemplate("a")
      .render(),
  ).toBe(text);
});

it("names a file that is not in its encoding", () => {
  const root = folderWith({ a: Buffer.from([0xe9]) });
  expect(() => environment(root).getTemplate("a")).toThrow(`${join(root, "a")} is not utf-8 text`);
});

it("lists linked folders on request, and ends at a loop", () => {
  const root = folderWith({ "in/a": "", "elsewhere/b": "" });
  symlinkSync(join(root, "elsewhere"), join(root, "in/link"));
  symlinkSync(join(root, "in"), join(root, "in/loop"));
  expect(environment(join(root, "in")).listTemplates()).toEqual(["a"]);
  expect(environment(join(root, "in"), { followlinks: true }).listTemplates()).toEqual(["a", "link/b"]);
});
