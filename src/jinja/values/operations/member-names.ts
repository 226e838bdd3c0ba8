import { dictKeys, isDict, Mapping } from "../containers/mapping.js";
import { NamedTuple, Tuple } from "../containers/tuple.js";
import { DICT_METHODS } from "../methods/dict.js";
import { LIST_METHODS, TUPLE_METHODS } from "../methods/list.js";
import { STRING_METHODS } from "../methods/string.js";
import { isNumeric } from "../numbers/numbers.js";
import { TemplateObject } from "../template-object.js";
import { stringOf } from "../text/strings.js";

/** The keys, fields and methods that may follow `value.` in a template. Undefined if there is no telling. */
export function memberNamesOf(value: unknown): string[] | undefined {
  if (value instanceof TemplateObject) return value.attributeNames && [...value.attributeNames()];
  if (isDict(value)) {
    const unlisted = value instanceof Mapping ? (value.unlistedKeys?.() ?? []) : [];
    return [...dictKeys(value).flatMap((key) => stringOf(key) ?? []), ...unlisted, ...DICT_METHODS.names()];
  }
  if (value instanceof Tuple) return [...(value instanceof NamedTuple ? value.names : []), ...TUPLE_METHODS.names()];
  if (Array.isArray(value)) return LIST_METHODS.names();
  if (stringOf(value) !== undefined) return STRING_METHODS.names();
  return value === null || isNumeric(value) ? [] : undefined;
}
