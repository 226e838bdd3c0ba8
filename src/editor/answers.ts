// What the analysis finds, in the protocol's terms.
import { pathToFileURL } from "node:url";
import * as protocol from "vscode-languageserver";
import type { CheckedTemplate } from "../check/templates/checked-template.js";
import type { Diagnostic } from "../sources/diagnostic.js";
import type { Analysis } from "./analysis.js";
import type { Candidate } from "./candidate.js";
import { candidatesAt } from "./candidates.js";
import { Cursor } from "./cursor.js";

const { CompletionItemKind, Range } = protocol;

const KINDS: Readonly<Record<Candidate["kind"], protocol.CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  function: CompletionItemKind.Function,
  parameter: CompletionItemKind.Property,
  block: CompletionItemKind.Module,
  template: CompletionItemKind.File,
  tag: CompletionItemKind.Keyword,
};

/** A word in a template, and what is known of it. */
export class Spot {
  private constructor(
    private readonly analysis: Analysis,
    private readonly word: string,
    private readonly range: protocol.Range,
    private readonly candidates: readonly Candidate[],
  ) {}

  /** Undefined outside the template's tags. */
  static at(template: CheckedTemplate, { line, character }: protocol.Position, analysis: Analysis): Spot | undefined {
    const { text, source = text, firstLine } = template.file;
    const lines = source.split("\n");
    const index = line + 1 - firstLine;
    if (lines[index] === undefined) return undefined;
    const lineStart = lines.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0);
    const cursor = Cursor.at(source, lineStart + Math.min(character, lines[index].length));
    if (cursor === undefined) return undefined;
    const range = Range.create(line, cursor.start - lineStart, line, cursor.end - lineStart);
    return new Spot(analysis, cursor.word, range, candidatesAt(cursor, template, analysis));
  }

  /** @param end The cursor: what follows it stays, as editors have it. */
  completions(end: protocol.Position): protocol.CompletionItem[] {
    return this.candidates.map(({ name, kind, detail, documentation }, index) => ({
      label: name,
      kind: KINDS[kind],
      detail,
      documentation,
      sortText: String(index).padStart(6, "0"),
      textEdit: { newText: name, range: kind === "template" ? this.range : { start: this.range.start, end } },
    }));
  }

  hover(): protocol.Hover | null {
    const { name, kind, detail, documentation = "" } = this.meant ?? {};
    const isValue = kind === "field" || kind === "variable";
    if (detail === undefined) return null;
    const head = isValue ? `${name}: ${detail}` : detail;
    // As an indented block, in which no text of the site's can be taken for Markdown.
    const value = `${head}\n\n${documentation}`.trim().replace(/^/gm, "    ");
    return { contents: { kind: "markdown", value }, range: this.range };
  }

  definition(): protocol.Location | null {
    const origin = this.meant?.origin;
    if (origin === undefined) return null;
    const { template, node = { lineno: 1, column: 1 } } = origin;
    const start = { line: template.lineOf(node) - 1, character: Math.max(0, node.column - 1) };
    return { uri: pathToFileURL(this.analysis.fileOf(template.file.path)).href, range: { start, end: start } };
  }

  private get meant(): Candidate | undefined {
    return this.candidates.find(({ name }) => name === this.word);
  }
}

export function toProtocol(diagnostic: Diagnostic, severity: protocol.DiagnosticSeverity): protocol.Diagnostic {
  const { line = 1, column = 1, excerpt = "", message, notes = [] } = diagnostic;
  const rest = excerpt.slice(column - 1);
  const marked = /^(?:[\p{L}\p{N}_]+|"[^"]*"|'[^']*')/u.exec(rest)?.[0] ?? rest;
  const range = Range.create(line - 1, column - 1, line - 1, column - 1 + marked.length);
  return { range, severity, source: "ssg", message: [message, ...notes].join("\n") };
}
