import { inflateSync } from "node:zlib";

// Each format wraps EXIF in its own way, but always as a TIFF structure. Looking for that structure's first bytes finds
// it in all of them, cameras' raw files included, and in a file whose wrapping is faulty.
const TIFF_HEADERS = [Buffer.from("II*\0", "latin1"), Buffer.from("MM\0*", "latin1")];
const PNG_TEXT = /^Raw profile type (?:exif|APP1)\0/;
const TAGS = { orientation: 0x112, gps: 0x8825, latitude: 2, longitude: 4 };
const ENTRY_BYTES = 12;
const MOST_STRUCTURES = 64;
const MOST_TEXT_BYTES = 1 << 24;

/** From 1 to 8. Those from 5 up lie on their side. */
export function orientationOf(picture: Buffer): number {
  const [tiff] = structuresIn(picture);
  const at = tiff?.find(tiff.firstDirectory, TAGS.orientation);
  return (at === undefined ? undefined : tiff?.number(at, 2)) ?? 1;
}

/** Whether its EXIF or its XMP says where the picture was taken. */
export function hasPosition(picture: Buffer): boolean {
  return [...structuresIn(picture), ...structuresInPngText(picture)].some(hasCoordinates) || hasPositionInXmp(picture);
}

function hasCoordinates(tiff: Tiff): boolean {
  const gps = tiff.pointer(tiff.firstDirectory, TAGS.gps);
  // A camera that has no fix writes zeros.
  return [TAGS.latitude, TAGS.longitude].some((tag) => {
    const fractions = tiff.pointer(gps, tag);
    return fractions !== undefined && [0, 8, 16].some((offset) => (tiff.number(fractions + offset, 4) ?? 0) > 0);
  });
}

function hasPositionInXmp(picture: Buffer): boolean {
  return placesOf(picture, Buffer.from(":GPSLatitude")).some((at) =>
    /^:GPSLatitude(?:>|=["'])[\s+-]*[0.,]*[1-9]/.test(picture.toString("latin1", at, at + 40)),
  );
}

/** In the order of the file, so the picture's own comes before a thumbnail's. */
function structuresIn(bytes: Buffer): Tiff[] {
  const starts = TIFF_HEADERS.flatMap((header) => placesOf(bytes, header)).sort((one, other) => one - other);
  return starts
    .map((start) => new Tiff(bytes.subarray(start)))
    .filter(({ isSound }) => isSound)
    .slice(0, MOST_STRUCTURES);
}

/** GIMP and ImageMagick keep a PNG's EXIF in a text chunk, as hexadecimal digits after two lines of heading. */
function structuresInPngText(picture: Buffer): Tiff[] {
  return placesOf(picture, Buffer.from("Raw profile type ")).flatMap((at) => {
    try {
      const chunk = picture.subarray(at, at + picture.readUInt32BE(at - 8));
      const body = chunk.subarray(PNG_TEXT.exec(chunk.toString("latin1", 0, 30))?.[0].length ?? chunk.length);
      const text = body[0] === 0 ? inflateSync(body.subarray(1), { maxOutputLength: MOST_TEXT_BYTES }) : body;
      return structuresIn(Buffer.from(text.toString("latin1").trim().split("\n").slice(2).join(""), "hex"));
    } catch {
      return [];
    }
  });
}

function placesOf(bytes: Buffer, sought: Buffer): number[] {
  const places: number[] = [];
  for (let at = -1; (at = bytes.indexOf(sought, at + 1)) >= 0;) places.push(at);
  return places;
}

/** Offsets count from its start. Whatever lies beyond its end is undefined. */
class Tiff {
  readonly firstDirectory: number | undefined;

  constructor(private readonly bytes: Buffer) {
    this.firstDirectory = this.number(4, 4);
  }

  /** False for bytes that only happen to look like a header. */
  get isSound(): boolean {
    return this.firstDirectory !== undefined && this.number(this.firstDirectory, 2) !== undefined;
  }

  number(at: number, length: 2 | 4): number | undefined {
    const { bytes } = this;
    if (at + length > bytes.length) return undefined;
    return bytes[0] === 0x49 ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  }

  /** Where the value of a directory's entry is. */
  find(directory: number | undefined, tag: number): number | undefined {
    if (directory === undefined) return undefined;
    const end = directory + 2 + (this.number(directory, 2) ?? 0) * ENTRY_BYTES;
    for (let at = directory + 2; at < end; at += ENTRY_BYTES) if (this.number(at, 2) === tag) return at + 8;
    return undefined;
  }

  pointer(directory: number | undefined, tag: number): number | undefined {
    const at = this.find(directory, tag);
    return at === undefined ? undefined : this.number(at, 4);
  }
}
