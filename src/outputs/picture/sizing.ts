import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { TemplateRuntimeError } from "../../jinja/index.js";
import { isNumeric, isUndefined, repr, toDouble, toText } from "../../jinja/values/index.js";
import { slugify } from "../../site/slug.js";
import { digestText, hexOf } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import type { FileRequest } from "../../tracking/read-log.js";

const require = createRequire(import.meta.url);
const DEFAULT_QUALITY = 80;
const IMAGE_FORMATS = ["jpeg", "png", "webp", "avif", "gif"] as const;
type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** A resized copy that a render asked for. It is made once the pages are done. */
export interface ImageRequest extends FileRequest {
  readonly kind: "picture";
  /** Within the output folder. It holds a digest of the source's contents and of all that follows. */
  readonly path: string;
  /** `static/...` or `content/...`. */
  readonly source: string;
  readonly width: number;
  readonly height: number;
  readonly format: ImageFormat;
  readonly quality: number;
}

/** The arguments of `image()`, as the template gave them. */
export interface ImageOptions {
  readonly width: unknown;
  readonly height: unknown;
  readonly format: unknown;
  readonly quality: unknown;
  readonly fit: unknown;
}

export interface ImageSource {
  /** `static/...` or `content/...`. */
  readonly name: string;
  readonly file: SourceFile;
  readonly hash: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Works out what `image()` will produce. Templates cannot wait for sharp, so the size comes from the file's header. */
export class ImagePlanner {
  private readonly headers = new Map<number, Size & { type: string }>();

  plan(source: ImageSource, options: ImageOptions): ImageRequest {
    const original = this.headerOf(source);
    const wanted = { width: wholeNumber(options.width, "width"), height: wholeNumber(options.height, "height") };
    const { width, height } = fitInto(original, wanted, choice(options.fit, "fit", ["cover", "inside"]) ?? "cover");
    const format = formatOf(options.format, original.type);
    const quality = Math.min(100, wholeNumber(options.quality, "quality") ?? DEFAULT_QUALITY);
    const digest = hexOf(digestText([source.hash, width, height, format, quality].join()));
    const stem = Array.from(slugify(posix.parse(source.name).name))
      .slice(0, 40)
      .join("");
    const path = `images/${stem}-${width}x${height}-${digest}.${format === "jpeg" ? "jpg" : format}`;
    return { kind: "picture", path, source: source.name, width, height, format, quality };
  }

  private headerOf({ file, hash }: ImageSource): Size & { type: string } {
    let header = this.headers.get(hash);
    if (header === undefined) this.headers.set(hash, (header = readHeader(file)));
    return header;
  }
}

function readHeader(file: SourceFile): Size & { type: string } {
  const { imageSize } = require("image-size") as typeof import("image-size");
  try {
    const { width, height, orientation = 1, type = "" } = imageSize(readFileSync(file.file));
    // Orientations from 5 up lie on their side.
    if (width > 0 && height > 0)
      return orientation >= 5 ? { width: height, height: width, type } : { width, height, type };
  } catch {
    // The library's own message names a byte offset, which helps nobody.
  }
  throw new TemplateRuntimeError(`${file.path} is damaged, or is not an image`);
}

/** Never enlarges: a box that is too big for the picture shrinks, keeping its shape. */
function fitInto(original: Size, wanted: Partial<Size>, fit: "cover" | "inside"): Size {
  const { width, height } = wanted;
  const isCropped = width !== undefined && height !== undefined && fit === "cover";
  const shape = isCropped ? { width, height } : original;
  const limit = isCropped ? original : { width: width ?? Infinity, height: height ?? Infinity };
  const scale = Math.min(1, limit.width / shape.width, limit.height / shape.height);
  return { width: Math.max(1, Math.round(shape.width * scale)), height: Math.max(1, Math.round(shape.height * scale)) };
}

function formatOf(given: unknown, originalType: string): ImageFormat {
  const format = choice(given, "format", [...IMAGE_FORMATS, "jpg"]) ?? originalType;
  return format === "jpg" ? "jpeg" : (IMAGE_FORMATS.find((known) => known === format) ?? "png");
}

function isAbsent(value: unknown): boolean {
  return value === null || isUndefined(value);
}

function wholeNumber(value: unknown, name: string): number | undefined {
  if (isAbsent(value)) return undefined;
  const number = Math.round(isNumeric(value) ? toDouble(value) : Number(toText(value)));
  if (number >= 1 && Number.isFinite(number)) return number;
  throw new TemplateRuntimeError(`image() needs a positive number as ${name}, not ${repr(value)}`);
}

function choice<const T extends string>(value: unknown, name: string, known: readonly T[]): T | undefined {
  if (isAbsent(value)) return undefined;
  const chosen = known.find((option) => option === toText(value).toLowerCase());
  if (chosen !== undefined) return chosen;
  throw new TemplateRuntimeError(`image() knows no ${name} ${repr(value)}; use one of ${known.join(", ")}`);
}
