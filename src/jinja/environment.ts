/* oxlint-disable typescript/no-unsafe-declaration-merging -- it spares the class a second list of its settings */
import { defaultFilters, defaultGlobals, defaultPolicies, defaultTests, type Policies } from "./builtins/index.js";
import { CodeGenerator } from "./compiler/code-generator.js";
import { TemplateError } from "./errors.js";
import type { Extension } from "./extensions/extension.js";
import type { I18nMethods } from "./extensions/i18n.js";
import { type ExtensionSpecifier, loadExtension } from "./extensions/registry.js";
import type { BaseLoader } from "./loaders/base-loader.js";
import type { CompileTemplatesOptions } from "./loaders/module-loader.js";
import {
  type CompileOptions,
  DEFAULT_SETTINGS,
  type EnvironmentOptions,
  type ListTemplatesOptions,
  type Settings,
  settingsFrom,
  type SourceOptions,
} from "./options.js";
import { parseExpression, parseTemplate, withSource } from "./parsing.js";
import { compileTemplates } from "./platform/node.js";
import { optionsOf } from "./python-arguments.js";
import { Context, type TemplateVariables, type Variables } from "./runtime/context.js";
import type { EvalContext } from "./runtime/eval-context.js";
import { applyFunction, type FunctionKind } from "./runtime/functions.js";
import type { TemplateModule } from "./runtime/module.js";
import type { Target } from "./runtime/program.js";
import { Lexer } from "./syntax/lexer.js";
import type * as nodes from "./syntax/nodes.js";
import { TemplateCache } from "./template-cache.js";
import { TemplateCode } from "./template-code.js";
import { requireName, selectFirst } from "./template-names.js";
import { Template } from "./template.js";
import { callValue } from "./values/calls/calling.js";
import { lookupAttribute, lookupItem } from "./values/operations/lookup.js";
import { type Keywords, toKeywords } from "./values/template-object.js";
import { isUndefined, type Undefined } from "./values/undefined.js";

/** A filter or test. Its arguments come from a template, so their types are the function's own affair. */
// oxlint-disable-next-line typescript/no-explicit-any -- lets `env.filters.shout = (text) => ...` type-check
export type TemplateFunction = (...args: any[]) => unknown;

type HostCall = [
  value: unknown,
  args?: readonly unknown[],
  keywords?: Variables,
  context?: Context,
  evalCtx?: EvalContext,
];

// The constructor sets the settings, and the i18n extension adds its methods.
export interface Environment extends Settings, I18nMethods {
  /** Whether `{% trans %}` calls new-style gettext functions. */
  newstyleGettext: boolean;
}

declare module "./syntax/statement-nodes.js" {
  interface TreeEnvironment extends Environment {}
}

/** The settings, filters, tests, globals and loader that a set of templates share. Configure it before loading any. */
export class Environment {
  filters = defaultFilters() as Record<string, TemplateFunction>;
  tests = defaultTests() as Record<string, TemplateFunction>;
  globals: Variables = defaultGlobals();
  policies: Policies = defaultPolicies();
  /** The extensions by identifier. */
  extensions: Record<string, Extension> = {};
  cache: TemplateCache;
  /** Whether `new Template(source)` made this environment; then it must not be changed. */
  shared = false;
  readonly sandboxed: boolean = false;
  /** For an overlay, the environment that it was made from. */
  linkedTo: Environment | undefined;
  contextClass: typeof Context = Context;
  codeGeneratorClass: typeof CodeGenerator = CodeGenerator;
  templateClass: typeof Template = Template;
  private compilesOnLoad = true;

  constructor(options: EnvironmentOptions = {}) {
    Object.assign(this, settingsFrom(options, DEFAULT_SETTINGS));
    this.cache = new TemplateCache(options.cacheSize);
    for (const extension of options.extensions ?? []) this.addExtension(extension);
  }

  get overlayed(): boolean {
    return this.linkedTo !== undefined;
  }

  get isAsync(): boolean {
    return this.enableAsync;
  }

  /** An environment with other options and its own cache, which shares this one's filters, tests, globals and policies. */
  overlay(options: EnvironmentOptions = {}): this {
    const overlay = Object.assign(
      Object.create(Object.getPrototypeOf(this)) as this,
      this,
      settingsFrom(options, this),
    );
    overlay.linkedTo = this;
    overlay.cache = new TemplateCache(options.cacheSize ?? this.cache.capacity);
    overlay.extensions = Object.fromEntries(
      Object.entries(this.extensions).map(([key, extension]) => [key, extension.bind(overlay)]),
    );
    for (const extension of options.extensions ?? []) overlay.addExtension(extension);
    return overlay;
  }

  /** Adds the properties that the environment does not have yet. It is how an extension registers its settings. */
  extend<Attributes extends object>(attributes: Attributes): this & Attributes {
    const missing = Object.entries(attributes).filter(([name]) => !(name in this));
    return Object.assign(this, Object.fromEntries(missing) as Attributes);
  }

  addExtension(specifier: ExtensionSpecifier): void {
    const extension = loadExtension(this, specifier);
    this.extensions[extension.identifier] = extension;
  }

  /** The extensions in the order of their priority. */
  iterExtensions(): Extension[] {
    return Object.values(this.extensions).sort((a, b) => a.priority - b.priority);
  }

  /** `target.name`: the attribute, else the item, else an `Undefined`. */
  getattr(target: unknown, name: string): unknown {
    const value = lookupAttribute(target, name);
    return value === undefined ? new this.undefined({ obj: target, name }) : value;
  }

  /** `target[key]`: the item, else the attribute, else an `Undefined`. */
  getitem(target: unknown, key: unknown): unknown {
    const value = lookupItem(target, key);
    return value === undefined ? new this.undefined({ obj: target, name: key }) : value;
  }

  /** Every call that a template makes comes here. */
  call(context: Context, callee: unknown, args: readonly unknown[], keywords?: Keywords): unknown {
    return callValue(context, callee, args, keywords);
  }

  callFilter(name: string, ...call: HostCall): unknown {
    return this.applyForHost("filter", name, call);
  }

  callTest(name: string, ...call: HostCall): unknown {
    return this.applyForHost("test", name, call);
  }

  /** The source after each extension's `preprocess`. */
  preprocess(source: string, name?: string, filename?: string): string {
    return this.iterExtensions().reduce((text, extension) => extension.preprocess(text, name, filename), source);
  }

  /** Every token, with whitespace and comments. The source is not preprocessed. */
  *lex(source: string, name?: string, filename?: string): Generator<[lineno: number, type: string, value: string]> {
    for (const { lineno, type, value } of new Lexer(this, source, name, filename).rawTokens())
      yield [lineno, type, value];
  }

  parse(source: string, name?: string, filename?: string): nodes.Template {
    return withSource(source, () => parseTemplate(this, source, name, filename));
  }

  /** The JavaScript that a template becomes. What it looks like may change in any release. */
  compile(source: string | nodes.Template, ...given: [(CompileOptions & { target?: Target })?]): string {
    const options = optionsOf(given, "name", "filename");
    const { name, filename, autoescape } = this.codeFor(source, options).origin;
    const tree = typeof source === "string" ? this.parse(source, name, filename) : source;
    const generator = new this.codeGeneratorClass(this, {
      name,
      filename,
      autoescape,
      target: options.target ?? this.firstTarget,
    });
    return withSource(typeof source === "string" ? source : undefined, () => generator.generate(tree));
  }

  /** A function that evaluates one expression. An undefined result becomes null, unless `undefinedToNone` is off. */
  compileExpression(
    source: string,
    ...options: [{ undefinedToNone?: boolean }?]
  ): (variables?: TemplateVariables) => unknown {
    const { undefinedToNone = true } = optionsOf(options, "undefinedToNone");
    const tree = withSource(source, () => parseExpression(this, source, "result"));
    const template = this.fromSource(tree, { lazy: true });
    const program = withSource(source, () => template.program("string"));
    return (variables) => {
      const context = template.newContext(variables);
      program.root(context, 0, "call");
      return undefinedToNone && isUndefined(context.vars.result) ? null : context.vars.result;
    };
  }

  /** Compiles the loader's templates into a zip file or a folder, for a `ModuleLoader`. */
  compileTemplates(target: string | URL, ...options: [CompileTemplatesOptions?]): void {
    compileTemplates(
      this,
      target,
      optionsOf(options, "extensions", "filterFunc", "zip", "logFunction", "ignoreErrors"),
    );
  }

  listTemplates(...options: [ListTemplatesOptions?]): string[] {
    const { extensions, filterFunc } = optionsOf(options, "extensions", "filterFunc");
    if (extensions && filterFunc) throw new TypeError("either extensions or filterFunc can be passed, but not both");
    const names = this.requireLoader().listTemplates();
    if (extensions) return names.filter((name) => extensions.some((extension) => name.endsWith(`.${extension}`)));
    return filterFunc ? names.filter((name) => filterFunc(name)) : names;
  }

  fromString(
    source: string | nodes.Template,
    globals?: Variables | null,
    templateClass?: typeof Template | null,
  ): Template {
    return this.fromSource(source, { globals, templateClass });
  }

  /** The globals that a template has besides the environment's. Override it to add to those of every template. */
  makeGlobals(globals?: Variables | null): Variables {
    return { ...globals };
  }

  /** Makes a template as a loader does. One that has a name goes through the bytecode cache. */
  fromSource(source: string | nodes.Template, options: SourceOptions = {}): Template {
    const template = new (options.templateClass ?? this.templateClass)(this.codeFor(source, options));
    Object.defineProperties(template.globals, Object.getOwnPropertyDescriptors(this.makeGlobals(options.globals)));
    if (!options.lazy) template.program(this.firstTarget);
    return template;
  }

  /** The name by which to load `name` when the template `parent` asks for it. Override it for relative names. */
  joinPath(name: string, _parent: string): string {
    return name;
  }

  /** Loads a template, or takes it from the cache. Every `extends`, `include` and `import` comes here. */
  getTemplate(name: string | Template, parent?: string | null, globals?: Variables | null): Template {
    if (name instanceof Template) return name;
    const text = requireName(name);
    const joined = parent === undefined || parent === null ? text : this.joinPath(text, parent);
    const template = this.cache.load(this, joined, globals ?? undefined);
    if (this.compilesOnLoad) template.program(this.firstTarget);
    return template;
  }

  /** Like `getTemplate`, but waits for a bytecode cache that answers asynchronously. */
  async getTemplateAsync(
    name: string | Template,
    parent?: string | null,
    globals?: Variables | null,
  ): Promise<Template> {
    const template = this.withoutCompiling(() => this.getTemplate(name, parent, globals));
    await template.programAsync(this.firstTarget);
    return template;
  }

  /** The first of the templates that exists. */
  selectTemplate(
    names: Iterable<string | Template | Undefined>,
    parent?: string | null,
    globals?: Variables | null,
  ): Template {
    return selectFirst(names, (name) => this.getTemplate(name, parent, globals));
  }

  getOrSelectTemplate(
    names: string | Template | Iterable<string | Template>,
    parent?: string | null,
    globals?: Variables | null,
  ): Template {
    if (typeof names === "string" || names instanceof Template) return this.getTemplate(names, parent, globals);
    return this.selectTemplate(names, parent, globals);
  }

  /** What an import without context gets. By default the template's own `module`, which is made once. */
  moduleOf(template: Template): TemplateModule {
    return template.module;
  }

  /** @internal Lets an asynchronous caller go through `getTemplate`, and then compile in its own way. */
  withoutCompiling(load: () => Template): Template {
    const before = this.compilesOnLoad;
    this.compilesOnLoad = false;
    try {
      return load();
    } finally {
      this.compilesOnLoad = before;
    }
  }

  /** @internal The target that a template is compiled to as it is loaded. */
  get firstTarget(): Target {
    return this.enableAsync ? "async" : "string";
  }

  /** @internal */
  codeFor(source: string | nodes.Template, options: SourceOptions): TemplateCode {
    const name = options.name ?? undefined;
    const autoescape = options.autoescape ?? this.escapes(name);
    const { filename, uptodate, precompiled } = options;
    return new TemplateCode(this, {
      source,
      name,
      filename: filename ?? undefined,
      autoescape,
      uptodate: uptodate ?? undefined,
      precompiled,
    });
  }

  /** @internal */
  escapes(name: string | undefined): boolean {
    // An `EvalContext` would take anything but a boolean for a name.
    return Boolean(typeof this.autoescape === "function" ? this.autoescape(name) : this.autoescape);
  }

  /** @internal Whether compiled code must hand this operator to the sandbox. */
  interceptsOperator(_operator: string, _operands: 1 | 2): boolean {
    return false;
  }

  /** @internal Whether compiled code may read a plain object's field without asking `getattr`. */
  readsPlainFields(): boolean {
    return this.getattr === Environment.prototype.getattr;
  }

  /** @internal */
  requireLoader(): BaseLoader {
    if (!this.loader) throw new TemplateError("no loader for this environment specified");
    return this.loader;
  }

  private applyForHost(
    kind: FunctionKind,
    name: string,
    [value, args = [], keywords, context, evalCtx]: HostCall,
  ): unknown {
    context ??= this.fromSource("", { lazy: true }).newContext();
    if (evalCtx) context = Object.assign(context.derived(), { evalCtx });
    return applyFunction(context, kind, name, [value, ...args], toKeywords(keywords));
  }
}

Template.environmentClass = Environment;
