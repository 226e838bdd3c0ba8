import { expect, test } from "vitest";
import { blog } from "../../support/pelican.js";

const HOST = "base_url: https://example.org/\n";

async function feedsOf(settings) {
  const site = blog(settings);
  await site.build();
  const titlesIn = (name) =>
    Array.from(site.output(name).matchAll(/<(?:entry|item)>\s*<title>(\w+)/g), ([, title]) => title);
  const names = site.outputs().filter((name) => name.startsWith("feeds/"));
  return Object.fromEntries(names.map((name) => [name.slice("feeds/".length), titlesIn(name).join()]));
}

test("a site with feeds has them where Pelican's themes look", async () => {
  expect(await feedsOf(HOST)).toEqual({
    "all.atom.xml": "Storm,Bloom,Thaw",
    "all-en.atom.xml": "Storm,Bloom,Thaw",
    "log.atom.xml": "Bloom,Thaw",
    "misc.atom.xml": "Storm",
    "bo-ek.atom.xml": "Bloom",
  });
});

test("a site with none has only those that a setting names, in either spelling", async () => {
  expect(await feedsOf(`${HOST}feeds: false\nTAG_FEED_RSS: feeds/%s.xml\nFEED_ATOM: feeds/main.xml`)).toEqual({
    "main.xml": "Storm,Bloom,Thaw",
    "ice.xml": "Bloom,Thaw",
    "deep-sea.xml": "Thaw",
  });
});

test("a setting turns one off", async () => {
  const feeds = await feedsOf(`${HOST}CATEGORY_FEED_ATOM: null\nAUTHOR_FEED_ATOM: false\nTRANSLATION_FEED_ATOM: ""`);
  expect(Object.keys(feeds)).toEqual(["all.atom.xml"]);
});
