import { decodeText, readBytes } from "./decode.js";
import { digestBytes } from "./digest.js";
import { findFrontMatter } from "./fences.js";
import { Source, countLineEnds } from "./source.js";
import type { SourceFile } from "./walk.js";

/** A page's file below its front matter. */
export interface BodyText {
  readonly text: string;
  readonly firstLine: number;
}

/** The file's text below its front matter, as it is now. Its warnings were given when the front matter was read. */
export function readBody({ file, path }: SourceFile): BodyText & { readonly hash: number } {
  const ignore = (): void => {};
  const bytes = readBytes(file, path);
  const text = decodeText(bytes, path, ignore);
  const start = findFrontMatter(new Source(path, text), ignore)?.bodyStart ?? 0;
  return { text: text.slice(start), firstLine: countLineEnds(text, start) + 1, hash: digestBytes(bytes) };
}
