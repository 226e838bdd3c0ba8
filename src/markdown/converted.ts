import type { Diagnostic } from "../sources/diagnostic.js";

export interface TocEntry {
  readonly id: string;
  /** Plain text. */
  readonly title: string;
  readonly level: number;
  readonly children: TocEntry[];
}

export interface FirstHeading {
  /** Plain text. */
  readonly text: string;
  readonly level: number;
  /** Whether nothing visible comes before it. */
  readonly leading: boolean;
}

export interface LocalLink {
  /** The URL as `rewriteLinks` passes it. */
  readonly href: string;
  /** The line in the file. */
  readonly line: number;
}

/** All that a Markdown body gives. */
export interface Converted {
  readonly html: string;
  readonly summary: string;
  readonly toc: TocEntry[];
  readonly heading?: FirstHeading;
  /** Every link and image that has no scheme or host and is more than a fragment. */
  readonly links: LocalLink[];
  readonly warnings: Diagnostic[];
}

export type HookKind = "image" | "link" | "heading" | "code";

/** A text that the `markdown` filter converted while a page's Jinja ran. */
export interface Embedded {
  readonly source: string;
  readonly html: string;
}

/** What the site's templates add to a conversion. */
export interface Additions {
  /** The kinds of element to wrap for a hook. */
  readonly hooks?: readonly HookKind[];
  /** Present if the text may have the marks of shortcodes, which refer to these. */
  readonly embedded?: readonly Embedded[];
}

/** Where a Markdown text comes from. */
export interface Origin extends Additions {
  /** A text that a template converts has no file. */
  readonly path?: string;
  readonly firstLine: number;
  /** Whether the first line is another file's. */
  readonly startsInSnippet?: boolean;
  /** That of the page, for titles and quotation marks. English if there is none. */
  readonly language?: string;
}
