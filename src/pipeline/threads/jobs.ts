import type { MarkdownIt } from "markdown-it";
import type { Config } from "../../sources/config.js";
import type { PluginFiles } from "../../templating/plugins/plugin-files.js";
import { PackReader, PackWriter } from "../cache/body-pack.js";
import { BodyConverter, type ConversionResult, type ConversionTask } from "./body-converter.js";
import { FileWriter, type WriteRequest, type WriteResult } from "./file-writer.js";

/** All that a thread needs to know to do jobs. It can be sent to a worker. */
export interface JobSettings extends Pick<Config, "markdown" | "jinja"> {
  /** Only if they change the Markdown. */
  readonly plugins: PluginFiles | undefined;
  /** The main one first. */
  readonly languages: readonly string[];
  readonly packFolder: string;
  readonly outputFolder: string;
  readonly isOutputPrivate: boolean;
}

export interface JobTypes {
  convert: { item: ConversionTask; result: ConversionResult };
  write: { item: WriteRequest; result: WriteResult };
}

export type JobKind = keyof JobTypes;
export type Items<Kind extends JobKind> = readonly JobTypes[Kind]["item"][];
export type Results<Kind extends JobKind> = readonly JobTypes[Kind]["result"][];

/** A flag that threads share. The one that takes it does the job. */
export type Claim = Int32Array;

export interface JobMessage {
  readonly kind: JobKind;
  readonly items: Items<JobKind>;
  readonly claim: Claim;
}

export function newClaim(): Claim {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

export function takeClaim(claim: Claim): boolean {
  return Atomics.exchange(claim, 0, 1) === 0;
}

/** Does jobs. The main thread and the workers run the same code, so their number cannot change the output. */
export class JobRunner {
  readonly converter: BodyConverter;
  readonly packs: PackReader;
  private readonly handlers: { [Kind in JobKind]: (items: Items<Kind>) => Results<Kind> };

  constructor(settings: JobSettings, thread: number, markdown: () => MarkdownIt) {
    const converter = new BodyConverter(
      markdown,
      settings.plugins !== undefined,
      settings.languages,
      new PackWriter(settings.packFolder, thread),
    );
    const writer = new FileWriter(settings.outputFolder, thread, settings.isOutputPrivate);
    this.converter = converter;
    this.packs = new PackReader(settings.packFolder);
    this.handlers = {
      convert: (tasks) => converter.convertAll(tasks),
      write: (requests) => requests.map((request) => writer.write(request)),
    };
  }

  run<Kind extends JobKind>(kind: Kind, items: Items<Kind>): Results<Kind> {
    return this.handlers[kind](items);
  }

  close(): void {
    this.converter.pack.close();
    this.packs.close();
  }
}
