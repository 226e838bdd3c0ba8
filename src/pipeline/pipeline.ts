import type { Diagnostics } from "../sources/diagnostic-list.js";
import { warnOfForeignKeys } from "./foreign-keys.js";
import { type LoadRequest, Loader } from "./load/load.js";
import { Modeller } from "./model/model.js";
import { Planner } from "./plan/plan.js";
import { render } from "./render/render.js";
import type { BuildOptions, ReportProgress } from "./report.js";
import type { Planned, Written } from "./stage-values.js";
import type { Pool } from "./threads/pool.js";
import type { WarmState } from "./warm-state.js";
import { type WriteTarget, Writer } from "./write/write.js";

interface BuildRequest extends LoadRequest, WriteTarget {
  /** Whether to stop once the site is ready to render. */
  readonly isSurvey: boolean;
  onPlanned(planned: Planned): void;
}

/** The five stages of a build. In a server, each keeps what an edit leaves unchanged. */
export class Pipeline {
  private readonly loader: Loader;
  private readonly modeller = new Modeller();
  private readonly planner = new Planner();
  private readonly writer: Writer;

  constructor(
    root: string,
    private readonly options: BuildOptions,
    onReady: (() => void) | undefined,
  ) {
    const progress: ReportProgress = (step, done, total) => options.onProgress?.({ step, done, total });
    this.loader = new Loader(root, options, progress);
    this.writer = new Writer(progress, onReady);
  }

  /** Undefined if the sources have faults, which leave the output untouched. */
  async run(
    request: BuildRequest,
    warm: WarmState,
    pool: Pool,
    diagnostics: Diagnostics,
  ): Promise<Written | undefined> {
    const loaded = await this.loader.load(request, warm, pool, diagnostics);
    const modelled = this.modeller.model(loaded, warm.engines, diagnostics);
    const planned = this.planner.plan(modelled, warm.kinds, diagnostics);
    // Nothing may be written before every body is known to be sound.
    await loaded.pages.converted();
    request.onPlanned(planned);
    const hasFaults = diagnostics.hasErrors;
    const rendered = render(planned, warm, this.options, diagnostics);
    if (request.isSurvey) return undefined;
    if (hasFaults) {
      rendered.findFaults();
      return undefined;
    }
    const written = await this.writer.write(rendered, request, warm.records, pool, diagnostics);
    if (diagnostics.hasErrors) return written;
    loaded.disk.forgetUnused();
    warnOfForeignKeys(planned, warm.records, diagnostics.warn);
    return written;
  }

  settle(): Promise<void> {
    return this.writer.settle();
  }
}
