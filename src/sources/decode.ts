import { isUtf8 } from "node:buffer";
import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { declaredCharset, decodeAs } from "./charset.js";
import { codeOf, type Diagnostic, messageOf, SiteError, type Warn } from "./diagnostic.js";
import { isLfsPointer, lfsWarning } from "./lfs.js";
import { MAX_FILE_MEGABYTES } from "./limits.js";
import { Source } from "./source.js";

const SAVE_AS_UTF8 = "Save the file as UTF-8.";

const IO_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  ENOTDIR: "part of its path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "it is a link that leads back to itself",
  EBUSY: "another program has locked it",
};

/** The error for a file or folder that the system would not let us read. */
export function unreadable(error: unknown, path: string): SiteError {
  return new SiteError({ message: `cannot be read: ${IO_CAUSES[codeOf(error) ?? ""] ?? messageOf(error)}`, path });
}

export function readText(file: string, path: string, warn: Warn): string {
  return decodeText(readBytes(file, path), path, warn);
}

/** The bytes of a file that is to be read as text, and so is subject to the size limit. */
export function readBytes(file: string, path: string): Buffer {
  return readWithStats(file, path).bytes;
}

/** The stats are from just before the reading. */
export function readWithStats(file: string, path: string): { bytes: Buffer; stats: Stats } {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    return { bytes: readOpenFile(descriptor, stats, path), stats };
  } catch (error) {
    throw error instanceof SiteError ? error : unreadable(error, path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readOpenFile(descriptor: number, stats: Stats, path: string): Buffer {
  if (!stats.isFile()) {
    const cause = stats.isDirectory() ? "it is a folder" : "it is not an ordinary file";
    throw new SiteError({ message: `cannot be read: ${cause}`, path });
  }
  if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) {
    throw new SiteError({
      message: `the file is too large (${Math.ceil(stats.size / 2 ** 20)} MB); the limit is ${MAX_FILE_MEGABYTES} MB`,
      path,
      notes: ["Split it, or move it to static/, where files of any size are copied as they are."],
    });
  }
  const bytes = Buffer.allocUnsafe(stats.size);
  let length = 0;
  while (length < bytes.length) {
    const count = readSync(descriptor, bytes, length, bytes.length - length, null);
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
  return bytes;
}

/** The text of a file, however it was saved, with no byte-order mark and with `\n` for each line end. */
export function decodeText(bytes: Buffer, path: string, warn: Warn): string {
  if (isLfsPointer(bytes)) warn(lfsWarning(path));
  const text = decode(bytes, path, warn);
  // Engines that do not know the mark add a second one; DOS engines end a file with Ctrl-Z.
  let start = 0;
  while (text.charCodeAt(start) === 0xfeff) start++;
  return withLineFeeds(text.slice(start, text.endsWith("\x1a") ? -1 : undefined));
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}

function decode(bytes: Buffer, path: string, warn: Warn): string {
  const hasNul = bytes.includes(0);
  if (!hasNul && isUtf8(bytes)) return bytes.toString("utf8");
  const order = markedByteOrder(bytes) ?? (hasNul ? likelyByteOrder(bytes) : undefined);
  if (order) return decodeUtf16(bytes, order, path);
  if (hasNul) throw notText(path);
  const charset = /\.po$/i.test(path) ? declaredCharset(bytes.toString("latin1")) : undefined;
  return charset === undefined ? decodeLegacy(bytes, path, warn) : decodeAs(charset, bytes, path);
}

function notText(path: string): SiteError {
  const message = "the file holds NUL bytes, so it is not text, or is in an encoding such as UTF-32";
  return new SiteError({ message, path, notes: [SAVE_AS_UTF8] });
}

function markedByteOrder(bytes: Buffer): "le" | "be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "be" : undefined;
}

/**
 * Text in any script has spaces or line ends. In UTF-16 their bytes have a NUL beside them, always on the same side;
 * in a file with a stray NUL, most do not.
 */
function likelyByteOrder(bytes: Buffer): "le" | "be" | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const isGap = (byte = 0): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d;
  const gaps = { le: 0, be: 0, all: 0 };
  const nuls = { le: 0, be: 0 };
  for (let index = 0; index < bytes.length; index += 2) {
    const [first, second] = [bytes[index], bytes[index + 1]];
    gaps.all += Number(isGap(first)) + Number(isGap(second));
    if (first !== 0 && second !== 0) continue;
    const order = second === 0 ? "le" : "be";
    nuls[order]++;
    if (isGap(first) || isGap(second)) gaps[order]++;
  }
  const fits = (order: "le" | "be"): boolean =>
    nuls[order] * 2 === bytes.length || (gaps[order] * 2 > gaps.all && (nuls[order] > 1 || !isUtf8(bytes)));
  return (["le", "be"] as const).find(fits);
}

function decodeUtf16(bytes: Buffer, order: "le" | "be", path: string): string {
  let text: string;
  try {
    text = new TextDecoder(`utf-16${order}`, { fatal: true }).decode(bytes);
  } catch {
    throw new SiteError({ message: "the file looks like UTF-16, but is damaged", path, notes: [SAVE_AS_UTF8] });
  }
  if (text.includes("\0")) throw notText(path);
  return text;
}

// These two are matched against text in which each character is one byte.
const UTF8_CHARACTER_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Bytes that Windows-1252 lacks, or more accented letters in a row than a Western word has. */
const OTHER_CODE_PAGE = /[\x81\x8d\x8f\x90\x9d]|([\xa1-\xff])(?!\1)[\xa1-\xff]{4}/;

/** Reads a file that is not UTF-8 as Windows-1252, unless that would plainly garble it. */
function decodeLegacy(bytes: Buffer, path: string, warn: Warn): string {
  const raw = withLineFeeds(bytes.toString("latin1"));
  const { characters, strays, firstStray } = countUtf8(raw);
  if (characters >= strays || raw.startsWith("\xef\xbb\xbf")) {
    const text = Buffer.from(raw, "latin1").toString("utf8");
    const message = "the file is UTF-8, but a character here is damaged or in another encoding; type it again";
    throw new SiteError(encodingFault(path, text, Math.max(0, text.indexOf("\ufffd")), message));
  }
  const text = withLineFeeds(decodeAs("windows-1252", bytes, path));
  const foreign = raw.search(OTHER_CODE_PAGE);
  if (foreign >= 0) {
    const message = "the file's encoding is not UTF-8, UTF-16 or Windows-1252, so its text would be garbled";
    throw new SiteError(encodingFault(path, text, foreign, message));
  }
  warn(encodingFault(path, text, firstStray, "the file is not UTF-8, so it was read as Windows-1252"));
  return text;
}

function countUtf8(raw: string): { characters: number; strays: number; firstStray: number } {
  const counts = { characters: 0, strays: 0, firstStray: 0 };
  for (const match of raw.matchAll(UTF8_CHARACTER_OR_STRAY)) {
    if (match[0].length > 1) counts.characters++;
    else if (counts.strays++ === 0) counts.firstStray = match.index;
  }
  return counts;
}

function encodingFault(path: string, text: string, offset: number, message: string): Diagnostic {
  return new Source(path, text).diagnostic(offset, message, SAVE_AS_UTF8);
}
