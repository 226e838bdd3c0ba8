import { decodeText, readBytes } from "./decode.js";
import type { Diagnostic } from "./diagnostic.js";
import { digestBytes } from "./digest.js";
import { findFrontMatter } from "./fences.js";
import { Source, countLineEnds } from "./source.js";
import type { SourceFile } from "./walk.js";

/** A page's file below its front matter. */
export interface BodyText {
  readonly text: string;
  readonly firstLine: number;
  /** One for each line, if snippets have been filled in. */
  readonly origins?: readonly LineOrigin[];
}

export interface LineOrigin {
  /** In the page's file. For a line of a snippet, it is the one that includes it. */
  readonly line: number;
  readonly snippet?: { readonly path: string; readonly line: number };
}

/** The line in the page's file, for one of the text that counts from 0. */
export function lineInFile({ firstLine, origins }: BodyText, index: number): number {
  return origins?.[index]?.line ?? firstLine + index;
}

/** Moves a message about a line of the text, counted from 0, to its place in the page's file. */
export function placeInFile(diagnostic: Diagnostic, body: BodyText, index: number): Diagnostic {
  const snippet = body.origins?.[index]?.snippet;
  const notes = snippet && [`in the snippet ${snippet.path}:${snippet.line}`, ...(diagnostic.notes ?? [])];
  return { ...diagnostic, line: lineInFile(body, index), ...(notes && { notes }) };
}

/** The file's text below its front matter, as it is now. Its warnings were given when the front matter was read. */
export function readBody({ file, path }: SourceFile): BodyText & { readonly hash: number } {
  const ignore = (): void => {};
  const bytes = readBytes(file, path);
  const text = decodeText(bytes, path, ignore);
  const start = findFrontMatter(new Source(path, text), ignore)?.bodyStart ?? 0;
  return { text: text.slice(start), firstLine: countLineEnds(text, start) + 1, hash: digestBytes(bytes) };
}
