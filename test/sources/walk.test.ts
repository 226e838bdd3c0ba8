import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listFiles, type ListOptions } from "../../src/sources/walk.js";
import { faultOf, folderWith, noWarnings, withWarnings } from "./support.js";

function siteWith(names: string[], links: Record<string, string> = {}) {
  const dir = folderWith(Object.fromEntries(names.map((name) => [name, ""])));
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, name));
  return dir;
}

const list = (dir: string, options: Partial<ListOptions> = {}) =>
  listFiles(join(dir, "c"), { label: "c", dotfiles: false, warn: noWarnings, ...options });
const namesIn = (dir: string, options?: Partial<ListOptions>) => list(dir, options).map(({ name }) => name);

test("lists files in a fixed order, with composed names", () => {
  const dir = siteWith(["c/b.md", "c/Z.md", "c/a/x.md", "c/e\u0301/y.md"]);
  expect(namesIn(dir)).toEqual(["Z.md", "a/x.md", "b.md", "é/y.md"]);
  expect(list(dir).at(-1)).toEqual({ name: "é/y.md", path: "c/é/y.md", file: join(dir, "c/e\u0301/y.md") });
});

test("a missing root has no files", () => expect(list(siteWith([]))).toEqual([]));

test("skips junk always, and dotfiles unless asked", () => {
  const junk = [
    "a.md~",
    "#a.md#",
    ".#a.md",
    ".a.md.swp",
    "~$a.docx",
    "a.md.bak",
    ".DS_Store",
    "._a.md",
    "Thumbs.db",
    ".git/HEAD",
  ];
  const dir = siteWith([...junk, "a.md", ".well-known/x"].map((name) => `c/${name}`));
  expect(namesIn(dir)).toEqual(["a.md"]);
  expect(namesIn(dir, { dotfiles: true })).toEqual([".well-known/x", "a.md"]);
});

test("asks ignore about folders and files", () => {
  const dir = siteWith(["c/a.md", "c/b.md", "c/old/c.md"]);
  expect(namesIn(dir, { ignore: (path) => path === "c/old" || path === "c/b.md" })).toEqual(["a.md"]);
});

test("follows links, and passes over loops, dangling links and pipes", () => {
  const links = {
    "c/docs": "../docs",
    "c/b.md": "a.md",
    "c/here": ".",
    "c/up": "..",
    "c/self": "self",
    "c/gone": "nowhere",
  };
  const dir = siteWith(["c/a.md", "docs/d.md"], { ...links, "docs/back": "../c" });
  execFileSync("mkfifo", [join(dir, "c/pipe.md")]);
  expect(namesIn(dir)).toEqual(["a.md", "b.md", "docs/d.md"]);
});

test("refuses links that fan out without end", () => {
  const levels = Array.from({ length: 30 }, (_, level) => level);
  const links = levels.flatMap((n) => ["x", "y"].map((name) => [`${n}/${name}`, `../${n + 1}`]));
  const dir = siteWith(
    levels.map((n) => `${n}/a.md`),
    { ...Object.fromEntries(links), c: "0" },
  );
  expect(faultOf(() => list(dir))).toMatch("too many times");
});

test("leaves out links that lead outside the boundary, the root included", () => {
  const dir = siteWith(["c/a.css", "c-private/key"], {
    "c/in.css": "a.css",
    "c/key": "../c-private/key",
    "c/all": "../c-private",
  });
  const [names, warnings] = withWarnings((warn) => namesIn(dir, { confineTo: join(dir, "c"), warn }));
  expect(names).toEqual(["a.css", "in.css"]);
  expect(warnings).toEqual([expect.stringMatching(/^c\/all: .*outside/), expect.stringMatching(/^c\/key: .*outside/)]);

  const linked = siteWith(["theme/x", "private/key"], { c: "private" });
  expect(namesIn(linked, { confineTo: join(linked, "theme"), warn: () => {} })).toEqual([]);
});

test.runIf(process.platform === "linux")("refuses two names that differ only in composition", () => {
  expect(faultOf(() => list(siteWith(["c/é.md", "c/e\u0301.md"])))).toMatch("c/é.md: two files have this name");
});
