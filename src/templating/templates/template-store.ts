import { Macro, Markup, type Template, TemplateModule, TemplateSyntaxError } from "../../jinja/index.js";
import { Moment, Tuple } from "../../jinja/values/index.js";
import type { Traced } from "../../tracking/read-log.js";
import type { Lookups } from "../lookups.js";
import type { Snapshot } from "../snapshot.js";
import { DictView } from "../views/dict-view.js";
import { PageView } from "../views/page-view.js";
import type { TemplateFile } from "./template-files.js";

export interface ModuleScope {
  language(): string;
  /** Runs `work` with no current page. */
  apartFromPage<T>(name: string, work: () => T): T;
}

/** The templates and imported modules of one build. Each use is recorded, whether or not it was the first. */
export class TemplateStore {
  private readonly templates = new Map<string, { template: Template; file: TemplateFile | undefined }>();
  /** Those that do not compile, which every page would otherwise try again. */
  private readonly broken = new Map<string, TemplateSyntaxError>();
  /** By language, then by template. */
  private readonly shared = new Map<string, Map<Template, Traced<TemplateModule>>>();
  /** Those that hold something a template could change, which the next page must not see. */
  private unshared = new Map<Template, TemplateModule>();
  private unsharedUses = 0;
  /** The loads that were not plain imports. An import `with context` makes a module that this store never sees. */
  private otherLoads = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly lookups: Lookups,
    private readonly scope: ModuleScope,
  ) {}

  get(name: string, load: (name: string) => Template): Template {
    this.lookups.note("template", name);
    this.otherLoads++;
    let loaded = this.templates.get(name);
    if (loaded === undefined) {
      loaded = { template: this.compile(name, load), file: this.snapshot.templates.load(name) };
      this.templates.set(name, loaded);
    }
    // It came from a plugin's loader, so no lookup can tell when it changes.
    if (loaded.file === undefined) this.lookups.note("volatile", name);
    else for (const warning of loaded.file.warnings) this.snapshot.log.warn(warning);
    return loaded.template;
  }

  moduleOf(template: Template): TemplateModule {
    const { log } = this.snapshot;
    const loadsBefore = --this.otherLoads;
    const language = this.scope.language();
    let modules = this.shared.get(language);
    if (modules === undefined) this.shared.set(language, (modules = new Map()));
    const known = modules.get(template);
    if (known !== undefined) return log.replay(known);
    const usesBefore = this.unsharedUses;
    let module = this.unshared.get(template);
    if (module === undefined) {
      const traced = log.capture(() => this.scope.apartFromPage(template.name ?? "", () => template.makeModule()));
      module = log.replay(traced);
      const mayHideState = this.otherLoads !== loadsBefore && importsMacros(module);
      if (this.unsharedUses === usesBefore && !mayHideState && holdsOnlyConstants(module)) {
        modules.set(template, traced);
        return module;
      }
      this.unshared.set(template, module);
    }
    this.unsharedUses++;
    return module;
  }

  /** Runs a render that starts with none of the modules that an earlier one may have changed. */
  isolated<T>(work: () => T): T {
    const outer = this.unshared;
    this.unshared = new Map();
    try {
      return work();
    } finally {
      this.unshared = outer;
    }
  }

  /** Called once the model is final: a module made before then may hold URLs or lists that have changed since. */
  forgetModules(): void {
    this.shared.clear();
  }

  private compile(name: string, load: (name: string) => Template): Template {
    let fault = this.broken.get(name);
    try {
      if (fault === undefined) return load(name);
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError)) throw error;
      this.broken.set(name, (fault = error));
    }
    // A copy, as an error gathers its chain on the way up.
    throw new TemplateSyntaxError(fault.message, fault.lineno, fault.templateName, fault.filename, fault.column);
  }
}

function importsMacros({ variables, exports }: TemplateModule): boolean {
  return Object.entries(variables).some(
    ([name, value]) => !exports.has(name) && (value instanceof Macro || value instanceof TemplateModule),
  );
}

function holdsOnlyConstants(module: TemplateModule): boolean {
  return Object.values(module.variables).every(isConstant);
}

function isConstant(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (Array.isArray(value)) return (value instanceof Tuple || Object.isFrozen(value)) && value.every(isConstant);
  return [Macro, Markup, Moment, PageView, DictView, TemplateModule].some((type) => value instanceof type);
}
