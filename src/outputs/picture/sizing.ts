import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { TemplateRuntimeError } from "../../jinja/index.js";
import { isNumeric, isUndefined, repr, toDouble, toText } from "../../jinja/values/index.js";
import { slugify } from "../../site/slug.js";
import { digestText, hexOf } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import type { FileRequest } from "../../tracking/read-log.js";
import { type Header, type Size, readHeader } from "./header.js";

const DEFAULT_QUALITY = 80;
const IMAGE_FORMATS = ["jpeg", "png", "webp", "avif", "gif"] as const;
/** Browsers show these, and sharp cannot read them. */
const UNRESIZABLE = new Set(["bmp", "ico", "cur"]);
type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** A resized copy that a render asked for. It is made once the pages are done. */
export interface ImageRequest extends FileRequest {
  readonly kind: "picture";
  /** Within the output folder. It holds a digest of the source's contents and of all that follows. */
  readonly path: string;
  /** `static/...` or `content/...`. */
  readonly source: string;
  /** The source's format. */
  readonly type: string;
  /** Null for a drawing that states no size. */
  readonly width: number | null;
  readonly height: number | null;
  /** Undefined to copy the source as it is. */
  readonly format: ImageFormat | undefined;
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

/** Works out what `image()` will produce. Templates cannot wait for sharp, so the size comes from the file's header. */
export class ImagePlanner {
  private readonly headers = new Map<number, Header>();

  plan(source: ImageSource, options: ImageOptions): ImageRequest {
    const { type, size: original } = this.headerOf(source);
    const wanted = { width: wholeNumber(options.width, "width"), height: wholeNumber(options.height, "height") };
    const fit = choice(options.fit, "fit", ["cover", "inside"]) ?? "cover";
    const format = formatOf(options.format, type, source.file);
    if (original === undefined && format !== undefined) {
      throw new TemplateRuntimeError(
        `${source.file.path} states no size; give its <svg> a viewBox, or use format="svg"`,
      );
    }
    const size = original && fitInto(original, wanted, format === undefined ? "inside" : fit, type === "svg");
    const { width = null, height = null } = size ?? {};
    const quality = Math.min(100, wholeNumber(options.quality, "quality") ?? DEFAULT_QUALITY);
    const stem = Array.from(slugify(posix.parse(source.name).name))
      .slice(0, 40)
      .join("");
    const digest = hexOf(digestText([source.hash, width, height, format, quality].join()));
    const ending =
      format === undefined
        ? `${hexOf(source.hash)}.${type}`
        : `${width}x${height}-${digest}.${format === "jpeg" ? "jpg" : format}`;
    return {
      kind: "picture",
      path: `images/${stem}-${ending}`,
      source: source.name,
      type,
      width,
      height,
      format,
      quality,
    };
  }

  private headerOf({ file, hash }: ImageSource): Header {
    let header = this.headers.get(hash);
    if (header === undefined) this.headers.set(hash, (header = readHeader(readFileSync(file.file), file.path)));
    return header;
  }
}

/** Only a drawing is enlarged. For another picture, a box that is too big shrinks, keeping its shape. */
function fitInto(original: Size, wanted: Partial<Size>, fit: "cover" | "inside", isDrawing: boolean): Size {
  const { width, height } = wanted;
  const isCropped = width !== undefined && height !== undefined && fit === "cover";
  if (isCropped && isDrawing) return { width, height };
  const shape = isCropped ? { width, height } : original;
  const limit = isCropped ? original : { width: width ?? Infinity, height: height ?? Infinity };
  const most = isDrawing && (width ?? height) !== undefined ? Infinity : 1;
  const scale = Math.min(most, limit.width / shape.width, limit.height / shape.height);
  return { width: Math.max(1, Math.round(shape.width * scale)), height: Math.max(1, Math.round(shape.height * scale)) };
}

function formatOf(given: unknown, originalType: string, { path }: SourceFile): ImageFormat | undefined {
  const chosen = choice(given, "format", [...IMAGE_FORMATS, "jpg", "svg"]);
  if (chosen === "svg" && originalType !== "svg")
    throw new TemplateRuntimeError(`image() cannot make an SVG of ${path}`);
  if (chosen === "svg" || UNRESIZABLE.has(originalType)) return undefined;
  const format = chosen ?? originalType;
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
