/* Calls made by templates. */
import { TemplateRuntimeError } from "../errors.js";
import { callValue, type HostFunction, traitsOf } from "../values/calls/calling.js";
import { dictEntries, isDict } from "../values/containers/mapping.js";
import { stringOf } from "../values/text/strings.js";
import type { Keywords } from "../values/template-object.js";
import { typeName } from "../values/operations/type-name.js";
import { checkDefined } from "../values/undefined.js";
import type { Context } from "./context.js";
import { Macro, type MacroFunction } from "./macro.js";
import { missingResult } from "./missing.js";

/** A macro that the host took out of a template as a function is a macro again when it comes back. */
function unwrap(callee: unknown): unknown {
  const macro = typeof callee === "function" ? (callee as Partial<MacroFunction>).macro : undefined;
  return macro instanceof Macro ? macro : callee;
}

export function call(
  callee: unknown,
  context: Context,
  depth: number,
  args: readonly unknown[],
  keywords: Keywords | undefined,
): unknown {
  const { environment } = context;
  context.depth = depth;
  const result = environment.call(context, unwrap(callee), args, keywords);
  return result === undefined ? missingResult(environment, typeof callee === "function" ? callee.name : "") : result;
}

/** The call of a `call` block. A JavaScript function gets `caller` as a function. */
export function callWithCaller(
  callee: unknown,
  context: Context,
  depth: number,
  caller: Macro,
  args: readonly unknown[],
  keywords: Keywords | undefined,
): unknown {
  const entry = ["caller", typeof unwrap(callee) === "function" ? caller.toFunction() : caller] as const;
  return call(callee, context, depth, args, addKeywords(new Map(keywords), new Map([entry])));
}

export function takesContext(callee: unknown): boolean {
  return typeof callee === "function" && traitsOf(callee as HostFunction).passes === "context";
}

/** `**extra` in a call. */
export function addKeywords(keywords: Map<string, unknown>, extra: unknown): Keywords {
  checkDefined(extra);
  if (!isDict(extra)) throw new TemplateRuntimeError(`argument after ** must be a mapping, not ${typeName(extra)}`);
  for (const [key, value] of dictEntries(extra)) {
    const name = stringOf(key);
    if (name === undefined) throw new TemplateRuntimeError("keywords must be strings");
    if (keywords.has(name)) throw new TemplateRuntimeError(`got multiple values for keyword argument '${name}'`);
    keywords.set(name, value);
  }
  return keywords;
}

export function finalize(context: Context, value: unknown): unknown {
  const fn = context.environment.finalize;
  return fn ? callValue(context, fn, [value]) : value;
}
