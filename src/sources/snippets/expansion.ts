import type { BodyText, LineOrigin } from "../body-text.js";
import type { Warn } from "../diagnostic.js";
import { type NumberedLine, numberedLines, select, splitSelector, withoutPartMarker } from "./selection.js";

/** With a name in quotes it includes that file, and alone it starts or ends a list of files. */
const MARKER_LINE = /^([ \t>]*)(;*)-+8<-+(?:[ \t]+(?:"(.+)"|'(.+)'))?$/;
const BARE_FENCE = /^[ \t>]*(?:```+|~~~+)[ \t]*$/;
const MOST_CHARACTERS = 10e6;
/** What an inclusion counts for, so that a flood of empty ones ends too. */
const CHARACTERS_PER_SNIPPET = 100;
const MOST_LEVELS = 100;

export interface Snippet {
  /** From the site's folder. */
  readonly path: string;
  readonly lines: readonly NumberedLine[];
}

/** Gives the file of that name, or the reason why not. */
export type FindSnippet = (name: string) => Snippet | string;

/** A line that asks for a snippet. */
interface Request extends NumberedLine {
  readonly path: string;
  readonly written: string;
}

class TooMuch extends Error {}

/** Puts files in place of the lines that name them, as PyMdown does. A line that cannot be obeyed stays, with a warning. */
export class SnippetExpansion {
  private readonly texts: string[] = [];
  private readonly origins: LineOrigin[] = [];
  /** The files, each with its selector, that are being read. */
  private readonly open = new Set<string>();
  private room = MOST_CHARACTERS;
  private pageLine = 0;
  /** How many of the last lines are only the line ends that files close with. */
  private spareLines = 0;

  constructor(
    private readonly path: string,
    private readonly find: FindSnippet,
    private readonly warn: Warn,
    /** Whether such a line goes instead, as it does in MkDocs. */
    private readonly dropsFailed: boolean = false,
  ) {}

  /** @param appended The names of files that go below the text. */
  expand({ text, firstLine }: BodyText, appended: readonly string[]): BodyText {
    this.open.add(`${this.path}:`);
    this.read({ path: this.path, lines: numberedLines(text, firstLine) }, "");
    for (const written of appended) {
      this.add("", { path: this.path, line: this.pageLine });
      const fault = this.includeInPage(written, "");
      if (fault !== undefined) this.warn({ message: `the snippet "${written}", which ends every page, ${fault}` });
    }
    return { text: this.texts.join("\n"), firstLine, origins: this.origins };
  }

  private get isInPage(): boolean {
    return this.open.size === 1;
  }

  private read({ path, lines }: Snippet, indent: string): void {
    let isInList = false;
    for (const [index, { text, line }] of lines.entries()) {
      if (this.isInPage) this.pageLine = line;
      else this.spend(indent.length + text.length + 1);
      const [marker, space = "", escape, double, single] = MARKER_LINE.exec(text) ?? [];
      const name = double ?? single;
      if (escape) this.add(indent + text.replace(";", ""), { path, line });
      else if (name !== undefined) this.obey({ path, line, text, written: name.trim() }, indent, space);
      else if (marker !== undefined && !space.includes(">")) isInList = !isInList;
      else if (isInList && text.trim() !== "") {
        this.obey({ path, line, text, written: text.trim() }, indent, text.slice(0, text.search(/\S/)));
      } else if (text === "" && index === lines.length - 1 && !this.isInPage) {
        const { spareLines } = this;
        this.add(indent, { path, line });
        this.spareLines = spareLines + 1;
      } else {
        const shown = withoutPartMarker(text);
        if (shown !== undefined) this.add(indent + shown, { path, line });
      }
    }
  }

  private obey({ path, line, text, written }: Request, outer: string, own: string): void {
    if (written.startsWith(";")) return;
    const indent = outer + own.replaceAll("\t", "    ");
    const fault = this.isInPage ? this.includeInPage(written, indent) : this.include(written, indent);
    if (fault === undefined) return;
    this.warn({ message: `the snippet "${written}" ${fault}`, path, line, excerpt: text });
    if (!this.dropsFailed) this.add(outer + text, { path, line });
  }

  private includeInPage(written: string, indent: string): string | undefined {
    const before = this.texts.length;
    try {
      return this.include(written, indent);
    } catch (error) {
      if (!(error instanceof TooMuch)) throw error;
      this.texts.length = this.origins.length = Math.min(before, this.texts.length);
      return `is too much: a page may include ${MOST_CHARACTERS / 1e6} million characters, ${MOST_LEVELS} files deep`;
    }
  }

  /** Says what is wrong, if anything. */
  private include(written: string, indent: string): string | undefined {
    const [name, selector] = splitSelector(written);
    this.spend(CHARACTERS_PER_SNIPPET);
    const snippet = this.find(name);
    if (typeof snippet === "string") return snippet;
    const key = `${snippet.path}:${selector}`;
    if (this.open.has(key)) return "includes itself";
    if (this.open.size > MOST_LEVELS) throw new TooMuch();
    this.spend(snippet.lines.length);
    const lines = select(snippet.lines, selector);
    if (typeof lines === "string") return lines;
    this.open.add(key);
    try {
      this.read({ path: snippet.path, lines }, indent);
    } finally {
      this.open.delete(key);
    }
    return undefined;
  }

  private spend(characters: number): void {
    if ((this.room -= characters) < 0) throw new TooMuch();
  }

  private add(text: string, { path, line }: { path: string; line: number }): void {
    // The end of a file parts it from the next paragraph, but is no line of code.
    if (this.spareLines > 0 && BARE_FENCE.test(text)) this.texts.length = this.origins.length -= this.spareLines;
    this.spareLines = 0;
    this.texts.push(text);
    this.origins.push({ line: this.pageLine, snippet: this.isInPage ? undefined : { path, line } });
  }
}
