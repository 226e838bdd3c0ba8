/*
 * Bounds the work of a render. Outside `withLimits` nothing is refused, so a plain environment has no such limits.
 *
 * The budget belongs to the call stack and not to a context, as the functions that walk values are given none. That is
 * sound because the work under `withLimits` is synchronous.
 */
import { TemplateRuntimeError } from "../errors.js";

export type Limit = "steps" | "seconds" | "characters" | "memory";

export interface Limits {
  /** A step is a round of a loop, a call of a macro, block or template, or a container printed or compared. */
  readonly steps: number;
  readonly seconds: number;
  /** The length of a template's output. */
  readonly characters: number;
  isOutOfMemory(): boolean;
  /** The error's message. */
  describe(limit: Limit): string;
}

export class LimitError extends TemplateRuntimeError {}

/** The most steps between two looks at the clock. There are fewer while steps are slow. */
const LONGEST_STRIDE = 256;
const SLOW_MILLISECONDS = 2;
/** Asking about memory is slower than asking the time, and a short render cannot use much. */
const MEMORY_PAUSE_MILLISECONDS = 20;
/** The largest number that V8 never boxes. */
const NO_LIMIT = 2 ** 30 - 1;

class Budget {
  #steps = 0;
  #stride = 1;
  #lastLook = performance.now();
  #lastMemoryLook = this.#lastLook;
  deadline: number;

  constructor(readonly limits: Limits) {
    this.deadline = this.#lastLook + limits.seconds * 1000;
  }

  /** Accounts for the steps since the last look, and gives the number to take before the next. */
  look(): number {
    const now = performance.now();
    if ((this.#steps += this.#stride) > this.limits.steps) throw this.refusal("steps");
    if (now > this.deadline) throw this.refusal("seconds");
    if (now - this.#lastMemoryLook > MEMORY_PAUSE_MILLISECONDS) {
      if (this.limits.isOutOfMemory()) throw this.refusal("memory");
      this.#lastMemoryLook = now;
    }
    const stride = now - this.#lastLook > SLOW_MILLISECONDS ? 1 : Math.min(this.#stride * 4, LONGEST_STRIDE);
    this.#lastLook = now;
    return (this.#stride = Math.min(stride, this.limits.steps - this.#steps + 1));
  }

  refusal(limit: Limit): LimitError {
    return new LimitError(this.limits.describe(limit));
  }
}

let budget: Budget | undefined;

/** Generated code counts `stepsLeft` down by itself, and calls `look` when it reaches zero. */
export const meter = {
  stepsLeft: NO_LIMIT,
  look(output = ""): void {
    checkOutput(output);
    meter.stepsLeft = budget?.look() ?? NO_LIMIT;
  },
};

export function step(): void {
  if (--meter.stepsLeft <= 0) meter.look();
}

export function checkOutput(output: string): string {
  if (budget && output.length > budget.limits.characters) throw budget.refusal("characters");
  return output;
}

export function isLimited(): boolean {
  return budget !== undefined;
}

/** The refusal that stands for JavaScript's own, when a text outgrows the longest string between two looks. */
export function refusalFor(thrown: unknown): LimitError | undefined {
  const isTooLong = thrown instanceof RangeError && thrown.message === "Invalid string length";
  return isTooLong ? budget?.refusal("characters") : undefined;
}

/** Runs synchronous work on a budget of its own, or on none. Its time does not count against an enclosing one. */
export function withLimits<T>(limits: Limits | undefined, work: () => T): T {
  const [outer, outerSteps] = [budget, meter.stepsLeft];
  const start = outer ? performance.now() : 0;
  budget = limits && new Budget(limits);
  meter.stepsLeft = 1;
  try {
    return work();
  } finally {
    budget = outer;
    meter.stepsLeft = outerSteps;
    if (outer) outer.deadline += performance.now() - start;
  }
}
