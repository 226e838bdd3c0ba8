import { crc32 } from "node:zlib";
import type { Converted, TocEntry } from "../../markdown/converted.js";
import { listLinks } from "../../markdown/html/links.js";
import { countIdeographs, countWords } from "../../markdown/html/word-count.js";
import { isFromRoot } from "../../site/links.js";
import type { BodyFacts, StoredBody } from "../../templating/snapshot.js";
import type { PackReader, PackWriter } from "./body-pack.js";
import type { BodyRecord } from "./page-record.js";

interface PackedFacts extends BodyFacts {
  /** In bytes from the start of the entry. */
  readonly starts: readonly [toc: number, html: number];
}

/** An entry holds the summary, then the contents as JSON, then the HTML. */
export function packBody({ html, summary, toc, links, heading, warnings }: Converted, pack: PackWriter): BodyRecord {
  const tocJson = JSON.stringify(toc);
  const entry = pack.append(summary, tocJson, html);
  const [, , length, checksum] = entry;
  const [summaryBytes, tocBytes] = [Buffer.byteLength(summary), Buffer.byteLength(tocJson)];
  const dependent = links.filter(({ href }) => !isFromRoot(href));
  const summaryLinks = listLinks(summary);
  const facts: PackedFacts = {
    starts: [summaryBytes, summaryBytes + tocBytes],
    digests: [digestOf(checksum, length), digestOf(crc32(summary), summaryBytes), digestOf(crc32(tocJson), tocBytes)],
    heading,
    links: dependent.length > 0 ? dependent : undefined,
    hasLinksFromRoot: dependent.length < links.length || undefined,
    summaryLinks: summaryLinks.length > 0 ? summaryLinks : undefined,
    warnings: warnings.length > 0 ? warnings : undefined,
    ideographs: countIdeographs(html) || undefined,
  };
  return { entry, facts: JSON.stringify(facts), parsedFacts: undefined, words: undefined };
}

/** A checksum and a length stand for a text, which spares hashing every body a second time. */
function digestOf(checksum: number, length: number): number {
  return checksum * 2 ** 16 + (length % 2 ** 16);
}

export function factsOf(record: BodyRecord): PackedFacts {
  return (record.parsedFacts ??= JSON.parse(record.facts)) as PackedFacts;
}

/** One converted body, read from its pack entry each time that it is asked for. */
export class PackedBody implements StoredBody {
  readonly facts: PackedFacts;

  /** @param convertAgain For an entry that is gone or damaged. */
  constructor(
    private readonly record: BodyRecord,
    private readonly packs: PackReader,
    private readonly convertAgain: () => Converted,
    private readonly onRecordChange: () => void,
  ) {
    this.facts = factsOf(record);
  }

  html(): string {
    return this.read(this.facts.starts[1]) ?? this.convertAgain().html;
  }

  summary(): string {
    return this.read(0, this.facts.starts[0]) ?? this.convertAgain().summary;
  }

  toc(): readonly TocEntry[] {
    const json = this.read(...this.facts.starts);
    return json === undefined ? this.convertAgain().toc : (JSON.parse(json) as TocEntry[]);
  }

  wordCount(): number {
    const { record } = this;
    if (record.words !== undefined) return record.words;
    const html = this.read(this.facts.starts[1]);
    // The file may have changed since the record was made.
    if (html === undefined) return countWords(this.convertAgain().html);
    this.onRecordChange();
    return (record.words = countWords(html));
  }

  private read(start: number, end?: number): string | undefined {
    return this.packs.read(this.record.entry)?.toString("utf8", start, end);
  }
}
