import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { CLI, PROJECT } from "../support/site-folder.js";
import { tokensOf } from "./reader.js";

const MANUAL = fs
  .readdirSync(join(PROJECT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const read = (name) => fs.readFileSync(join(PROJECT, name), "utf8");

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page)
    .filter((_, index, tokens) => tokens[index - 1]?.type === "heading_open")
    .map((heading) => slugger.slug(heading.children!.map((token) => token.content).join("")));
}

/** Each relative link, as a path from the project's root and an anchor. */
function linksOf(page) {
  return tokensOf(page)
    .flatMap((token) => token.children ?? [])
    .flatMap((token) => (token.type === "link_open" ? [String(token.attrGet("href"))] : []))
    .filter((href) => !/^[a-z]+:/.test(href))
    .map((href) => decodeURI(href).split("#"))
    .map(([path, anchor]) => ({ path: path === "" ? page : join(dirname(page), path), anchor }));
}

test.each(["README.md", ...MANUAL])("the links and anchors of %s resolve", (page) => {
  const dead = linksOf(page).filter(
    ({ path, anchor }) => !fs.existsSync(join(PROJECT, path)) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(dead).toEqual([]);
});

test("the README links to every page of the manual", () => {
  expect(linksOf("README.md").map(({ path }) => path)).toEqual(expect.arrayContaining(MANUAL));
});

test("the manual is a site without faults, and its nav has every page", async () => {
  expect(await check(join(PROJECT, "manual"))).toEqual({ ok: true, errors: [], warnings: [] });
  const nav = read("manual/site.yaml").match(/[\w-]+\.md$/gm)!;
  expect(nav.map((name) => `docs/${name}`).sort()).toEqual(MANUAL.toSorted());
});

test("the page on commands has every command and option", () => {
  const help = (...args) => execFileSync(process.execPath, [CLI, ...args, "--help"], { encoding: "utf8" });
  const rowsAndSections = read("docs/commands.md").split(/^(?=## |\| `ssg )/m);
  const commands = help().match(/(?<=^ {2})(?!help)\w+/gm)!;
  expect(commands).toContain("build");
  for (const command of commands) {
    const text = rowsAndSections.filter((part) => part.replace(/^\W+/, "").startsWith(`ssg ${command}`)).join("");
    for (const word of [command, ...(help(command).match(/--(?!help)[a-z-]+/g) ?? [])]) expect(text).toContain(word);
  }
});

test("the page on configuration has every setting", () => {
  const namesIn = ({ properties = {} }, prefix = "") =>
    Object.entries<any>(properties).flatMap(([key, inner]) =>
      inner.properties ? namesIn(inner, `${prefix}${key}.`) : prefix + key,
    );
  const themeDefaults = (load(read("themes/default/theme.yaml")) as any).defaults;
  const names = [...namesIn(JSON.parse(read("site.schema.json"))), ...Object.keys(themeDefaults)];
  expect(names.filter((name) => !read("docs/configuration.md").includes(`\`${name}\``))).toEqual([]);
});
