import { decodeText, readBytes } from "../../sources/decode.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import { type Diagnostic, SiteError, type Warn } from "../../sources/diagnostic.js";
import { digestBytes } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";

export interface Parsed<T> {
  readonly hash: number;
  /** A file that could not be read stands as its fault. */
  readonly value: T | SiteError;
}

/** Parses files of one kind, and remembers the results for as long as a server runs and the files stay the same. */
export class ParsedFiles<T> {
  private readonly known = new Map<string, Parsed<T> & { readonly warnings: readonly Diagnostic[] }>();

  constructor(
    private readonly parse: (text: string, path: string, warn: Warn) => T,
    private readonly decode: typeof decodeText = decodeText,
  ) {}

  read({ file, path }: SourceFile, diagnostics: Diagnostics): Parsed<T> {
    try {
      const bytes = readBytes(file, path);
      const hash = digestBytes(bytes);
      let parsed = this.known.get(path);
      if (parsed?.hash !== hash) {
        const warnings: Diagnostic[] = [];
        const warn: Warn = (warning) => void warnings.push(warning);
        this.known.set(
          path,
          (parsed = { hash, value: this.parse(this.decode(bytes, path, warn), path, warn), warnings }),
        );
      }
      parsed.warnings.forEach(diagnostics.warn);
      return parsed;
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      diagnostics.fail(error.diagnostic);
      return { hash: 0, value: error };
    }
  }
}
