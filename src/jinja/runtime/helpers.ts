/* Everything that generated code can call. A change here needs a new `CODE_VERSION`. */
import type { Environment } from "../environment.js";
import { TemplateRuntimeError } from "../errors.js";
import { makeDict } from "../values/containers/dict.js";
import { checkOutput, meter } from "../values/meter.js";
import { bindTo } from "../values/operations/host-members.js";
import { toArray, unpack } from "../values/operations/iteration.js";
import { dictEntries, isDict } from "../values/containers/mapping.js";
import { escape, escapeToText, Markup } from "../values/text/markup.js";
import { Namespace } from "../values/containers/namespace.js";
import { Float } from "../values/numbers/numbers.js";
import { concatenate } from "../values/operations/operators.js";
import { sliceOf } from "../values/operations/slicing.js";
import { stringOf } from "../values/text/strings.js";
import { toText } from "../values/operations/printing.js";
import { isTruthy } from "../values/operations/truth.js";
import { Tuple } from "../values/containers/tuple.js";
import { typeName } from "../values/operations/type-name.js";
import { findBlock, refuseSecondParent, requireBlock, superBlock, TemplateReference } from "./blocks.js";
import { addKeywords, call, callWithCaller, finalize, takesContext } from "./calls.js";
import type { Context } from "./context.js";
import { applyFunction, applyFunctionAsync, directFunction } from "./functions.js";
import { importModule, importModuleAsync, importName, load, loadAsync } from "./loading.js";
import { AsyncLoopContext, LoopContext, loopItems, loopItemsAsync } from "./loop-context.js";
import { Macro, markSafeIf } from "./macro.js";
import { missingElse, missingParameter, missingResult, missingVariable } from "./missing.js";
import { OPERATORS } from "./operators.js";
import { deeper } from "./depth.js";
import { joinAsync } from "./program.js";
import { locate } from "./tracing.js";

/** The class whose instances' fields generated code may read by itself; none, if the environment wants to be asked. */
function plainClass(environment: Environment): unknown {
  return environment.readsPlainFields() ? Object : Symbol("no class");
}

function memberOf(owner: Record<string, unknown>, name: string): unknown {
  return bindTo(owner, owner[name]);
}

function asTuple(items: unknown): Tuple {
  return new Tuple(toArray(items));
}

/** The result of a `filter` or `call` block, which is output as it is. */
function blockText(value: unknown): string {
  const text = stringOf(value);
  if (text === undefined) throw new TemplateRuntimeError(`expected str instance, ${typeName(value)} found`);
  return text;
}

function requireNamespace(value: unknown): Namespace {
  if (value instanceof Namespace) return value;
  throw new TemplateRuntimeError("cannot assign attribute on non-namespace object");
}

function overlayContext(context: Context, variables: unknown): Context {
  if (!isDict(variables)) throw new TemplateRuntimeError(`a scope needs a dict, not ${typeName(variables)}`);
  for (const [name, value] of dictEntries(variables)) context.vars[toText(name)] = value;
  return context;
}

export const HELPERS = {
  ...OPERATORS,
  AsyncLoopContext,
  Float,
  LoopContext,
  Macro,
  Markup,
  TemplateReference,
  Tuple,
  addKeywords,
  applyFunction,
  applyFunctionAsync,
  asTuple,
  blockText,
  call,
  callWithCaller,
  checkOutput,
  concatenate,
  deeper,
  directFunction,
  escape,
  escapeToText,
  finalize,
  findBlock,
  importModule,
  importModuleAsync,
  importName,
  isTruthy,
  joinAsync,
  load,
  loadAsync,
  locate,
  loopItems,
  loopItemsAsync,
  makeDict,
  markSafeIf,
  memberOf,
  meter,
  missingElse,
  missingParameter,
  missingResult,
  missingVariable,
  overlayContext,
  plainClass,
  refuseSecondParent,
  requireBlock,
  requireNamespace,
  sliceOf,
  superBlock,
  takesContext,
  toArray,
  toText,
  unpack,
};

export type Helper = keyof typeof HELPERS;
