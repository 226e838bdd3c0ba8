import type { MarkdownIt } from "markdown-it";
import type { Config } from "../../sources/config.js";
import { PackWriter } from "../cache/body-pack.js";
import { PageLoader, type PageResult, type PageTask, type ReadingRules } from "../load/page-loader.js";
import { FileWriter, type WriteRequest, type WriteResult } from "../output/file-writer.js";

/** All that a thread needs to know to do jobs. It can be sent to a worker. */
export interface JobSetup extends ReadingRules, Pick<Config, "markdown" | "jinja"> {
  readonly packFolder: string;
  readonly outputFolder: string;
}

export interface JobTypes {
  load: { item: PageTask; result: PageResult };
  write: { item: WriteRequest; result: WriteResult };
}

export type JobKind = keyof JobTypes;
export type Items<Kind extends JobKind> = readonly JobTypes[Kind]["item"][];
export type Results<Kind extends JobKind> = readonly JobTypes[Kind]["result"][];

/** Does jobs. The main thread and the workers run the same code, so their number cannot change the output. */
export class JobRunner {
  readonly loader: PageLoader;
  private readonly handlers: { [Kind in JobKind]: (items: Items<Kind>) => Results<Kind> };

  constructor(setup: JobSetup, thread: number, markdown: () => MarkdownIt) {
    const loader = new PageLoader(setup, markdown, new PackWriter(setup.packFolder, thread));
    const writer = new FileWriter(setup.outputFolder, thread);
    this.loader = loader;
    this.handlers = {
      load: (tasks) => loader.load(tasks),
      write: (requests) => requests.map((request) => writer.write(request)),
    };
  }

  /**
   * Gives the results as JSON, which crosses threads faster than objects do. On the main thread, too, parsing it frees
   * the whole texts that a title or a link would otherwise keep alive as a slice of them.
   */
  run<Kind extends JobKind>(kind: Kind, items: Items<Kind>): string {
    return JSON.stringify(this.handlers[kind](items));
  }
}
