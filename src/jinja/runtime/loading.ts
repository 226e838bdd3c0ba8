/* How generated code gets at other templates. */
import { TemplateNotFound, TemplateSyntaxError } from "../errors.js";
import { isTemplate, refuseName } from "../template-names.js";
import type { Template } from "../template.js";
import { stringOf } from "../values/text/strings.js";
import { repr } from "../values/operations/printing.js";
import type { Context, Variables } from "./context.js";
import { describeLine } from "./missing.js";
import { runModule, runModuleAsync, type TemplateModule } from "./module.js";
import type { Target } from "./program.js";
import { markLeaving } from "./tracing.js";

export type LoadKind = "extends" | "import" | "include" | "optional include";

function find({ environment, name: parent }: Template, kind: LoadKind, given: unknown): Template {
  const name = isTemplate(given) ? given : stringOf(given);
  if (name !== undefined) return environment.getTemplate(name, parent);
  if (kind === "extends" || kind === "import") return refuseName(given);
  return environment.selectTemplate(given as Iterable<string>, parent);
}

function handleFailure(error: unknown, kind: LoadKind): undefined {
  if (kind === "optional include" && error instanceof TemplateNotFound) return undefined;
  if (error instanceof TemplateSyntaxError)
    markLeaving(error, kind === "optional include" ? "include" : kind, error.templateName);
  throw error;
}

export function load(from: Template, kind: LoadKind, name: unknown, target: Target): Template | undefined {
  try {
    const template = find(from, kind, name);
    template.program(target);
    return template;
  } catch (error) {
    return handleFailure(error, kind);
  }
}

export async function loadAsync(from: Template, kind: LoadKind, name: unknown): Promise<Template | undefined> {
  try {
    const template = from.environment.withoutCompiling(() => find(from, kind, name));
    await template.programAsync("async");
    return template;
  } catch (error) {
    return handleFailure(error, kind);
  }
}

/** The context for an import, unless the template's shared module will do. `locals` are given `with context`. */
function ownContext(template: Template, importer: Context, locals: Variables | undefined): Context | undefined {
  if (locals) return importer.passedTo(template, locals);
  // An imported template sees the globals that only the importing one was given.
  const extra = Object.keys(importer.lineage[0]!.globals).filter((name) => !(name in template.globals));
  if (extra.length === 0) return undefined;
  const { parent } = importer;
  return template.newContext(Object.fromEntries(extra.map((name) => [name, parent[name]])));
}

export function importModule(template: Template, importer: Context, depth: number, locals?: Variables): TemplateModule {
  const context = ownContext(template, importer, locals);
  return context ? runModule(template, context, depth) : importer.environment.moduleOf(template);
}

export function importModuleAsync(
  template: Template,
  importer: Context,
  depth: number,
  locals?: Variables,
): Promise<TemplateModule> {
  const context = ownContext(template, importer, locals);
  return context ? runModuleAsync(template, context, depth) : template.sharedModuleAsync(depth);
}

export function importName(module: TemplateModule, name: string, importer: Template, lineno: number): unknown {
  const value = module.getAttribute(name);
  if (value !== undefined) return value;
  const source = `the template ${repr(module.templateName ?? null)} (imported on ${describeLine(lineno, importer)})`;
  return new importer.environment.undefined({
    hint: `${source} does not export the requested name ${repr(name)}`,
    name,
  });
}
