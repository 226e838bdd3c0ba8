import { readFileSync, statSync } from "node:fs";
import type { Config } from "../sources/config.js";
import { unreadable } from "../sources/decode.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import { LARGEST_LFS_POINTER, isLfsPointer, lfsWarning } from "../sources/lfs.js";
import type { SourceFile } from "../sources/walk.js";
import { hasPosition } from "./picture/exif.js";

const PHOTO = /\.(?:jpe?g|jpe|jfif|a?png|webp|gif|tiff?|avif|hei[cf]|hif|jxl|jp2|dng|cr2|nef|arw|pef|raf|psd)$/i;
const LARGEST_PHOTO = 2 ** 30;

/** What its owner should know of a file that is about to be published as it is. */
export function warningsOnPublishing({ file, path }: SourceFile, { allowsGps }: Config): Diagnostic[] {
  try {
    const isPhoto = !allowsGps && PHOTO.test(path);
    if (statSync(file).size >= (isPhoto ? LARGEST_PHOTO : LARGEST_LFS_POINTER)) return [];
    const bytes = readFileSync(file);
    if (isLfsPointer(bytes)) return [lfsWarning(path)];
    if (!isPhoto || !hasPosition(bytes)) return [];
    const notes = ['to remove it: exiftool "-gps*=" -overwrite_original FILE', "if it is meant, set allow_gps: true"];
    return [{ path, message: "this photo is published with the GPS position at which it was taken", notes }];
  } catch (error) {
    throw unreadable(error, path);
  }
}
