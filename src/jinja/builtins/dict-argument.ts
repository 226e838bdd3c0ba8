import { TemplateRuntimeError } from "../errors.js";
import { dictEntries, isDict } from "../values/containers/mapping.js";
import { typeName } from "../values/operations/type-name.js";
import { checkDefined } from "../values/undefined.js";

/** The entries of a filter's input that must be a dict. */
export function entriesOf(value: unknown, filter: string): [unknown, unknown][] {
  if (isDict(value)) return dictEntries(value);
  checkDefined(value);
  throw new TemplateRuntimeError(`the ${filter} filter needs a dict, not ${typeName(value)}`);
}
