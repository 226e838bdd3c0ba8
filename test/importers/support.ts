import { expect } from "vitest";
import { importSite } from "../../src/importers/import-site.js";
import { SiteFolder, treeOf } from "../support/site-folder.js";

/** Shows what a page was given, in place of the default theme, which is slower. */
const LAYOUTS = {
  "templates/page.html": "{{ page.title }}|{{ page.date and page.date.isoformat() }}|{{ page.content }}",
  ...Object.fromEntries(
    ["index", "section", "taxonomy", "term"].map((name) => [
      `templates/${name}.html`,
      "{{ page.title }}|{% for item in paginator.items %}[{{ item.title }}]{% endfor %}|{{ page.content }}",
    ]),
  ),
};

/** Imports these files and builds the result. No output may hold the word SECRET, which marks what is not published. */
export async function imported(files) {
  const old = new SiteFolder(files, {});
  const site = new SiteFolder({}, {});
  const before = treeOf(old.dir);
  const report = importSite(old.dir, site.dir);
  expect(treeOf(old.dir)).toEqual(before);
  const { warnings } = await site.write(LAYOUTS).build();
  expect(warnings).toEqual([]);
  expect(Object.entries(treeOf(site.path("public"))).filter((file) => file.join().includes("SECRET"))).toEqual([]);
  const notes = report.notes.map(({ path, line, message }) => `${[path, line].filter(Boolean).join(":")}: ${message}`);
  return Object.assign(site, { report, notes });
}

/** Those of the outputs, written between spaces, that the site lacks. */
export function missingFrom(site, outputs: string) {
  const present = new Set(site.outputs());
  const names = outputs.trim().split(/\s+/).map(decodeURI);
  return names.filter((name) => !present.has(name.replace(/\/$/, "/index.html")));
}
