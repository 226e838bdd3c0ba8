import type { Environment } from "../environment.js";
import { TemplateError, TemplateNotFound } from "../errors.js";
import type { Variables } from "../runtime/context.js";
import type { Template } from "../template.js";

const SEPARATOR = globalThis.process?.platform === "win32" ? "\\" : "/";

/** `uptodate` says whether the template is still as it was loaded; without it, it always is. */
export type TemplateSource = readonly [source: string, filename?: string | null, uptodate?: (() => boolean) | null];

/** Finds templates by name. A subclass overrides `getSource`, and `listTemplates` if it can. */
export class BaseLoader {
  /** False for a loader that only has compiled templates. */
  readonly hasSourceAccess: boolean = true;

  /** Throws `TemplateNotFound` if there is no such template. */
  getSource(_environment: Environment, name: string): TemplateSource {
    if (!this.hasSourceAccess) throw new TemplateError(`${this.constructor.name} cannot provide access to the source`);
    throw new TemplateNotFound(name);
  }

  listTemplates(): string[] {
    throw new TypeError("this loader cannot iterate over all templates");
  }

  /** Makes the template, which the environment then compiles. */
  load(environment: Environment, name: string, globals?: Variables): Template {
    const [source, filename, uptodate] = this.getSource(environment, name);
    return environment.fromSource(source, { name, filename, uptodate, globals, lazy: true });
  }
}

/** The segments of a template's name. A name that could leave its folder is not found. */
export function splitTemplatePath(name: string): string[] {
  const segments = name.split("/").filter((segment) => segment !== "" && segment !== ".");
  if (segments.some((segment) => segment === ".." || segment.includes(SEPARATOR) || segment.includes("\0"))) {
    throw new TemplateNotFound(name);
  }
  return segments;
}
