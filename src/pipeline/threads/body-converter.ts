import type { MarkdownIt } from "markdown-it";
import type { Additions, Converted } from "../../markdown/converted.js";
import { convertMarkdown } from "../../markdown/converter.js";
import { parseContentName } from "../../site/content-name.js";
import { type BodyText, lineInFile, placeInFile, readBody } from "../../sources/body-text.js";
import { type Diagnostic, SiteError, diagnosticOf } from "../../sources/diagnostic.js";
import type { SourceFile } from "../../sources/walk.js";
import type { PackWriter } from "../cache/body-pack.js";
import { packBody } from "../cache/packed-body.js";
import type { BodyRecord } from "../cache/page-record.js";

export interface ConversionTask extends Pick<Additions, "hooks"> {
  readonly source: SourceFile;
  /** The digest of the file when its front matter was read. */
  readonly hash: number;
  /** Without it, the file is read again. */
  readonly text: BodyText | undefined;
}

/** `wasSavedSince` says that the body is from a later version of the file than the task's. */
export type ConversionResult =
  | { readonly body: BodyRecord; readonly wasSavedSince: boolean }
  | { readonly fault: Diagnostic };

/** Converts Markdown bodies and puts them in a pack. Each thread has one. */
export class BodyConverter {
  /**
   * @param hasPlugins Whether plugins have changed the Markdown.
   * @param languages The site's, with the main one first.
   */
  constructor(
    private readonly markdown: () => MarkdownIt,
    private readonly hasPlugins: boolean,
    private readonly languages: readonly string[],
    readonly pack: PackWriter,
  ) {}

  /** Converts all the bodies before storing any, which keeps each step's code in the processor's cache. */
  convertAll(tasks: readonly ConversionTask[]): ConversionResult[] {
    const results = tasks
      .map((task) => this.attempt(task))
      .map((outcome) =>
        "fault" in outcome ? outcome : { body: this.store(outcome.converted), wasSavedSince: outcome.wasSavedSince },
      );
    this.pack.flush();
    return results;
  }

  convert({ name, path }: SourceFile, body: BodyText, additions: Additions): Converted {
    const { text, firstLine } = body;
    const language = parseContentName(name, this.languages).language ?? this.languages[0];
    const place = (diagnostic: Diagnostic): Diagnostic =>
      diagnostic.line === undefined ? diagnostic : placeInFile(diagnostic, body, diagnostic.line - firstLine);
    try {
      const converted = convertMarkdown(
        this.markdown(),
        text,
        { path, firstLine, startsInSnippet: body.origins?.[0]?.snippet !== undefined, language, ...additions },
        this.hasPlugins,
      );
      if (body.origins === undefined) return converted;
      const links = converted.links.map(({ href, line }) => ({ href, line: lineInFile(body, line - firstLine) }));
      return { ...converted, links, warnings: converted.warnings.map(place) };
    } catch (error) {
      // A plugin's rule may throw anything.
      throw new SiteError(place(diagnosticOf(error, path)));
    }
  }

  store(converted: Converted): BodyRecord {
    return packBody(converted, this.pack);
  }

  private attempt(task: ConversionTask): { converted: Converted; wasSavedSince: boolean } | { fault: Diagnostic } {
    const { source, hooks } = task;
    try {
      if (task.text !== undefined)
        return { converted: this.convert(source, task.text, { hooks }), wasSavedSince: false };
      const text = readBody(source);
      return { converted: this.convert(source, text, { hooks }), wasSavedSince: text.hash !== task.hash };
    } catch (error) {
      if (error instanceof SiteError) return { fault: error.diagnostic };
      throw error;
    }
  }
}
