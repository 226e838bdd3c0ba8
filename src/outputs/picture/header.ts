import { TemplateRuntimeError } from "../../jinja/index.js";
import { lazyLibrary } from "../../sources/lazy.js";
import { LFS_ADVICE, LFS_POINTER, isLfsPointer } from "../../sources/lfs.js";
import { orientationOf } from "./exif.js";

const library = lazyLibrary<typeof import("image-size")>("image-size");
const SVG_TAG = /^(?:\s|<\?[^>]*>|<!--(?:(?!-->)[^])*-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\]\s*)?>)*(<svg\b[^>]*>)/i;
const USUAL_ENDING = /\.(?:jpe?g|png|webp|avif|gif|tiff?|svg)$/i;
const HEIF_BRANDS = new Set(["avif", "avis", "heic", "heix", "hevc", "hevx", "mif1", "msf1"]);

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Header {
  /** As image-size names it: `jpg`, `png`, `svg`… */
  readonly type: string;
  /** Once it is upright. Only a drawing can have none. */
  readonly size: Size | undefined;
}

/** @param path The file, as messages name it. */
export function readHeader(bytes: Buffer, path: string): Header {
  if (isLfsPointer(bytes)) throw new TemplateRuntimeError(`${path} is ${LFS_POINTER}; ${LFS_ADVICE}`);
  const svgTag = SVG_TAG.exec(bytes.toString("utf8", 0, 1 << 16))?.[1];
  // image-size looks only at a drawing's first lines, and knows no commas in a viewBox.
  if (svgTag !== undefined) return { type: "svg", size: measure(Buffer.from(svgTag.replace(/\s*,\s*/g, " ")))?.size };
  const { type, size } = jpegHeaderOf(bytes) ?? measure(bytes) ?? {};
  if (type === undefined || size === undefined) {
    const fault = USUAL_ENDING.test(path)
      ? "is damaged, or is not an image"
      : "is in no format that image() knows; save it as a JPEG or a PNG";
    throw new TemplateRuntimeError(`${path} ${fault}`);
  }
  return { type, size: liesOnItsSide(bytes, type) ? { width: size.height, height: size.width } : size };
}

function measure(bytes: Buffer): Header | undefined {
  try {
    const { width, height, type = "" } = library().imageSize(bytes);
    return width > 0 && height > 0 ? { type, size: { width, height } } : undefined;
  } catch {
    // The library's own message names a byte offset, which helps nobody.
    return undefined;
  }
}

/** Passes over stray bytes between the segments, as decoders do and image-size does not. */
function jpegHeaderOf(bytes: Buffer): Header | undefined {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  for (let at = 2; (at = bytes.indexOf(0xff, at)) >= 0 && at + 9 <= bytes.length;) {
    const marker = bytes[at + 1] as number;
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame)
      return { type: "jpg", size: { height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7) } };
    const hasLength = marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd9);
    at += hasLength ? 2 + bytes.readUInt16BE(at + 2) : 1;
  }
  return undefined;
}

function liesOnItsSide(bytes: Buffer, type: string): boolean {
  if (!HEIF_BRANDS.has(type)) return ["jpg", "png", "webp", "tiff"].includes(type) && orientationOf(bytes) >= 5;
  // These formats count quarter turns in a box of their own, and their EXIF does not apply.
  const box = bytes.indexOf("\0\0\0\x09irot", 0, "latin1");
  return box >= 0 && (bytes[box + 8] ?? 0) % 2 === 1;
}
