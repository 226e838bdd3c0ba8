import fs from "node:fs";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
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
  ["ends before its first pixel", async () => (await picture().jpeg().toBuffer()).subarray(0, 200)],
])("a file that %s is an error naming it", async (_, contents) => {
  const site = new SiteFolder({
    "static/a.jpg": await contents(),
    "content/trip.html": showing('image("a.jpg", 100)'),
  });
  const [{ path, message }] = await site.errors();
  expect(`${path}: ${message}`).toMatch(/static\/a\.jpg.* damaged/);
});

test.each(["jpeg", "png"])("a %s that is cut short is resized, with a warning from every build", async (format) => {
  const noise = { type: "gaussian", mean: 128, sigma: 30 };
  const whole = await sharp({ create: { width: 400, height: 200, channels: 3, noise } })
    .toFormat(format)
    .toBuffer();
  const site = new SiteFolder({
    "static/a.img": whole.subarray(0, whole.length >> 1),
    "content/trip.html": '{{ image("a.img", 100).url }}',
  });
  const warnings = [{ path: "static/a.img", message: expect.stringContaining("the part that can be read") }];
  expect(await site.build()).toMatchObject({ errors: [], warnings });
  expect(await site.build()).toMatchObject({ errors: [], warnings, rendered: [], written: [] });
  const copy = sharp(site.path(`public${site.output("trip/index.html")}`));
  expect(await copy.metadata()).toMatchObject({ format, width: 100, height: 50 });
});

const marker = (bytes, code) => bytes.indexOf(Buffer.from([0xff, code]));
const inserted = (bytes, at, extra) => Buffer.concat([bytes.subarray(0, at), Buffer.from(extra), bytes.subarray(at)]);
const siteWith = (name, contents, options = "width=100") =>
  new SiteFolder({ [`static/${name}`]: contents, "content/trip.html": showing(`image("${name}", ${options})`) });

test.each([
  ["stray bytes before its data", (bytes) => inserted(bytes, marker(bytes, 0xda), [1, 2, 3])],
  ["stray bytes before its size", (bytes) => inserted(bytes, marker(bytes, 0xc0), [1, 2, 3])],
  ["padding", (bytes) => inserted(bytes, marker(bytes, 0xc0), [0xff, 0xff])],
  ["wrong scan parameters", (bytes) => bytes.fill(0, marker(bytes, 0xda) + 12, marker(bytes, 0xda) + 13)],
  ["no last marker", (bytes) => bytes.subarray(0, -2)],
])("a JPEG with %s is resized", async (_, spoil) => {
  const site = siteWith("a.jpg", spoil(await picture().jpeg().toBuffer()));
  expect((await site.build()).warnings).toEqual([]);
  expect(await resultOf(site)).toMatchObject({ width: 100, height: 50 });
});

test.each(["jpeg", "png", "webp", "avif", "tiff"] as const)("a turned %s is upright", async (format) => {
  const turned = (orientation) => picture().resize(40).withMetadata({ orientation }).toFormat(format).toBuffer();
  const site = siteWith("a.img", "", "format='png'");
  for (const [orientation, width] of [
    [3, 40],
    [6, 20],
    [7, 20],
  ]) {
    await site.write({ "static/a.img": await turned(orientation) }).build();
    expect(await resultOf(site)).toMatchObject({ width, height: 60 - width });
  }
});

describe("a drawing", () => {
  const svg = (size) =>
    `<?xml version="1.0"?>\n<!--${" ".repeat(2000)}--><svg xmlns="http://www.w3.org/2000/svg" ${size}><rect width="16" height="18"/></svg>`;

  test("is drawn sharp at any size", async () => {
    const site = siteWith("a.svg", svg('width="100%" viewBox="0,0,32,18"'), "width=640");
    await site.build();
    expect(await resultOf(site)).toMatchObject({ width: 640, height: 360, format: "png" });
    const file = site.path(`public${site.output("trip/index.html").split(" ")[0]}`);
    const alpha = await sharp(file).extractChannel("alpha").raw().toBuffer();
    expect([...alpha.subarray(318, 322)]).toEqual([255, 255, 0, 0]);
  });

  test.each([
    ['viewBox="0 0 32 18"', "640 360"],
    ['width="100%" height="100%"', "None None"],
  ])("with %s can stay one", async (size, expected) => {
    const site = siteWith("a.svg", svg(size), "width=640, format='svg'");
    await site.build();
    const [url, ...shown] = site.output("trip/index.html").split(" ");
    expect([site.output(url), shown.join(" ")]).toEqual([svg(size), expected]);
  });

  test("with no size cannot be drawn", async () => {
    expect((await siteWith("a.svg", svg("")).errors())[0].message).toContain("static/a.svg states no size");
  });
});

test("a BMP is used as it is, with a warning", async () => {
  const bmp = Buffer.alloc(54 + 400 * 200 * 3);
  bmp.write("BM");
  for (const [at, value] of [
    [2, bmp.length],
    [10, 54],
    [14, 40],
    [18, 400],
    [22, 200],
    [26, 0x180001],
  ])
    bmp.writeUInt32LE(value, at);
  const site = siteWith("a.bmp", bmp, "width=100, format='webp'");
  expect((await site.build()).warnings).toMatchObject([
    { path: "static/a.bmp", message: expect.stringContaining("BMP") },
  ]);
  expect(site.output("trip/index.html")).toMatch(/^\/images\/a-\w+\.bmp 100 50$/);
});

test("a format that sharp cannot read is not called damaged", async () => {
  const [error] = await siteWith("a.psd", Buffer.concat([Buffer.from("8BPS"), Buffer.alloc(40, 1)])).errors();
  expect(error).toEqual({ path: "static/a.psd", message: expect.stringMatching(/^sharp cannot read the format PSD/) });
});

test("nor is one that is unknown", async () => {
  expect((await siteWith("a.pdf", "%PDF-1.7").errors())[0].message).toMatch(/^static\/a.pdf is in no format that/);
});

test("a path cannot leave the site's static and content folders", async () => {
  const site = new SiteFolder({
    "a.png": await picture().png().toBuffer(),
    "content/trip.html": showing('image("../a.png")'),
  });
  expect((await site.errors())[0].message).toContain('finds no file "../a.png"');
});
