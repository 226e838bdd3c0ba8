import { pathToFileURL } from "node:url";
import type Sharp from "sharp";
import { SiteError, messageOf } from "../../sources/diagnostic.js";
import { locateOptionalPackage } from "../../sources/packages.js";
import type { ImageRequest } from "./sizing.js";

/** What every build of sharp can read. */
const READABLE = new Set(["jpg", "png", "webp", "avif", "gif", "tiff", "svg"]);
const END_OF_JPEG = Buffer.from([0xff, 0xd9]);

export interface Resized {
  readonly bytes: Buffer;
  /** Why a part of the picture is missing, if one is. */
  readonly damage?: string;
}

/** @param path The source, as messages name it. */
export async function resize(source: Buffer, request: ImageRequest, root: string, path: string): Promise<Resized> {
  const { type, width, height, format = "png", quality } = request;
  const module = pathToFileURL(locateOptionalPackage("sharp", "image()", root, path)).href;
  const { default: sharp } = (await import(module)) as { default: typeof Sharp };
  const convert = (bytes: Buffer, failOn: "truncated" | "warning" | "none"): Promise<Buffer> => {
    // sharp drops all metadata, the location included, unless it is asked to keep it.
    const image = sharp(bytes, { failOn, animated: format === "gif" || format === "webp" }).autoOrient();
    const resized = image.resize(width, height, { fit: "cover" });
    const opaque = format === "jpeg" ? resized.flatten({ background: "white" }) : resized;
    return opaque.toFormat(format, format === "png" || format === "gif" ? {} : { quality }).toBuffer();
  };
  try {
    // Like a browser, this passes over any flaw that leaves the picture whole.
    const bytes = await convert(source, "truncated").catch((error: unknown) => {
      if (type !== "jpg") throw error;
      // If only its last marker is missing, it now has no flaw at all.
      return convert(Buffer.concat([source, END_OF_JPEG]), "warning");
    });
    return { bytes };
  } catch (error) {
    const message = describeFailure(type, messageOf(error).split("\n")[0] as string);
    const bytes = await convert(source, "none").catch(() => undefined);
    if (bytes === undefined) throw new SiteError({ path, message });
    return { bytes, damage: `${message}; its copies show the part that can be read` };
  }
}

function describeFailure(type: string, cause: string): string {
  if (!READABLE.has(type))
    return `sharp cannot read the format ${type.toUpperCase()}; save the picture as a JPEG or a PNG`;
  return /too large|exceeds|unsupported/i.test(cause)
    ? `sharp cannot resize it: ${cause}`
    : `the image is damaged: ${cause}`;
}
