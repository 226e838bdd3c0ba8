import { gunzipSync } from "node:zlib";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { Builder } from "../../src/pipeline/builder.js";
import { SiteFolder } from "../support/site-folder.js";

const FILES = {
  "site.yaml": "theme: false\nsearch: true\nlanguages: { fr: {} }\n",
  "templates/page.html": '<html lang="{{ page.lang }}"><body>{{ page.content }}</body></html>',
  "content/a.md": "Walrus",
  "content/a.fr.md": "Morse",
};

function indexedTexts(output) {
  const folder = `${output}/pagefind/fragment`;
  const fragments = fs.readdirSync(folder).map((name) => gunzipSync(fs.readFileSync(`${folder}/${name}`)).toString());
  return fragments
    .map((text) => JSON.parse(text.slice(text.indexOf("{"))))
    .map(({ url, content }) => `${url} ${content}`)
    .sort();
}

test("the index follows the pages, and is left alone when none changed", async () => {
  const site = new SiteFolder(FILES);
  await site.build();
  expect(indexedTexts(site.path("public"))).toEqual(["/a/ Walrus.", "/fr/a/ Morse."]);
  const steps = new Set();
  await site.write({ "static/a.txt": "new" }).build({ onProgress: ({ step }) => steps.add(step) });
  expect(steps).not.toContain("search");
  await site.renderedAfter({ "content/a.md": "Narwhal" });
  expect(indexedTexts(site.path("public"))).toEqual(["/a/ Narwhal.", "/fr/a/ Morse."]);
  await site.renderedAfter({ "public/pagefind/pagefind.js": null });
  await site.renderedAfter({ "site.yaml": "theme: false" });
  expect(site.outputs().filter((path) => path.startsWith("pagefind"))).toEqual([]);
});

test("an index that could not all be written is made again", async () => {
  const site = new SiteFolder({ ...FILES, "public/pagefind/pagefind.js/mine.txt": "in the way" });
  await site.errors();
  await site.renderedAfter({ "public/pagefind/pagefind.js": null });
  expect(site.outputs()).toContain("pagefind/pagefind.js");
});

test("a preview does not wait for the index, and takes it in when it is ready", async () => {
  const site = new SiteFolder(FILES);
  let onReady;
  const ready = new Promise((resolve) => (onReady = resolve));
  const builder = new Builder(site.dir, {}, { kind: "preview", onReady });
  onTestFinished(() => builder.close());
  expect((await builder.build()).written).not.toContain("pagefind/pagefind.js");
  await ready;
  expect((await builder.build()).written).toContain("pagefind/pagefind.js");
  expect(indexedTexts(builder.privateOutput)).toEqual(["/a/ Walrus.", "/fr/a/ Morse."]);
});

test("an index with nothing in it gets a warning from every build", async () => {
  const site = new SiteFolder({ "site.yaml": "theme: false\nsearch: true\n", "content/a.md": "Harbour" });
  const warned = async () => (await site.build()).warnings.map(({ message }) => message);
  expect([await warned(), await warned()]).toEqual(Array(2).fill([expect.stringContaining("search index is empty")]));
  site.write({ "templates/page.html": '<html lang="en"><body>{{ page.content }}</body></html>' });
  expect(await warned()).toEqual([]);
});

test("another version of Pagefind makes the index again", async () => {
  const site = new SiteFolder({ "site.yaml": "theme: false\nsearch: true\n", "content/a.md": "Harbour" });
  for (const version of ["1.0.0", "1.0.1"]) {
    const files = `[{ path: "pagefind-entry.json", content: Buffer.from('{ "languages": {}, "version": "${version}" }') }]`;
    const index = `{ addHTMLFile() {}, deleteIndex() {}, getFiles: () => ({ errors: [], files: ${files} }) }`;
    site.write({
      "node_modules/pagefind/package.json": JSON.stringify({ version, exports: `./${version}.mjs` }),
      [`node_modules/pagefind/${version}.mjs`]: `export const createIndex = () => ({ index: ${index} });`,
    });
    expect(site.run(["build"]).status).toBe(0);
    expect(JSON.parse(site.output("pagefind/pagefind-entry.json")).version).toBe(version);
  }
});
