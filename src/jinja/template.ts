import { keepNames } from "./class-names.js";
import type { Environment } from "./environment.js";
import { TemplateError, TemplateSyntaxError } from "./errors.js";
import type { EnvironmentOptions } from "./options.js";
import { optionsOf } from "./python-arguments.js";
import { type Context, type Layer, type TemplateVariables, toVariables, type Variables } from "./runtime/context.js";
import { HELPERS } from "./runtime/helpers.js";
import {
  type ModuleWithExports,
  runModule,
  runModuleAsync,
  type TemplateModule,
  withExports,
} from "./runtime/module.js";
import { joinAsync, type Program, type Target } from "./runtime/program.js";
import { isStackOverflow } from "./runtime/tracing.js";
import { sharedEnvironment } from "./shared-environments.js";
import { type Code, LINKER_PARAMETERS, TemplateCode } from "./template-code.js";
import { MethodTable } from "./values/methods/method-table.js";
import { type Keywords, TemplateObject } from "./values/template-object.js";
import { IS_TEMPLATE } from "./template-names.js";
import { TemplateStream } from "./template-stream.js";

/** Renders a template or block piece by piece: asynchronously, if the environment has `enableAsync`. */
export type RenderFunction = (context: Context) => Generator<string, void> | AsyncGenerator<string, void>;

export interface ContextOptions {
  /** Use the variables alone, without the globals. */
  shared?: boolean;
  /** Further variables, which win over the others. */
  locals?: Variables;
}

type Linker = (helpers: typeof HELPERS, environment: Environment, template: Template) => Program<Target>;

/** A template. It is compiled for each way of rendering when that is first used, and can be rendered any number of times. */
export class Template extends TemplateObject {
  /** What `new Template(source)` makes its environments with. */
  static environmentClass: typeof Environment;

  readonly environment: Environment;
  readonly name: string | undefined;
  readonly filename: string | undefined;
  /** This template's own globals. Those of the environment show through. */
  readonly globals: Variables;
  /** @internal */
  readonly autoescape: boolean;
  readonly #code: TemplateCode;
  readonly #programs: { [T in Target]: Program<T> | undefined } = {
    string: undefined,
    generator: undefined,
    async: undefined,
  };
  #module: ModuleWithExports | undefined;
  #asyncModule: TemplateModule | undefined;

  /** Makes a template in an environment that it shares with all templates made with the same options. */
  constructor(source: string, options?: EnvironmentOptions);
  /** @internal */
  constructor(code: TemplateCode);
  constructor(source: string | TemplateCode, options: EnvironmentOptions = {}) {
    super();
    const code =
      source instanceof TemplateCode
        ? source
        : sharedEnvironment(new.target.environmentClass, options).codeFor(source, {});
    this.environment = code.environment;
    this.name = code.origin.name;
    this.filename = code.origin.filename;
    this.autoescape = code.origin.autoescape;
    this.globals = Object.create(code.environment.globals) as Variables;
    this.#code = code;
    if (code !== source) this.program(this.environment.firstTarget);
  }

  /** @internal Lets the runtime, which this module imports, recognise a template. */
  get [IS_TEMPLATE](): true {
    return true;
  }

  /** False once the loader has a newer version. */
  get isUpToDate(): boolean {
    return this.#code.origin.uptodate?.() ?? true;
  }

  render(variables?: TemplateVariables): string {
    return this.program("string").root(this.newContext(variables), 0, "call");
  }

  /** Renders piece by piece, each only when it is asked for. */
  generate(variables?: TemplateVariables): Generator<string, void> {
    return this.program("generator").root(this.newContext(variables), 0, "call");
  }

  stream(variables?: TemplateVariables): TemplateStream {
    return new TemplateStream(this.generate(variables));
  }

  /** Like `render`, but awaits what calls, filters, tests and attributes give, and loops over async iterables. */
  renderAsync(variables?: TemplateVariables): Promise<string> {
    return joinAsync(this.generateAsync(variables));
  }

  async *generateAsync(variables?: TemplateVariables): AsyncGenerator<string, void> {
    this.#requireAsync();
    yield* (await this.programAsync("async")).root(this.newContext(variables), 0, "call");
  }

  newContext(variables?: TemplateVariables, ...more: [ContextOptions?]): Context {
    const options = more[0] === undefined ? undefined : optionsOf(more, "shared", "locals");
    const { environment } = this;
    const globals: Layer = { variables: this.globals, next: { variables: environment.globals, next: undefined } };
    const given: Layer = { variables: toVariables(variables ?? {}), next: options?.shared ? undefined : globals };
    return new environment.contextClass(this, options?.locals ? { variables: options.locals, next: given } : given);
  }

  /** The template as `{% import %}` sees it. It is run once, with the globals alone. */
  get module(): ModuleWithExports {
    return (this.#module ??= this.makeModule());
  }

  /** Runs the template anew, for its macros and variables. */
  makeModule(variables?: TemplateVariables, ...options: [ContextOptions?]): ModuleWithExports {
    return withExports(runModule(this, this.newContext(variables, ...options), 0));
  }

  async makeModuleAsync(variables?: TemplateVariables, ...options: [ContextOptions?]): Promise<ModuleWithExports> {
    this.#requireAsync();
    return withExports(await runModuleAsync(this, this.newContext(variables, ...options), 0));
  }

  get rootRenderFunc(): RenderFunction {
    return (context) => this.#streamingProgram().root(context, 0, "call");
  }

  /** The blocks that this template itself defines. */
  get blocks(): Record<string, RenderFunction> {
    const { blocks } = this.#streamingProgram();
    return Object.fromEntries(Array.from(blocks, ([name, block]) => [name, (context: Context) => block(context, 0)]));
  }

  /** What another template sees of this one. The environment stays out of its reach. */
  getAttribute(name: string): unknown {
    return MEMBERS.get(this, name);
  }

  override toString(): string {
    return `<Template ${this.name === undefined ? "memory" : `'${this.name}'`}>`;
  }

  /** @internal */
  program<T extends Target>(target: T): Program<T> {
    return (this.#programs[target] as Program<T> | undefined) ?? this.#link(target, this.#code.get(target));
  }

  /** @internal Like `program`, but can wait for the bytecode cache. */
  async programAsync<T extends Target>(target: T): Promise<Program<T>> {
    return (this.#programs[target] as Program<T> | undefined) ?? this.#link(target, await this.#code.getAsync(target));
  }

  /** @internal */
  async sharedModuleAsync(depth: number): Promise<TemplateModule> {
    return (this.#asyncModule ??= await runModuleAsync(this, this.newContext(), depth));
  }

  #streamingProgram(): Program<"generator" | "async"> {
    return this.program(this.environment.enableAsync ? "async" : "generator");
  }

  #requireAsync(): void {
    if (!this.environment.enableAsync)
      throw new TemplateError("The environment was not created with async mode enabled.");
  }

  #link<T extends Target>(target: T, code: Code): Program<T> {
    try {
      // oxlint-disable-next-line typescript/no-implied-eval -- running compiled templates is what the engine is for
      const link = (typeof code === "string" ? new Function(...LINKER_PARAMETERS, code) : code) as Linker;
      const program = link(HELPERS, this.environment, this);
      Object.assign(this.#programs, { [target]: program });
      return program as Program<T>;
    } catch (error) {
      if (error instanceof EvalError) {
        const cause = `${this.toString()} must be compiled, and eval is forbidden here`;
        throw new TemplateError(`${cause}; precompile() it with this version of the engine`, { cause: error });
      }
      const isTooLarge =
        isStackOverflow(error) || (error instanceof SyntaxError && error.message.startsWith("Too many"));
      if (!isTooLarge) throw error;
      throw new TemplateSyntaxError(
        "the template has too many branches or arguments to be compiled",
        1,
        this.name,
        this.filename,
      );
    }
  }
}

const MEMBERS = new MethodTable<Template>({
  name: (template) => template.name ?? null,
  filename: (template) => template.filename ?? null,
  module: (template) => template.environment.moduleOf(template),
  "render(variables?, /, **more)": (template, variables: TemplateVariables | undefined, more: Keywords) =>
    template.render({ ...toVariables(variables ?? {}), ...toVariables(more) }),
});

keepNames({ Template });
