/* Templates compiled ahead of time into a JavaScript module, which runs where `eval` is forbidden. */
import type { Environment } from "../environment.js";
import { TemplateNotFound } from "../errors.js";
import type { ListTemplatesOptions } from "../options.js";
import type { Variables } from "../runtime/context.js";
import { TARGETS } from "../runtime/program.js";
import { LINKER_PARAMETERS } from "../template-code.js";
import type { Template } from "../template.js";
import { BaseLoader } from "./base-loader.js";
import { loadStored, requireFormat, type StoredTemplate, storeTemplate } from "./stored-template.js";

/** The text of an ES module that holds the loader's templates. Its default export is for a `PrecompiledLoader`. */
export function precompile(environment: Environment, options: ListTemplatesOptions = {}): string {
  const targets = TARGETS.filter((target) => target !== "async" || environment.enableAsync);
  const entries = environment.listTemplates(options).map((name) => {
    const { code, ...facts } = storeTemplate(environment, name, targets);
    const functions = targets.map((target) => `${target}(${LINKER_PARAMETERS.join()}){${code[target] as string}}`);
    return `{...${JSON.stringify(facts)},code:{\n${functions.join(",\n")}}}`;
  });
  return `export default [\n${entries.join(",\n")}\n];\n`;
}

export class PrecompiledLoader extends BaseLoader {
  override readonly hasSourceAccess: boolean = false;
  readonly #templates: ReadonlyMap<string | undefined, Partial<StoredTemplate>>;

  constructor(templates: readonly object[]) {
    super();
    this.#templates = new Map(templates.map((stored: Partial<StoredTemplate>) => [stored.name, stored]));
  }

  override load(environment: Environment, name: string, globals?: Variables): Template {
    const stored = this.#templates.get(name);
    if (!stored) throw new TemplateNotFound(name);
    return loadStored(environment, requireFormat(stored, name, "the precompiled module"), globals);
  }

  override listTemplates(): string[] {
    return Array.from(this.#templates.keys(), String).sort();
  }
}
