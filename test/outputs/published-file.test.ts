import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { SiteFolder } from "../support/site-folder.js";

const picture = () => sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } });
const at = (GPSLatitude) => picture().withExif({ IFD3: { GPSLatitudeRef: "N", GPSLatitude } });
const PLACED = "51/1 28/1 4012/100";
const xmp = (body) =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" ${body}/></rdf:RDF></x:xmpmeta>`;
const warnedOf = async (site) => (await site.build()).warnings.map(({ path }) => path);

/** A PNG with its EXIF in a packed text chunk, as GIMP writes it. */
async function pngWithProfile(exif) {
  const text = `\nexif\n  ${exif.length}\n${exif.toString("hex").replace(/.{72}/g, "$&\n")}\n`;
  const body = Buffer.concat([Buffer.from("zTXtRaw profile type exif\0\0"), deflateSync(text)]);
  const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const png = await picture().png().toBuffer();
  return Buffer.concat([png.subarray(0, 33), word(body.length - 4), body, word(crc32(body)), png.subarray(33)]);
}

describe("a photo's position", () => {
  test("gets a warning in every format, from every build", async () => {
    const { exif } = await sharp(await at(PLACED).jpeg().toBuffer()).metadata();
    const files = {
      "content/a.JPG": await at(PLACED).jpeg().toBuffer(),
      "static/b.avif": await at(PLACED).avif().toBuffer(),
      "static/c.png": await at(PLACED).png().toBuffer(),
      "static/d.png": await pngWithProfile(exif),
      "static/e.tiff": exif.subarray("Exif\0\0".length),
      "static/f.webp": await at(PLACED).webp().toBuffer(),
      "static/g.jpg": await picture().withXmp(xmp('exif:GPSLatitude="51,28.6N"')).jpeg().toBuffer(),
    };
    const site = new SiteFolder(files);
    expect(await warnedOf(site)).toEqual(Object.keys(files));
    expect(await warnedOf(site)).toEqual(Object.keys(files));
    site.write({ "content/a.JPG": null, static: null, "static/a.JPG": files["content/a.JPG"] });
    expect(await warnedOf(site)).toEqual(["static/a.JPG"]);
  });

  test("gets none while the site allows it", async () => {
    const site = new SiteFolder({ "static/a.jpg": await at(PLACED).jpeg().toBuffer() });
    expect(await warnedOf(site)).toEqual(["static/a.jpg"]);
    expect(await warnedOf(site.write({ "site.yaml": "theme: false\nallow_gps: true" }))).toEqual([]);
    expect(await warnedOf(site.write({ "site.yaml": "theme: false" }))).toEqual(["static/a.jpg"]);
  });

  test("gets none if the camera had no fix, or the file only looks like EXIF", async () => {
    const site = new SiteFolder({
      "static/a.jpg": await at("0/1 0/1 0/1").jpeg().toBuffer(),
      "static/b.jpg": await picture()
        .withExif({ IFD0: { Make: "Camera" } })
        .jpeg()
        .toBuffer(),
      "static/c.jpg": await picture().withXmp(xmp('exif:GPSLatitude="0,0.0N"')).jpeg().toBuffer(),
      "static/d.png": "Raw profile type II*\0\x08\0\0\0\x7f\x7fMM\0*",
    });
    expect(await warnedOf(site)).toEqual([]);
  });
});

describe("a Git LFS pointer", () => {
  const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"4d7a".repeat(16)}\nsize 12345\n`;

  test("gets a warning wherever it is", async () => {
    const names = ["assets/a.woff2", "content/a.md", "content/b.pdf", "data/c.csv", "static/d.png", "static/e"];
    const site = new SiteFolder({
      ...Object.fromEntries(names.map((name) => [name, POINTER])),
      "assets/a.css": "a { b: url(a.woff2) }",
      "content/styled.html": '{{ bundle("a.css").url }}',
      "static/about-lfs.txt": `A pointer looks like this:\n${POINTER}`,
    });
    expect(await warnedOf(site)).toEqual(names);
    expect(await warnedOf(site)).toEqual(names);
  });

  test("is not taken for a damaged picture", async () => {
    const site = new SiteFolder({ "static/a.png": POINTER, "content/a.html": '{{ image("a.png") }}' });
    expect((await site.errors())[0].message).toMatch(/^static\/a.png is a Git LFS pointer/);
  });
});
