/* Finds and applies an environment's filters and tests. */
import { defaultFilters, defaultTests } from "../builtins/index.js";
import { TemplateRuntimeError } from "../errors.js";
import {
  callAsyncVariant,
  callValue,
  type HostFunction,
  type PassedArgument,
  takesAsGiven,
  traitsOf,
} from "../values/calls/calling.js";
import type { CallContext, Keywords } from "../values/template-object.js";
import { type MakesUndefined, missingResult } from "./missing.js";

export type FunctionKind = "filter" | "test";

/** As much of an environment as it takes to find a filter or test. */
export interface FunctionTables {
  readonly filters: Readonly<Record<string, HostFunction>>;
  readonly tests: Readonly<Record<string, HostFunction>>;
}

const BUILT_IN: Readonly<Record<FunctionKind, Readonly<Record<string, unknown>>>> = {
  filter: defaultFilters(),
  test: defaultTests(),
};

export function isBuiltIn(kind: FunctionKind, name: string, fn: unknown): boolean {
  return BUILT_IN[kind][name] === fn;
}

export function findFunction(environment: FunctionTables, kind: FunctionKind, name: string): HostFunction | undefined {
  const table = kind === "filter" ? environment.filters : environment.tests;
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function requireFunction(environment: FunctionTables, kind: FunctionKind, name: string): HostFunction {
  const fn = findFunction(environment, kind, name);
  if (!fn) throw new TemplateRuntimeError(`No ${kind} named '${name}' found.`);
  return fn;
}

/** The function, if it can be called in the way that the code was compiled for; else a value that matches no function. */
export function directFunction(
  environment: FunctionTables,
  kind: FunctionKind,
  name: string,
  count: number,
  passes: PassedArgument | undefined,
): HostFunction | false {
  const fn = findFunction(environment, kind, name);
  return fn !== undefined && traitsOf(fn).passes === passes && takesAsGiven(fn, count) && fn;
}

export function applyFunction(
  context: CallContext & { readonly environment: FunctionTables & MakesUndefined },
  kind: FunctionKind,
  name: string,
  args: readonly unknown[],
  keywords?: Keywords,
): unknown {
  const result = callValue(context, requireFunction(context.environment, kind, name), args, keywords);
  return result === undefined ? missingResult(context.environment, name) : result;
}

export async function applyFunctionAsync(
  ...[context, kind, name, args, keywords]: Parameters<typeof applyFunction>
): Promise<unknown> {
  const result = await callAsyncVariant(context, requireFunction(context.environment, kind, name), args, keywords);
  return result === undefined ? missingResult(context.environment, name) : result;
}
