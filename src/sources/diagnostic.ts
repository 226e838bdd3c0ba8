/** A fault or warning about a site, in the form that the terminal, `--json` and the browser overlay all show. */
export interface Diagnostic {
  readonly message: string;
  /** The file, relative to the site, with `/` between folders. */
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
  /** The text of that line. */
  readonly excerpt?: string;
  /** Further lines: the page being built, the chain of templates, what to do. */
  readonly notes?: readonly string[];
}

export type Warn = (warning: Diagnostic) => void;

/** A fault in the user's site, as opposed to a bug in this program. */
export class SiteError extends Error {
  override readonly name = "SiteError";

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** A diagnostic at a 1-based position in `text`, the contents of `path`. */
export function diagnosticAt(path: string, text: string, line: number, column: number, message: string): Diagnostic {
  return { message, path, line, column, excerpt: text.split("\n", line)[line - 1] };
}

/** The diagnostic for anything thrown while working on the file at `path`. */
export function diagnosticOf(error: unknown, path?: string): Diagnostic {
  return error instanceof SiteError ? error.diagnostic : { message: messageOf(error), path };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
