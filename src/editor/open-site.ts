import { Builder } from "../pipeline/builder.js";
import type { BuildReport } from "../pipeline/report.js";
import type { Planned } from "../pipeline/stage-values.js";
import { BuildQueue } from "../serve/build-queue.js";
import { scopeOf } from "../serve/watch/scope.js";
import { Watcher } from "../serve/watch/watcher.js";
import { diagnosticOf } from "../sources/diagnostic.js";
import { Analysis } from "./analysis.js";

/** A site that an editor has files of. It is loaded but never built, and kept in step with the disk. */
export class OpenSite {
  /** The faults in its saved sources. */
  report: Pick<BuildReport, "errors" | "warnings"> = { errors: [], warnings: [] };
  private readonly builder: Builder;
  private readonly queue = new BuildQueue((edited) => this.load(edited));
  private readonly watcher = new Watcher({
    onEdit: (file, isOnlyChanged) => this.queue.lookAt(file, isOnlyChanged),
    onReshape: () => this.queue.lookAtAll(),
  });
  /** From the last load that got so far: broken settings should not take completion away. */
  private planned: Planned | undefined;
  private last: { readonly analysis: Analysis; readonly files: string } | undefined;

  /** @param open The editor's texts, by the file. */
  constructor(
    readonly root: string,
    private readonly open: ReadonlyMap<string, string>,
    private readonly onLoad: () => void,
  ) {
    // The template of a page that is still being written deserves help too.
    this.builder = new Builder(root, { drafts: true, future: true }, { kind: "survey" });
    this.queue.lookAtAll();
  }

  get settingsPath(): string {
    return this.builder.state.settings?.configPath ?? "site.yaml";
  }

  /** Waits for every change that has been noticed. Undefined if the site has never loaded. */
  async analysis(): Promise<Analysis | undefined> {
    await this.queue.caughtUp();
    const { planned, last } = this;
    const files = [...this.open.keys()].join("\n");
    if (planned !== undefined && (last?.analysis.planned !== planned || last.files !== files)) {
      this.last = { analysis: new Analysis(planned, this.open, last?.analysis), files };
    }
    return this.last?.analysis;
  }

  /** For an editor's word that it has saved, which may come before the watcher's. */
  noteSaved(file: string): void {
    this.queue.lookAt(file);
  }

  async close(): Promise<void> {
    await this.queue.close();
    await Promise.all([this.watcher.close(), this.builder.close()]);
  }

  /** Removes the private folder at once, even from under a running load. */
  abandon(): void {
    void this.builder.close();
  }

  private async load(edited: ReadonlySet<string> | undefined): Promise<void> {
    const { builder, watcher } = this;
    this.report = await builder
      .build(edited)
      .catch((error: unknown) => ({ errors: [diagnosticOf(error)], warnings: [] }));
    this.planned = builder.state.planned ?? this.planned;
    watcher.cover(scopeOf(builder.root, builder.state, this.report.errors, watcher.scope));
    this.onLoad();
  }
}
