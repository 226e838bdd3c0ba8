import { TemplateRuntimeError, UndefinedError } from "../../errors.js";
import { parseDeclaration, Signature } from "./signature.js";
import { type CallContext, type Keywords, TemplateObject } from "../template-object.js";
import { typeName } from "../operations/type-name.js";

/** Any JavaScript function: a filter, a test, a global or a method. */
export type HostFunction = (...args: never[]) => unknown;

/** What a function wants as an extra first argument. */
export type PassedArgument = "context" | "evalContext" | "environment";

/** What has been declared about a function. */
export interface Traits {
  readonly signature?: Signature;
  readonly passes?: PassedArgument;
  /** Stands in for the function in async renders. It takes the same arguments. */
  readonly asyncVariant?: HostFunction;
}

const TRAITS = Symbol("traits");
const NO_TRAITS: Traits = {};

export function traitsOf(fn: HostFunction): Traits {
  return (fn as { [TRAITS]?: Traits })[TRAITS] ?? NO_TRAITS;
}

function declare<F extends HostFunction>(fn: F, traits: Traits): F {
  return Object.assign(fn, { [TRAITS]: { ...traitsOf(fn), ...traits } });
}

/**
 * Names a function's parameters, so that templates can pass them by keyword. One that is left out arrives as
 * `undefined`. After the named ones, `"*args"` receives an array of further positional arguments and `"**kwargs"` a Map
 * of further keywords. The argument added by `passContext` and its kin is not named.
 */
export function withParameters<F extends HostFunction>(names: readonly string[], fn: F): F {
  const parameters = names.map((name) => (/^[*/]|\?$/.test(name) ? name : `${name}?`));
  return declare(fn, { signature: new Signature(fn.name || "function", parameters) });
}

/** Gives the function the render's `Context` as its first argument. */
export function passContext<F extends HostFunction>(fn: F): F {
  return declare(fn, { passes: "context" });
}

/** Gives the function the `EvalContext`, which tells whether autoescaping is on, as its first argument. */
export function passEvalContext<F extends HostFunction>(fn: F): F {
  return declare(fn, { passes: "evalContext" });
}

/** Gives the function the `Environment` as its first argument. */
export function passEnvironment<F extends HostFunction>(fn: F): F {
  return declare(fn, { passes: "environment" });
}

export function withAsyncVariant<F extends HostFunction>(fn: F, asyncVariant: HostFunction): F {
  return declare(fn, { asyncVariant });
}

/** Turns a table keyed by declarations, such as `"center(value, width?)"`, into functions keyed by name. */
export function defineFunctions(table: Readonly<Record<string, HostFunction>>): Record<string, HostFunction> {
  const functions: Record<string, HostFunction> = {};
  for (const [declaration, fn] of Object.entries(table)) {
    const { name, signature } = parseDeclaration(declaration);
    functions[name] = declare(fn, { signature });
  }
  return functions;
}

/** Whether `fn(...args)` is a correct call for `count` positional arguments, once any passed argument is put first. */
export function takesAsGiven(fn: HostFunction, count: number): boolean {
  return traitsOf(fn).signature?.takesAsGiven(count) ?? true;
}

export function passedArgument(passes: PassedArgument, context: CallContext): unknown {
  if (passes === "context") return context;
  return passes === "evalContext" ? context.evalCtx : context.environment;
}

/** The JavaScript arguments for a call. A function that declares no names gets keywords as one last plain object. */
function bindArguments(
  context: CallContext,
  fn: HostFunction,
  args: readonly unknown[],
  keywords?: Keywords,
): readonly unknown[] {
  const { signature, passes } = traitsOf(fn);
  let bound = args;
  if (signature) bound = signature.bind(args, keywords);
  else if (keywords?.size) bound = [...args, Object.fromEntries(keywords)];
  return passes ? [passedArgument(passes, context), ...bound] : bound;
}

export function isCallable(value: unknown): boolean {
  return typeof value === "function" || (value instanceof TemplateObject && value.call !== undefined);
}

export function isClass(fn: HostFunction): boolean {
  return fn.prototype !== undefined && Object.getOwnPropertyDescriptor(fn, "prototype")?.writable === false;
}

/** `callee(*args, **keywords)`. As in Python, calling a class makes an instance. */
export function callValue(
  context: CallContext,
  callee: unknown,
  args: readonly unknown[],
  keywords?: Keywords,
): unknown {
  if (typeof callee === "function") {
    const fn = callee as HostFunction;
    const bound = bindArguments(context, fn, args, keywords);
    return isClass(fn) ? Reflect.construct(fn, bound) : Reflect.apply(fn, undefined, bound);
  }
  if (callee instanceof TemplateObject && callee.call) return callee.call(args, keywords, context);
  if (callee === undefined) throw new UndefinedError("an undefined value cannot be called");
  throw new TemplateRuntimeError(`'${typeName(callee)}' object is not callable`);
}

/** Calls a filter or test in an async render: through its async variant, if it has one. */
export function callAsyncVariant(
  context: CallContext,
  fn: HostFunction,
  args: readonly unknown[],
  keywords?: Keywords,
): unknown {
  return Reflect.apply(traitsOf(fn).asyncVariant ?? fn, undefined, bindArguments(context, fn, args, keywords));
}
