import fs from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { SiteFolder } from "../support/site-folder.js";

const picture = (background = "red") => sharp({ create: { width: 400, height: 200, channels: 3, background } });
const showing = (call) => `{% set made = ${call} %}{{ made.url }} {{ made.width }} {{ made.height }}`;

async function resultOf(site) {
  const [url, width, height] = site.output("trip/index.html").split(" ");
  const metadata = await sharp(fs.readFileSync(site.path(`public${decodeURI(url)}`))).metadata();
  expect([metadata.width, metadata.height]).toEqual([Number(width), Number(height)]);
  return metadata;
}

test.each([
  ["width=100", { width: 100, height: 50, format: "jpeg" }],
  ["height=100, format='webp'", { width: 200, height: 100, format: "webp" }],
  ["width=50, height=50, format='png'", { width: 50, height: 50, format: "png" }],
  ["width=50, height=50, fit='inside'", { width: 50, height: 25 }],
  ["width=4000", { width: 400, height: 200 }],
  ["width=1000, height=1000", { width: 200, height: 200 }],
])("image(%s)", async (options, expected) => {
  const site = new SiteFolder({
    "content/trip/my photo.JPG": await picture().jpeg().toBuffer(),
    "content/trip/index.html": showing(`image("my photo.JPG", ${options})`),
  });
  await site.build();
  expect(await resultOf(site)).toMatchObject(expected);
});

test("a photo is turned upright and loses its location", async () => {
  const photo = picture()
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" } });
  const site = new SiteFolder({
    "static/a.jpg": await photo.jpeg().toBuffer(),
    "content/trip.html": showing('image("a.jpg", width=100)'),
  });
  await site.build();
  const { width, height, exif } = await resultOf(site);
  expect([width, height, exif]).toEqual([100, 200, undefined]);
});

test("copies are cached by content and options, and stale ones go", async () => {
  const site = new SiteFolder({
    "static/a.png": await picture().png().toBuffer(),
    "content/trip.html": showing('image("a.png", 100)'),
  });
  const [first] = (await site.build()).rendered.filter((path) => path.startsWith("images/"));
  expect(await site.renderedAfter({})).toEqual([]);
  expect(await site.renderedAfter({ "public/images": null })).toEqual([]);
  const report = await site.write({ "static/a.png": await picture("blue").png().toBuffer() }).build();
  expect(report).toMatchObject({
    removed: [first],
    rendered: [expect.stringMatching(/^images\/a-100x50-/), "trip/index.html"],
  });
});

test.each([
  ["is no image", async () => "text"],
  ["is cut short", async () => (await picture().jpeg().toBuffer()).subarray(0, 400)],
])("a file that %s is an error naming it", async (_, contents) => {
  const site = new SiteFolder({
    "static/a.jpg": await contents(),
    "content/trip.html": showing('image("a.jpg", 100)'),
  });
  const [{ path, message }] = await site.errors();
  expect(`${path}: ${message}`).toMatch(/static\/a\.jpg.* damaged/);
});

test("a path cannot leave the site's static and content folders", async () => {
  const site = new SiteFolder({
    "a.png": await picture().png().toBuffer(),
    "content/trip.html": showing('image("../a.png")'),
  });
  expect((await site.errors())[0].message).toContain('finds no file "../a.png"');
});
