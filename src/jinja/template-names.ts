/* What can stand for a template: its name, the template itself, or a list of those. */
import { TemplateNotFound, TemplateRuntimeError, TemplatesNotFound, UndefinedError } from "./errors.js";
import type { Template } from "./template.js";
import { toArray } from "./values/operations/iteration.js";
import { stringOf } from "./values/text/strings.js";
import { repr } from "./values/operations/printing.js";
import { isTruthy } from "./values/operations/truth.js";
import { checkDefined, Undefined } from "./values/undefined.js";

export const IS_TEMPLATE: unique symbol = Symbol("is a template");

export function isTemplate(value: unknown): value is Template {
  return typeof value === "object" && value !== null && IS_TEMPLATE in value;
}

/** Raises the error for a value that is used as a name but is no text. */
export function refuseName(value: unknown): never {
  checkDefined(value);
  if (Array.isArray(value)) throw new TemplateRuntimeError("only 'include' can choose from a list of templates");
  throw new TemplateNotFound(repr(value));
}

export function requireName(value: unknown): string {
  return stringOf(value) ?? refuseName(value);
}

/** The first of the candidates that `load` finds. Undefined ones are passed over. */
export function selectFirst(names: unknown, load: (name: string | Template) => Template): Template {
  checkDefined(names);
  if (!isTruthy(names)) throw new TemplatesNotFound([], "Tried to select from an empty list of templates.");
  const candidates = toArray(names);
  for (const candidate of candidates) {
    try {
      return load(isTemplate(candidate) ? candidate : requireName(candidate));
    } catch (error) {
      if (!(error instanceof TemplateNotFound || error instanceof UndefinedError)) throw error;
    }
  }
  throw new TemplatesNotFound(candidates.map(describeCandidate));
}

function describeCandidate(candidate: unknown): string | Undefined {
  return candidate instanceof Undefined ? candidate : (stringOf(candidate) ?? repr(candidate));
}
