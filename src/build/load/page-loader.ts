import type { MarkdownIt } from "markdown-it";
import type { Converted } from "../../markdown/converted.js";
import { convertMarkdown } from "../../markdown/converter.js";
import { listLinks } from "../../markdown/links.js";
import type { BodyFacts, BodyText } from "../../render/inputs.js";
import type { PluginFiles } from "../../render/plugins/plugin-files.js";
import { formatOf, isDatedByName } from "../../site/content-name.js";
import { decodeText, readBytes, readWithStats } from "../../sources/decode.js";
import { type Diagnostic, SiteError, type Warn, diagnosticOf } from "../../sources/diagnostic.js";
import { digestBytes, digestText } from "../../sources/digest.js";
import { parsePage } from "../../sources/front-matter.js";
import type { SourceFile } from "../../sources/walk.js";
import type { PackEntry, PackWriter } from "../cache/body-pack.js";
import type { BodyRecord, FileRecord, PageRecord } from "../cache/source-records.js";
import { settledStampOf } from "../cache/stamp.js";

const EXTENDS_TAG = /\{%[-+]?\s*extends\b/;

export interface PageTask extends SourceFile {
  /** The digest of the file when it was last loaded. */
  readonly knownHash?: number;
}

/** `sameAt` is the new stamp of a file whose contents turned out not to have changed. */
export type PageResult = PageRecord | { readonly sameAt: number } | { readonly fault: Diagnostic };

/** The settings that pages are read with. */
export interface ReadingRules {
  readonly timezone: string;
  readonly taxonomies: readonly string[];
  /** Only if they change the Markdown. */
  readonly plugins: PluginFiles | undefined;
}

interface ParsedFile extends FileRecord {
  readonly task: PageTask;
  readonly page: ReturnType<typeof parsePage>;
  readonly warnings: readonly Diagnostic[];
}

/** Turns the files of pages into records, and puts their converted bodies in a pack. Each thread has one. */
export class PageLoader {
  constructor(
    private readonly rules: ReadingRules,
    private readonly markdown: () => MarkdownIt,
    readonly pack: PackWriter,
  ) {}

  /** Takes all the pages through one step before the next, which keeps each step's code in the processor's cache. */
  load(tasks: readonly PageTask[]): PageResult[] {
    const results: PageResult[] = [];
    const step = <In extends { index: number }, Out>(items: In[], work: (item: In) => Out | undefined): Out[] =>
      items.flatMap((item) => {
        try {
          return work(item) ?? [];
        } catch (error) {
          if (!(error instanceof SiteError)) throw error;
          results[item.index] = { fault: error.diagnostic };
          return [];
        }
      });
    const read = step(
      tasks.map((task, index) => ({ task, index })),
      ({ task, index }) => {
        const readAt = Date.now();
        const { bytes, stats } = readWithStats(task.file, task.path);
        const stamp = settledStampOf(stats, readAt);
        const hash = digestBytes(bytes);
        if (hash !== task.knownHash) return { task, index, stamp, hash, bytes };
        results[index] = { sameAt: stamp };
        return undefined;
      },
    );
    const parsed = step(read, ({ task, index, stamp, hash, bytes }) => {
      const warnings: Diagnostic[] = [];
      const page = this.parse(task, bytes, (warning) => void warnings.push(warning));
      return { task, index, stamp, hash, page, warnings };
    });
    const converted = step(parsed, (file) => {
      const { task, page, index } = file;
      const text = { text: page.body, firstLine: page.bodyLine };
      return { index, file, body: formatOf(task.name) === "markdown" ? this.convert(task.path, text) : undefined };
    });
    for (const { index, file, body } of converted) results[index] = this.recordOf(file, body);
    this.pack.flush();
    return results;
  }

  /** The file's text below its front matter, as it is now. */
  readBody(source: SourceFile): BodyText & { hash: number } {
    const bytes = readBytes(source.file, source.path);
    const { body, bodyLine } = this.parse(source, bytes, () => {});
    return { text: body, firstLine: bodyLine, hash: digestBytes(bytes) };
  }

  convert(path: string, { text, firstLine }: BodyText): Converted {
    try {
      return convertMarkdown(this.markdown(), text, { path, firstLine }, this.rules.plugins !== undefined);
    } catch (error) {
      // A plugin's rule may throw anything.
      throw new SiteError(diagnosticOf(error, path));
    }
  }

  /** An entry is the summary and contents as one line of JSON, and then the HTML. */
  store({ html, summary, toc, wordCount, links }: Converted): BodyRecord {
    const tocJson = JSON.stringify(toc);
    const entry = this.pack.append(`[${JSON.stringify(summary)},${tocJson}]\n${html}`);
    const summaryLinks = listLinks(summary);
    const facts: BodyFacts = {
      digests: [digestOfEntry(entry), digestText(summary), digestText(tocJson)],
      wordCount,
      links: links.length > 0 ? links : undefined,
      summaryLinks: summaryLinks.length > 0 ? summaryLinks : undefined,
    };
    return { entry, facts: JSON.stringify(facts) };
  }

  private recordOf({ task, stamp, hash, page, warnings }: ParsedFile, converted: Converted | undefined): PageRecord {
    const { frontMatter, body } = page;
    const heading = converted?.heading;
    const hasParent = (formatOf(task.name) === "html" && EXTENDS_TAG.test(body)) || undefined;
    return {
      stamp,
      hash,
      head: digestText(JSON.stringify([frontMatter, heading, hasParent])),
      frontMatter,
      heading,
      hasParent,
      body: converted && this.store(converted),
      warnings: warnings.length > 0 ? warnings : undefined,
    };
  }

  private parse({ name, path }: SourceFile, bytes: Buffer, warn: Warn): ReturnType<typeof parsePage> {
    const { timezone, taxonomies } = this.rules;
    return parsePage(
      decodeText(bytes, path, warn),
      path,
      { timezone, taxonomies, datedByName: isDatedByName(name) },
      warn,
    );
  }
}

/** The entry's checksum and length stand for its HTML, which spares hashing every body a second time. */
function digestOfEntry([, , length, checksum]: PackEntry): number {
  return checksum * 2 ** 16 + (length % 2 ** 16);
}
