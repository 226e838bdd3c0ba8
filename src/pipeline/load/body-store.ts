import type { Converted } from "../../markdown/converted.js";
import type { Page } from "../../site/page.js";
import { type BodyText, readBody } from "../../sources/body-text.js";
import { digestText } from "../../sources/digest.js";
import type { SourceFile } from "../../sources/walk.js";
import type { BodyStore, RenderedText, StoredBody } from "../../templating/snapshot.js";
import type { ReadLog } from "../../tracking/read-log.js";
import type { PackReader } from "../cache/body-pack.js";
import { PackedBody } from "../cache/packed-body.js";
import type { SourceRecords } from "../cache/source-records.js";
import type { BodyConverter } from "../threads/body-converter.js";
import type { LoadedPages } from "./pages.js";

const NO_BODY: StoredBody = {
  facts: { digests: [0, 0, 0] },
  html: () => "",
  summary: () => "",
  toc: () => [],
  wordCount: () => 0,
};

/** Reads converted bodies from the cache's packs when a template asks, so that they need not all be in memory. */
export class PackedBodies implements BodyStore {
  private readonly opened = new Map<Page, StoredBody>();
  private lastText: (BodyText & { readonly source: SourceFile; readonly hash: number }) | undefined;

  constructor(
    private readonly pages: LoadedPages,
    private readonly sources: SourceRecords,
    private readonly converter: BodyConverter,
    private readonly packs: PackReader,
    private readonly log: ReadLog,
  ) {}

  get hasHooks(): boolean {
    return this.pages.inputs.hooks !== undefined;
  }

  converted(page: Page): StoredBody {
    let body = this.opened.get(page);
    if (body === undefined) this.opened.set(page, (body = this.open(page)));
    return body;
  }

  convertRendered(page: Page, text: RenderedText): StoredBody {
    const { converter, sources } = this;
    const { hooks } = this.pages.inputs;
    const hash = digestText(JSON.stringify([text, hooks]));
    const convert = (): Converted => converter.convert(this.fileOf(page), text, { hooks, embedded: text.embedded });
    let record = sources.renderedBodies.get(page.id);
    if (record?.hash !== hash || this.packs.read(record.body.entry) === undefined) {
      sources.renderedBodies.set(page.id, (record = { hash, body: converter.store(convert()) }));
      converter.pack.flush();
    }
    return new PackedBody(record.body, this.packs, convert, () => sources.renderedBodies.touch(page.id));
  }

  text(page: Page): BodyText {
    const source = this.fileOf(page);
    if (this.pages.broken.has(source.name)) return { text: "", firstLine: 1 };
    if (this.lastText?.source !== source) {
      const { hash, ...body } = readBody(source);
      const isMarkdown = page.source?.format === "markdown";
      this.lastText = { ...(isMarkdown ? this.pages.inputs.expand(source.path, body) : body), hash, source };
    }
    if (this.lastText.hash !== this.pages.recordOf(source.name).hash) {
      // The file was saved during this build, so no recorded answer describes what the render saw.
      const { log } = this;
      log.read(log.subject("lookup", "volatile"), source.path);
    }
    return this.lastText;
  }

  digest(page: Page): number | undefined {
    return page.source && this.pages.digestOfText(page.source.name);
  }

  private fileOf(page: Page): SourceFile {
    return this.pages.files.get(page.source?.name ?? "") as SourceFile;
  }

  private open(page: Page): StoredBody {
    const name = page.source?.name ?? "";
    const { converter, sources, packs } = this;
    this.pages.conversions.complete(name);
    const record = this.pages.recordOf(name);
    if (record.body === undefined) return NO_BODY;
    const convertAgain = (): Converted => {
      const converted = converter.convert(this.fileOf(page), this.text(page), { hooks: record.inputs?.hooks });
      if (this.lastText?.hash === record.hash) sources.pages.set(name, { ...record, body: converter.store(converted) });
      converter.pack.flush();
      return converted;
    };
    return new PackedBody(record.body, packs, convertAgain, () => sources.pages.touch(name));
  }
}
