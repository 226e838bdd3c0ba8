/*
 * What the built-in filters, tests and globals need from the engine around them.
 *
 * Async renders: a filter that takes async iterables, or awaits other filters, carries an async variant. Async code
 * calls `callAsyncVariant` (or `traitsOf(fn).asyncVariant ?? fn`, with the same arguments) and awaits the result.
 *
 * Sizes: the limits on repetition, padding and powers in `values/limits.ts` hold in every environment. A sandbox only
 * has to replace the `range` global with `safeRange`.
 */
import type { HostFunction } from "../values/calls/calling.js";
import type { UndefinedOptions } from "../values/undefined.js";

export interface HostEnvironment {
  readonly filters: Readonly<Record<string, HostFunction | undefined>>;
  readonly tests: Readonly<Record<string, HostFunction | undefined>>;
  readonly policies: Readonly<Record<string, unknown>>;
  readonly newlineSequence: string;
  readonly sandboxed: boolean;
  /** The `Undefined` class in use. */
  readonly undefined: new (options?: UndefinedOptions) => unknown;
  /** `target.name`: the attribute, else the item, else an `Undefined`. */
  getattr(target: unknown, name: string): unknown;
  /** `target[key]`: the item, else the attribute, else an `Undefined`. */
  getitem(target: unknown, key: unknown): unknown;
}

export interface HostEvalContext {
  readonly environment: HostEnvironment;
  readonly autoescape: boolean;
}

export interface HostContext {
  readonly environment: HostEnvironment;
  readonly evalCtx: HostEvalContext;
}
