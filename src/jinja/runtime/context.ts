import type { Environment } from "../environment.js";
import type { RenderFunction, Template } from "../template.js";
import { dictEntries, Mapping } from "../values/containers/mapping.js";
import { type Keywords, toKeywords } from "../values/template-object.js";
import { EvalContext } from "./eval-context.js";

export type Variables = Record<string, unknown>;

/** What a template can be rendered with: an object's own properties, or a Map's entries. */
export type TemplateVariables = object | ReadonlyMap<string, unknown>;

/** Variables in front of other variables. A chain of these saves copying the globals for each render and include. */
export interface Layer {
  readonly variables: Readonly<Variables>;
  readonly next: Layer | undefined;
}

export function toVariables(given: TemplateVariables): Variables {
  if (!(given instanceof Map || given instanceof Mapping)) return given as Variables;
  return Object.fromEntries(dictEntries(given) as [string, unknown][]);
}

/** An object with this prototype inherits nothing, and unlike one with none it is not kept as a slow hash table. */
const NO_MEMBERS: object = Object.freeze(Object.create(null));

function flatten(layer: Layer | undefined): Variables {
  if (!layer) return {};
  const defined = Object.entries(layer.variables).filter(([, value]) => value !== undefined);
  return { ...flatten(layer.next), ...Object.fromEntries(defined) };
}

/**
 * The variables of one render. Get one from `template.newContext`, or in a function marked with `passContext`.
 * A template that is handed one sees a read-only dict.
 */
export class Context extends Mapping {
  readonly environment: Environment;
  /** The name of the template being rendered. */
  readonly name: string | undefined;
  evalCtx: EvalContext;
  /** @internal The template being rendered, then the parents that it has so far. */
  lineage: Template[];
  /** @internal How many calls deep the call under way is. */
  depth = 0;
  readonly #parent: Layer;
  #vars: Variables | undefined;
  #exportedVars: Set<string> | undefined;

  /** A subclass hands these on as they are. */
  constructor(template: Template, parent: Layer) {
    super();
    this.environment = template.environment;
    this.name = template.name;
    this.evalCtx = new EvalContext(template.environment, template.autoescape);
    this.lineage = [template];
    this.#parent = parent;
  }

  /** A copy of the globals and of the variables that the render was given. */
  get parent(): Variables {
    return flatten(this.#parent);
  }

  /** What the template has assigned at its top level. */
  get vars(): Variables {
    return (this.#vars ??= Object.create(NO_MEMBERS) as Variables);
  }

  /** The names in `vars` that other templates can import. */
  get exportedVars(): Set<string> {
    return (this.#exportedVars ??= new Set());
  }

  /** For each block, its definitions, from the one that is rendered up to the base template's. */
  get blocks(): Record<string, RenderFunction[]> {
    const blocks = Object.create(null) as Record<string, RenderFunction[]>;
    for (const template of this.lineage) {
      for (const [name, block] of Object.entries(template.blocks)) (blocks[name] ??= []).push(block);
    }
    return blocks;
  }

  get globalsKeys(): Set<string> {
    return new Set([...Object.keys(this.environment.globals), ...Object.keys(this.lineage[0]!.globals)]);
  }

  /** The variable's value, or JavaScript's `undefined`. Every lookup comes here, so a subclass can change them all. */
  resolveOrMissing(name: string): unknown {
    const assigned = this.#vars?.[name];
    if (assigned !== undefined) return assigned;
    for (let layer: Layer | undefined = this.#parent; layer; layer = layer.next) {
      const value = Object.hasOwn(layer.variables, name) ? layer.variables[name] : undefined;
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** The variable's value, or an `Undefined`. */
  resolve(name: string): unknown {
    const value = this.resolveOrMissing(name);
    return value === undefined ? new this.environment.undefined({ name }) : value;
  }

  get(name: string, fallback?: unknown): unknown {
    const value = this.resolveOrMissing(name);
    return value === undefined ? fallback : value;
  }

  has(name: string): boolean {
    return this.resolveOrMissing(name) !== undefined;
  }

  getAll(): Variables {
    return flatten({ variables: this.vars, next: this.#parent });
  }

  getExported(): Variables {
    return Object.fromEntries(Array.from(this.exportedVars, (name) => [name, this.vars[name]]));
  }

  keys(): string[] {
    return Object.keys(this.getAll());
  }

  values(): unknown[] {
    return Object.values(this.getAll());
  }

  items(): [name: string, value: unknown][] {
    return Object.entries(this.getAll());
  }

  /** Calls a function or macro as a template would. */
  call(callee: unknown, args: readonly unknown[] = [], keywords?: Keywords | Variables): unknown {
    return this.environment.call(this, callee, args, toKeywords(keywords));
  }

  /** A context for the same template with more variables. */
  derived(locals: Variables = {}): Context {
    const context = this.passedTo(this.lineage[0]!, locals);
    context.evalCtx = this.evalCtx;
    context.lineage = this.lineage;
    return context;
  }

  /** @internal A context in which another template sees these variables as they are now. */
  passedTo(template: Template, locals: Variables): Context {
    const next = this.#vars ? { variables: { ...this.#vars }, next: this.#parent } : this.#parent;
    return new template.environment.contextClass(template, { variables: locals, next });
  }

  /** @internal */
  assign(name: string, value: unknown, isExported: boolean): void {
    this.vars[name] = value;
    if (isExported) this.exportedVars.add(name);
    else this.#exportedVars?.delete(name);
  }
}
