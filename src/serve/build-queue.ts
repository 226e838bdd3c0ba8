/** Long enough for the events of one save to come together, and too short to be felt. */
const EDIT_PAUSE = 1;
/** A new file may still be being written, or be the first of many. */
const ARRIVAL_PAUSE = 3;
/** Several changes are likely to be part of a burst such as a branch switch. */
const BURST_PAUSE = 25;
/** A burst that goes on does not put off a build for longer than this. */
const LONGEST_DELAY = 500;
/** The quiet after which a build that looked only at edited files is followed by one that looks at all. */
const RECHECK_PAUSE = 750;

/** Must not reject. `edited` is undefined if any file may have changed, come or gone. */
export type BuildStep = (edited: ReadonlySet<string> | undefined) => Promise<void>;

/** The changes that no build has yet started on. */
class Batch {
  edited: Set<string> | undefined = new Set();
  isOnlyChanged = true;
  readonly dueBy = performance.now() + LONGEST_DELAY;
  finish = (): void => {};
  readonly built = new Promise<void>((resolve) => (this.finish = resolve));
}

/** Gathers changes into builds, which run one at a time. A change made during a build is kept for the next. */
export class BuildQueue {
  private waiting: Batch | undefined;
  private running: Batch | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isRecheckDue = false;
  private isClosed = false;

  constructor(private readonly build: BuildStep) {}

  /** Asks for a build that looks at every file. */
  lookAtAll(): void {
    this.enqueue((batch) => (batch.edited = undefined));
  }

  /** Asks for a build after a file changed, came or went, or with none, for the sake of the clock or the search index. */
  lookAt(file?: string, isOnlyChanged = true): void {
    this.enqueue((batch) => {
      if (file !== undefined) batch.edited?.add(file);
      batch.isOnlyChanged &&= isOnlyChanged;
    });
  }

  /** Resolves once every change known by now has been built, and before another build starts. */
  async caughtUp(): Promise<void> {
    await (this.waiting ?? this.running)?.built;
  }

  /** Drops the changes that are waiting, and lets a running build end. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.running?.built;
    this.waiting?.finish();
  }

  private enqueue(note: (batch: Batch) => unknown): void {
    if (this.isClosed) return;
    note((this.waiting ??= new Batch()));
    this.schedule();
  }

  private schedule(): void {
    const { waiting } = this;
    if (this.running !== undefined || this.isClosed) return;
    clearTimeout(this.timer);
    if (waiting !== undefined) {
      const isBurst = (waiting.edited?.size ?? Infinity) > 1;
      const pause = isBurst ? BURST_PAUSE : waiting.isOnlyChanged ? EDIT_PAUSE : ARRIVAL_PAUSE;
      const delay = Math.max(0, Math.min(pause, waiting.dueBy - performance.now()));
      this.timer = setTimeout(() => void this.run(waiting), delay);
    } else if (this.isRecheckDue) {
      // Watchers can miss events, as when a file has two names.
      this.timer = setTimeout(() => this.lookAtAll(), RECHECK_PAUSE);
    }
  }

  private async run(batch: Batch): Promise<void> {
    this.waiting = undefined;
    this.running = batch;
    this.isRecheckDue = batch.edited !== undefined && (this.isRecheckDue || batch.edited.size > 0);
    await this.build(batch.edited);
    this.running = undefined;
    batch.finish();
    this.schedule();
  }
}
