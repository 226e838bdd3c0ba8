import type { Diagnostic } from "../sources/diagnostic.js";

export interface BuildOptions {
  /** The output folder, from the working folder. By default it is the one that the configuration names. */
  readonly output?: string;
  /** In place of the configuration's `base_url`. */
  readonly baseUrl?: string;
  /** Include drafts. */
  readonly drafts?: boolean;
  /** Include pages dated after now. */
  readonly future?: boolean;
  /** Ignore the cache. */
  readonly force?: boolean;
  /** Count warnings as failure. */
  readonly strict?: boolean;
  /** Fill in the report's `reasons`. */
  readonly explain?: boolean;
  /** The most threads to use, this one included. By default, one for each core. */
  readonly threads?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  /** `waiting` is for another build of the same site. */
  readonly step: "waiting" | "reading" | "rendering" | "images" | "search";
  readonly done: number;
  readonly total: number;
}

export type ReportProgress = (step: Progress["step"], done: number, total: number) => void;

/** What a build did. Paths are within the output folder, and sorted. */
export interface BuildReport {
  /** False if there are errors, or warnings under `strict`. */
  readonly ok: boolean;
  /** The outputs that were generated again. Files that are only copied are not among them. */
  readonly rendered: readonly string[];
  /** The outputs whose bytes changed. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly errors: readonly Diagnostic[];
  /** With `explain`: why each output was rendered, in words. */
  readonly reasons?: Readonly<Record<string, string>>;
  /** The output folder, as an absolute path; undefined if the configuration could not be read. */
  readonly output: string | undefined;
  readonly counts: {
    /** The files that the site consists of, whether or not they changed. */
    readonly outputs: number;
    /** Those of them that are pages. */
    readonly pages: number;
    /** The drafts that were left out. */
    readonly drafts: number;
    /** The pages that were left out because their date has yet to come. */
    readonly future: number;
  };
}
