import { expect, test } from "vitest";
import { SiteFolder, page } from "../support/site-folder.js";

const DEMO = "<!doctype html><p>{{ message }} {{ a.b + }}</p><script src=app.js></script>\n";
const POST = page({ title: "Trip", date: "2020-03-01" }, '<iframe src="map.html"></iframe>');

async function built(files) {
  const site = new SiteFolder(files);
  return Object.assign(site, { warnings: (await site.build()).warnings });
}

test("a demo beside a post is copied as it is, and the post stays a post", async () => {
  const site = await built({
    "content/log/trip/index.md": POST,
    "content/log/trip/map.html": DEMO,
    "content/log/trip/game/index.html": DEMO,
    "content/log/trip/game/app.js": "",
  });
  expect(site.output("log/index.html")).toBe("Log: Trip");
  expect(site.output("log/trip/index.html")).toBe('Trip|<iframe src="/log/trip/map.html"></iframe>');
  expect([site.output("log/trip/map.html"), site.output("log/trip/game/index.html")]).toEqual([DEMO, DEMO]);
  expect(site.outputs()).toContain("log/trip/game/app.js");
  expect(site.warnings).toEqual([]);
  await site.renderedAfter({ "content/log/trip/map.html": "<p>Moved" });
  expect(site.output("log/trip/map.html")).toBe("<p>Moved");
});

test("a demo's minified CSS is not taken for a comment", async () => {
  const demo = "<style>@media print{#map{display:none}}</style>";
  const site = await built({ "content/trip/index.md": POST, "content/trip/map.html": demo });
  expect([site.output("trip/map.html"), site.warnings]).toEqual([demo, []]);
});

test("the URLs that the two would have as a section and a page redirect", async () => {
  const site = await built({ "content/2020-03-01-trip.md": "", "content/2020-03-01-trip/Map.html": DEMO });
  expect(site.output("2020-03-01-trip/index.html")).toContain('url=/trip/"');
  expect(site.output("2020-03-01-trip/map/index.html")).toContain('url=/trip/Map.html"');
});

test.each(["---\n---\n<p>Map", "<p>{{ site.base_url }}Map", "{% if true %}<p>Map{% endif %}", "{{ 'Map'|upper }}"])(
  "a file with front matter or Jinja is a page: %j",
  async (text) => {
    const site = await built({ "content/trip/index.md": POST });
    await site.renderedAfter({ "content/trip/map.html": "<p>Map" });
    await site.renderedAfter({ "content/trip/map.html": text });
    expect([site.output("trip/index.html"), site.outputs().includes("trip/map.html")]).toEqual(["Trip: map", false]);
  },
);

test("elsewhere it is a page, with a warning where that changes something", async () => {
  const site = await built({
    "content/docs/index.md": "",
    "content/docs/map.html": "<p>Map",
    "content/plain.html": "<p>Plain",
    "content/trip/index.md": POST,
    "content/trip/map.html": "{{ site.base_url }}<script></script>",
    "content/vue.html": "<p>{{ message }}</p><script></script>",
  });
  expect(site.output("docs/map/index.html")).toBe("<p>Map");
  expect(site.warnings).toMatchObject([
    { path: "content/docs/map.html", message: expect.stringContaining("becomes a section") },
    { path: "content/trip/map.html", message: expect.stringContaining("becomes a section") },
    { path: "content/vue.html", message: expect.stringContaining("Jinja") },
  ]);
});
