import { Worker } from "node:worker_threads";
import type { FileRecord } from "../cache/stamp.js";
import type { Table } from "../cache/table.js";
import { SAME, type StampSurvey, workOn } from "./stamp-survey.js";

/** Whether a recorded file, by its name, was seen to have its recorded stamp. */
export type StampCheck = (name: string) => boolean;

/** A thread that looks at a large site's files for changes, while the main one reads the cache and makes the model. */
export class Scout {
  /** Should it fail, the main thread finds all the work still to do. */
  private readonly worker = new Worker(new URL("./scout-worker.js", import.meta.url)).on("error", () => {});

  /** The check's first call does what the scout has not got to. */
  survey(folder: string, records: Table<FileRecord>, followsLinks: boolean): StampCheck {
    const names = [...records.keys()];
    const stamps = [...records.values()].map(({ stamp }) => stamp);
    const verdicts = new Int8Array(new SharedArrayBuffer(names.length));
    const survey: StampSurvey = { folder, names, stamps, followsLinks, verdicts };
    this.worker.postMessage(survey);
    let changed: ReadonlySet<string> | undefined;
    return (name) => {
      if (changed === undefined) {
        workOn(survey, -1);
        changed = new Set(names.filter((_, index) => verdicts[index] !== SAME));
      }
      return !changed.has(name);
    };
  }

  close(): void {
    void this.worker.terminate();
  }
}
