import type { Template } from "../template.js";
import { TemplateObject } from "../values/template-object.js";
import { repr } from "../values/operations/printing.js";
import type { Context, Variables } from "./context.js";
import { Macro } from "./macro.js";
import { joinAsync } from "./program.js";

/** Properties with these names would change how the engine, or `await`, treats the module. */
const RESERVED = new Set([
  "hashKey",
  "getItem",
  "size",
  "contains",
  "call",
  "compare",
  "operate",
  "formatWith",
  "then",
]);

/** A template that has been run for its macros and variables, as `{% import %}` does. It prints as its output. */
export class TemplateModule extends TemplateObject {
  /** What the template exports: its top-level macros and variables, but none that start with `_` or were imported. */
  readonly exports: ReadonlyMap<string, unknown>;
  /** @internal Every top-level variable, exported or not. The module's macros can reach them all. */
  readonly variables: Readonly<Variables>;
  readonly #name: string | undefined;
  readonly #text: string;

  /** @internal */
  constructor(context: Context, text: string) {
    super();
    this.exports = new Map(Array.from(context.exportedVars, (name) => [name, context.vars[name]]));
    this.variables = context.vars;
    this.#name = context.name;
    this.#text = text;
  }

  /** @internal */
  get templateName(): string | undefined {
    return this.#name;
  }

  override get typeName(): string {
    return "jinja2.environment.TemplateModule";
  }

  getAttribute(name: string): unknown {
    return name === "__name__" ? (this.#name ?? null) : this.exports.get(name);
  }

  override toString(): string {
    return this.#text;
  }

  override repr(): string {
    return `<TemplateModule ${this.#name === undefined ? "memory" : repr(this.#name)}>`;
  }

  __html__(): string {
    return this.#text;
  }
}

/** A module with its exports as properties too, and its macros as functions there. */
export type ModuleWithExports = TemplateModule & Readonly<Record<string, unknown>>;

export function withExports(module: TemplateModule): ModuleWithExports {
  for (const [name, value] of module.exports) {
    if (name in module || RESERVED.has(name)) continue;
    Object.defineProperty(module, name, {
      value: value instanceof Macro ? value.toFunction() : value,
      enumerable: true,
    });
  }
  return module as ModuleWithExports;
}

export function runModule(template: Template, context: Context, depth: number): TemplateModule {
  return new TemplateModule(context, template.program("string").root(context, depth, "import"));
}

export async function runModuleAsync(template: Template, context: Context, depth: number): Promise<TemplateModule> {
  const program = await template.programAsync("async");
  return new TemplateModule(context, await joinAsync(program.root(context, depth, "import")));
}
