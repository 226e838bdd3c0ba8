import fs from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "./support/site-folder.js";

/** A folder imports only from those after it. The linter forbids cycles within one. */
const LAYERS = ["index.ts", "cli", "serve", "build", "render", "site", "markdown", "sources", "jinja"];

test("imports between the folders of src/ go one way", () => {
  const files = fs
    .readdirSync(`${PROJECT}src`, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"));
  const rankOf = (path) => LAYERS.indexOf(path.split("/")[0]);
  const imports = files.flatMap((file) => {
    const specifiers = fs.readFileSync(`${PROJECT}src/${file}`, "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g);
    return Array.from(specifiers, ([, specifier]) => ({ file, target: posix.join(posix.dirname(file), specifier) }));
  });
  expect(imports.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => rankOf(file) < 0)).toEqual([]);
  expect(imports.filter(({ file, target }) => rankOf(target) < rankOf(file))).toEqual([]);
});
