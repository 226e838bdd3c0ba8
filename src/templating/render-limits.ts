import { Template } from "../jinja/index.js";
import { type Limit, LimitError, type Limits, withLimits } from "../jinja/internal.js";
import { type WorkLimits, howToRaise } from "../sources/work-limits.js";

/** One output may list every page, so the time allowed grows with the site. */
const PAGES_PER_SECOND = 2000;
/** Much beyond this share of its heap, Node may end the process at the next large value. */
const MOST_OF_HEAP = 0.75;
/** A render is to blame only if it added this share. The rest may be a large site, or what a refused render left. */
const LEAST_GROWTH = 0.1;

/** The limits on each render of one build. */
export class RenderLimits implements Limits {
  readonly steps: number;
  readonly characters: number;
  /** The first refusal ends the build's renders, as each page with the same layout would take as long to meet it. */
  private refusal: Error | undefined;
  /** The least share of the heap that was seen in use since the last render began. */
  private leastShare = 1;

  constructor(
    private readonly settings: WorkLimits,
    private readonly countPages: () => number,
  ) {
    this.steps = Math.ceil(settings.steps);
    this.characters = settings.output_mb * 1e6;
  }

  get seconds(): number {
    return this.settings.seconds + Math.floor(this.countPages() / PAGES_PER_SECOND);
  }

  get hasRefused(): boolean {
    return this.refusal !== undefined;
  }

  apply<T>(work: () => T): T {
    if (this.refusal !== undefined) throw this.refusal;
    this.leastShare = 1;
    try {
      return withLimits(this, work);
    } catch (error) {
      if (error instanceof LimitError) this.refusal ??= error;
      throw error;
    }
  }

  isOutOfMemory(): boolean {
    const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
    const share = heap.used_heap_size / heap.heap_size_limit;
    this.leastShare = Math.min(this.leastShare, share);
    return share > MOST_OF_HEAP && share - this.leastShare > LEAST_GROWTH;
  }

  describe(limit: Limit): string {
    switch (limit) {
      case "steps":
        return `stopped after ${this.steps.toLocaleString("en")} rounds of loops and calls; ${howToRaise("steps")}`;
      case "seconds":
        return `stopped after ${this.seconds} seconds; ${howToRaise("seconds")}`;
      case "characters":
        return `stopped at more than ${this.settings.output_mb} MB of text; ${howToRaise("output_mb")}`;
      case "memory":
        return "stopped with Node's memory nearly full; if that is meant, raise --max-old-space-size in NODE_OPTIONS";
    }
  }
}

/** A template of an environment that has `limits`. */
export class LimitedTemplate extends Template {
  declare readonly environment: Template["environment"] & { readonly limits: RenderLimits };

  override render(...args: Parameters<Template["render"]>): string {
    return this.environment.limits.apply(() => super.render(...args));
  }

  override makeModule(...args: Parameters<Template["makeModule"]>): ReturnType<Template["makeModule"]> {
    return this.environment.limits.apply(() => super.makeModule(...args));
  }
}
