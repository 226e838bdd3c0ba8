import { TemplateRuntimeError } from "../errors.js";
import { Markup } from "../values/text/markup.js";
import { type CallContext, type Keywords, TemplateObject, toKeywords } from "../values/template-object.js";
import { repr } from "../values/operations/printing.js";
import { Tuple } from "../values/containers/tuple.js";
import { type Caller, deeper } from "./depth.js";
import type { MakesUndefined } from "./missing.js";

/** What the compiler knows of a macro. The name is null for the body of a `call` block. */
export interface MacroShape {
  readonly name: string | null;
  readonly arguments: readonly string[];
  readonly caller: boolean;
  readonly catchKwargs: boolean;
  readonly catchVarargs: boolean;
  readonly isAsync: boolean;
}

/** Takes the named arguments, then those of `caller`, `kwargs` and `varargs` that the macro reads. */
type MacroBody = (depth: number, ...args: unknown[]) => string | Promise<string>;

/** Text, or markup under autoescaping. A macro of an asynchronous render gives a promise. */
export type MacroResult = string | Markup | Promise<string | Markup>;

/** A macro as a JavaScript function of its positional arguments. */
export interface MacroFunction {
  (...args: unknown[]): MacroResult;
  readonly macro: Macro;
}

export function markSafeIf(autoescape: boolean, value: unknown): unknown {
  return autoescape ? new Markup(value) : value;
}

export function finishText(text: string | Promise<string>, autoescape: boolean): MacroResult {
  if (!autoescape) return text;
  return typeof text === "string" ? new Markup(text) : text.then((awaited) => new Markup(awaited));
}

/** What `{% macro %}` defines, and what `{% call %}` hands over as `caller`. */
export class Macro extends TemplateObject {
  readonly #environment: MakesUndefined;
  readonly #shape: MacroShape;
  readonly #body: MacroBody;
  readonly #autoescape: boolean;

  /** @internal */
  constructor(environment: MakesUndefined, shape: MacroShape, body: MacroBody, autoescape: boolean) {
    super();
    this.#environment = environment;
    this.#shape = shape;
    this.#body = body;
    this.#autoescape = autoescape;
  }

  get name(): string | null {
    return this.#shape.name;
  }

  /** The names of the parameters. */
  get arguments(): readonly string[] {
    return this.#shape.arguments;
  }

  /** Whether the body reads `caller`. */
  get caller(): boolean {
    return this.#shape.caller;
  }

  get catchKwargs(): boolean {
    return this.#shape.catchKwargs;
  }

  get catchVarargs(): boolean {
    return this.#shape.catchVarargs;
  }

  override get typeName(): string {
    return "jinja2.runtime.Macro";
  }

  getAttribute(name: string): unknown {
    switch (name) {
      case "name":
        return this.name;
      case "arguments":
        return new Tuple(this.arguments);
      case "caller":
        return this.caller;
      case "explicit_caller":
        return this.arguments.includes("caller");
      case "catch_kwargs":
        return this.catchKwargs;
      case "catch_varargs":
        return this.catchVarargs;
      default:
        return undefined;
    }
  }

  override toString(): string {
    return `<Macro ${this.name === null ? "anonymous" : repr(this.name)}>`;
  }

  /** Calls the macro from JavaScript. */
  invoke(args: readonly unknown[] = [], keywords?: Keywords | Record<string, unknown>): MacroResult {
    return this.run(0, this.#autoescape, args, toKeywords(keywords));
  }

  toFunction(): MacroFunction {
    return Object.assign((...args: unknown[]) => this.invoke(args), { macro: this });
  }

  override call(args: readonly unknown[], keywords: Keywords | undefined, context: CallContext): MacroResult {
    const { depth, evalCtx } = context as Caller;
    return this.run(depth, evalCtx.autoescape, args, keywords);
  }

  /** @internal The result is markup if autoescaping is on where the macro is called. */
  run(depth: number, autoescape: boolean, args: readonly unknown[], keywords: Keywords | undefined): MacroResult {
    const shape = this.#shape;
    const isPlain =
      !keywords && args.length <= shape.arguments.length && !shape.caller && !shape.catchKwargs && !shape.catchVarargs;
    return finishText(this.#body(deeper(depth), ...(isPlain ? args : this.#bind(args, keywords))), autoescape);
  }

  #bind(args: readonly unknown[], keywords: Keywords | undefined): unknown[] {
    const { arguments: names, caller, catchKwargs, catchVarargs } = this.#shape;
    const unused = new Map(keywords);
    const take = (name: string): unknown => {
      const value = unused.get(name);
      unused.delete(name);
      return value;
    };
    const bound = names.map((name, index) => (index < args.length ? args[index] : take(name)));
    if (caller && !names.includes("caller")) {
      bound.push(take("caller") ?? new this.#environment.undefined({ hint: "No caller defined", name: "caller" }));
    }
    if (catchKwargs) bound.push(unused);
    else if (unused.has("caller"))
      this.#fail("was invoked with two values for the special caller argument. This is most likely a bug.");
    else if (unused.size > 0) this.#fail(`takes no keyword argument ${repr(unused.keys().next().value)}`);
    if (catchVarargs) bound.push(new Tuple(args.slice(names.length)));
    else if (args.length > names.length) this.#fail(`takes not more than ${names.length} argument(s)`);
    return bound;
  }

  #fail(problem: string): never {
    throw new TemplateRuntimeError(`macro ${repr(this.name)} ${problem}`);
  }
}
