import fs from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { PROJECT } from "./support/site-folder.js";

const MANUAL = fs.readdirSync(join(PROJECT, "docs")).map((name) => `docs/${name}`);

const tokensOf = (page) => new MarkdownIt().parse(fs.readFileSync(join(PROJECT, page), "utf8"), {});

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
