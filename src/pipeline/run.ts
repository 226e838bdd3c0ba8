import type { PackReader } from "./cache/body-pack.js";
import type { OutputRecords } from "./cache/output-records.js";
import type { SourceRecords } from "./cache/source-records.js";
import type { Diagnostics } from "../sources/diagnostic-list.js";
import type { BodyConverter } from "./threads/body-converter.js";
import type { Progress } from "./report.js";
import type { Pool } from "./threads/pool.js";

/** What the steps of one build share. */
export interface Run {
  /** The site's folder. */
  readonly root: string;
  readonly diagnostics: Diagnostics;
  readonly sources: SourceRecords;
  readonly records: OutputRecords;
  readonly pool: Pool;
  /** The main thread's. */
  readonly converter: BodyConverter;
  readonly packs: PackReader;
  progress(step: Progress["step"], done: number, total: number): void;
}
