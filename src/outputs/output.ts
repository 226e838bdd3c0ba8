import type { Page } from "../site/page.js";
import type { SourceFile } from "../sources/walk.js";

/** One file of the built site, and how to make it. */
export type Output = PageOutput | FeedOutput | StylesheetOutput | TextOutput | CopyOutput;

interface Planned {
  /** Within the output folder. */
  readonly path: string;
}

export interface PageOutput extends Planned {
  readonly kind: "page";
  readonly page: Page;
  /** Undefined if the page's own file is the whole template. */
  readonly layout: string | undefined;
  /** Which page of the listing. */
  readonly number: number;
}

export interface FeedOutput extends Planned {
  readonly kind: "feed";
  readonly page: Page;
}

export interface StylesheetOutput extends Planned {
  readonly kind: "stylesheet";
  readonly file: SourceFile;
}

/** A redirect to `page`, or without one a sitemap: cheaper to make than to keep track of. */
export interface TextOutput extends Planned {
  readonly kind: "text";
  readonly page: Page | undefined;
  readonly text: string;
}

export interface CopyOutput extends Planned {
  readonly kind: "copy";
  readonly file: SourceFile;
}

/** Where an output comes from, as messages name it. */
export function describeOutput(output: Output): string {
  switch (output.kind) {
    case "page":
      return output.number === 1 ? output.page.label : `page ${output.number} of ${output.page.label}`;
    case "feed":
      return `the feed of ${output.page.label}`;
    case "text":
      return output.page === undefined ? "the sitemap" : `an alias of ${output.page.label}`;
    default:
      return output.file.path;
  }
}

/** The source file that is to blame for an output, if it has one. */
export function sourcePathOf(output: Output): string | undefined {
  if ("file" in output) return output.file.path;
  return output.page?.path;
}
