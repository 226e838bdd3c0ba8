import { OUTPUT_KINDS } from "../../outputs/kinds.js";
import type { Follower, Following, Plan } from "../../outputs/output.js";
import type { Diagnostics } from "../../sources/diagnostic-list.js";
import type { OutputRecords } from "../cache/output-records.js";
import type { ReportProgress } from "../report.js";
import type { Rendered, Written } from "../stage-values.js";
import type { Pool } from "../threads/pool.js";
import { FolderUpdate } from "./folder-update.js";
import { interruptibly } from "./interruptibly.js";
import type { OutputFolder } from "./output-folder.js";

export interface WriteTarget {
  readonly folder: OutputFolder;
  /** Undefined to leave out the files that follow from the pages, such as pictures and the search index. */
  readonly followersCache: Following["cache"] | undefined;
}

/** Writes the outputs as they are rendered, then the files that follow from them, and removes what is stale. */
export class Writer {
  private readonly followers: readonly Follower[];
  private lastWritten: Plan | undefined;

  /** @param onReady Given in a server, to ask for a build once slow work in the background is done. */
  constructor(
    private readonly progress: ReportProgress,
    onReady: (() => void) | undefined,
  ) {
    this.followers = OUTPUT_KINDS.flatMap((kind) => kind.follower?.(onReady) ?? []);
  }

  async write(
    rendered: Rendered,
    { folder, followersCache: cache }: WriteTarget,
    records: OutputRecords,
    pool: Pool,
    diagnostics: Diagnostics,
  ): Promise<Written> {
    const { plan, snapshot } = rendered;
    const { progress } = this;
    const update = new FolderUpdate(folder, plan, records, pool, diagnostics);
    const due = update.begin(rendered, plan === this.lastWritten);
    this.lastWritten = undefined;
    pool.prepareFor(due.length);
    await interruptibly(() =>
      due.forEach((output, index) => {
        const made = rendered.make(output);
        if (made !== undefined) update.write(...made);
        progress("rendering", index + 1, due.length);
      }),
    );
    await update.flush();

    const followed = new Map<string, string>();
    if (cache !== undefined) {
      const noteRendered = (path: string, reason: string): void => void followed.set(path, reason);
      const following = { snapshot, plan, destination: update, cache, diagnostics, progress, noteRendered };
      for (const follower of this.followers) await follower.follow(following);
    }

    const reasons = rendered.commit();
    for (const [path, reason] of followed) reasons.set(path, reason);
    update.finish(!diagnostics.hasErrors);
    if (!diagnostics.hasErrors) this.lastWritten = plan;
    const unmade = cache === undefined ? update.requests() : undefined;
    return {
      reasons,
      written: update.written.sort(),
      removed: folder.removed.sort(),
      has: (path) => update.has(path) || unmade?.has(path) === true,
      count: update.count,
    };
  }

  /** Waits for the work that is going on in the background. */
  async settle(): Promise<void> {
    for (const follower of this.followers) await follower.settle?.();
  }
}
