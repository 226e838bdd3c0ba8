import { type Diagnostic, SiteError } from "./diagnostic.js";

/** Text from a file, which can turn an offset into a diagnostic. Lines are counted only when something is wrong. */
export class Source {
  constructor(
    readonly path: string,
    readonly text: string,
    /** The line of the file on which `text` starts. */
    readonly firstLine = 1,
  ) {}

  diagnostic(offset: number, message: string, note?: string): Diagnostic {
    const start = this.lineStart(offset);
    return {
      message,
      path: this.path,
      line: this.firstLine + countLineEnds(this.text, start),
      column: offset - start + 1,
      excerpt: this.lineAt(offset),
      ...(note !== undefined && { notes: [note] }),
    };
  }

  error(offset: number, message: string, note?: string): SiteError {
    return new SiteError(this.diagnostic(offset, message, note));
  }

  /** The whole line that holds `offset`. */
  lineAt(offset: number): string {
    return this.text.slice(this.lineStart(offset), lineEnd(this.text, offset));
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }
}

/** A whole file of data or settings. One that was pasted from a chat or a README may still have its code fence. */
export function dataSource(path: string, text: string): Source {
  const source = new Source(path, text);
  if (!/^\s*```/.test(text)) return source;
  throw source.error(
    text.indexOf("`"),
    "the file is inside a Markdown code fence; remove the lines that start with ```",
  );
}

/** The offset of the end of the line that holds `offset`. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** How many lines end before `offset`. */
export function countLineEnds(text: string, offset = text.length): number {
  let count = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) count++;
  return count;
}
