import { Builder } from "../pipeline/builder.js";
import { timeOfBuild } from "../pipeline/clock.js";
import type { BuildOptions, BuildReport } from "../pipeline/report.js";
import { type Diagnostic, SiteError, diagnosticOf } from "../sources/diagnostic.js";
import { BuildQueue } from "./build-queue.js";
import { scopeOf } from "./watch/scope.js";
import { Watcher } from "./watch/watcher.js";

/** Timers stand still while a computer sleeps, so a long wait for a future page is made in steps. */
const LONGEST_WAIT = 60_000;

export type PreviewOptions = Pick<BuildOptions, "drafts" | "future" | "onProgress">;
export type BuildListener = (report: BuildReport, milliseconds: number) => void;

/** A site built into a private folder, and kept in step with its sources. */
export class Preview {
  /** From the last configuration that could be read. */
  basePath = "/";
  /** The published site's, if the theme's links name it and must be turned to the preview. */
  linkedOrigin = "";
  /** Those of the last build. */
  errors: readonly Diagnostic[] = [];
  /** How many builds have ended. */
  builds = 0;
  /** For each output, the number of the build that last wrote or removed it. The first build is left out. */
  private readonly changes = new Map<string, number>();
  private readonly builder: Builder;
  private readonly queue = new BuildQueue((edited) => this.build(edited));
  private readonly watcher = new Watcher({
    onEdit: (file, isOnlyChanged) => this.queue.lookAt(file, isOnlyChanged),
    onReshape: () => this.queue.lookAtAll(),
  });
  private dueTimer: NodeJS.Timeout | undefined;
  /** Set if the folder is no site at all, which is not worth waiting on. */
  private refusal: Diagnostic | undefined;

  constructor(
    dir: string,
    options: PreviewOptions,
    private readonly onBuild: BuildListener,
  ) {
    this.builder = new Builder(dir, options, { kind: "preview", onReady: () => this.queue.lookAt() });
  }

  get folder(): string {
    return this.builder.privateOutput;
  }

  /** Runs the first build. Faults in the site's files do not reject. */
  async start(): Promise<void> {
    this.queue.lookAtAll();
    await this.queue.caughtUp();
    if (this.refusal !== undefined) throw new SiteError(this.refusal);
  }

  /** Resolves when the folder shows every change noticed by now. No build starts before the caller next waits. */
  caughtUp(): Promise<void> {
    return this.queue.caughtUp();
  }

  hasChangedSince(build: number, path: string): boolean {
    return (this.changes.get(path) ?? 0) > build;
  }

  async close(): Promise<void> {
    await this.queue.close();
    clearTimeout(this.dueTimer);
    await Promise.all([this.watcher.close(), this.builder.close()]);
  }

  /** Removes the folder at once, even from under a running build. */
  abandon(): void {
    void this.builder.close();
  }

  private async build(edited: ReadonlySet<string> | undefined): Promise<void> {
    const { builder, watcher } = this;
    const start = performance.now();
    const report = await builder.build(edited).catch(reportOfCrash);
    const { settings, planned } = builder.state;
    const isFirst = ++this.builds === 1;
    if (isFirst && settings === undefined) this.refusal = report.errors.find(({ path }) => path === undefined);
    if (this.refusal !== undefined) return;

    this.basePath = settings?.config.basePath ?? this.basePath;
    if (planned !== undefined) {
      this.linkedOrigin = planned.renderer.engines.dialect?.linksWithHost ? planned.site.config.origin : "";
    }
    this.errors = report.errors;
    if (!isFirst) for (const path of [...report.written, ...report.removed]) this.changes.set(path, this.builds);
    this.buildAgainAt(planned?.site.leftOut.nextDue);
    watcher.cover(scopeOf(builder.root, builder.state, report.errors, watcher.scope));
    const warnings = watcher.warning === undefined ? report.warnings : [...report.warnings, watcher.warning];
    const milliseconds = performance.now() - start;
    // Whatever the listener does, the queue must go on.
    queueMicrotask(() => this.onBuild({ ...report, warnings }, milliseconds));
  }

  private buildAgainAt(time: number | undefined): void {
    clearTimeout(this.dueTimer);
    if (time === undefined) return;
    this.dueTimer = setTimeout(() => this.queue.lookAt(), Math.min(Math.max(0, time - timeOfBuild()), LONGEST_WAIT));
  }
}

/** Even an error that the pipeline does not expect leaves the server up, as the next edit may well cure it. */
function reportOfCrash(error: unknown): BuildReport {
  const counts = { outputs: 0, pages: 0, drafts: 0, future: 0 };
  const errors = [diagnosticOf(error)];
  return { ok: false, rendered: [], written: [], removed: [], warnings: [], errors, output: undefined, counts };
}
