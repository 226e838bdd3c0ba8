import { TemplateRuntimeError } from "../../errors.js";
import { DictView } from "../containers/dict-view.js";
import { dictDelete, dictGet, dictHas, dictSet, makeDict } from "../containers/dict.js";
import { toArray } from "../operations/iteration.js";
import { checkWritable, type Dict, dictEntries, dictKeys, isDict } from "../containers/mapping.js";
import { MethodTable } from "./method-table.js";
import type { Keywords } from "../template-object.js";
import { repr } from "../operations/printing.js";
import { Tuple } from "../containers/tuple.js";
import { checkDefined } from "../undefined.js";

function toPair(item: unknown, index: number): [unknown, unknown] {
  const pair = toArray(item);
  if (pair.length === 2) return [pair[0], pair[1]];
  throw new TemplateRuntimeError(
    `dictionary update sequence element #${index} has length ${pair.length}; 2 is required`,
  );
}

/** The entries that `dict(source, **keywords)` has. The source is a dict or a sequence of pairs. */
export function entriesFrom(source: unknown = [], keywords: Keywords = new Map()): [unknown, unknown][] {
  checkDefined(source);
  return [...(isDict(source) ? dictEntries(source) : toArray(source).map(toPair)), ...keywords];
}

export function fromKeys(keys: unknown, value: unknown = null): Dict {
  return makeDict(toArray(keys).map((key) => [key, value]));
}

function get(dict: Dict, key: unknown, fallback: unknown = null): unknown {
  const value = dictGet(dict, key);
  return value === undefined ? fallback : value;
}

function pop(dict: Dict, key: unknown, fallback?: unknown): unknown {
  if (fallback === undefined && !dictHas(dict, key)) throw new TemplateRuntimeError(`the dict has no key ${repr(key)}`);
  const value = get(dict, key, fallback);
  dictDelete(dict, key);
  return value;
}

export const DICT_METHODS = new MethodTable<Dict>({
  "keys()": (dict) => new DictView(dict, "keys"),
  "values()": (dict) => new DictView(dict, "values"),
  "items()": (dict) => new DictView(dict, "items"),
  "get(key, default?, /)": get,
  "copy()": (dict) => makeDict(dictEntries(dict)),
  "fromkeys(iterable, value?, /)": (_dict, keys: unknown, value: unknown) => fromKeys(keys, value),
  "pop(key, default?, /)": pop,
  "popitem()": (dict) => {
    const keys = dictKeys(dict);
    if (keys.length === 0) throw new TemplateRuntimeError("popitem(): dictionary is empty");
    return new Tuple([keys.at(-1), pop(dict, keys.at(-1))]);
  },
  "setdefault(key, default?, /)": (dict, key: unknown, fallback: unknown = null) => {
    if (!dictHas(dict, key)) dictSet(dict, key, fallback);
    return dictGet(dict, key);
  },
  "update(other?, /, **kwargs)": (dict, source: unknown, keywords: Keywords) => {
    for (const [key, value] of entriesFrom(source, keywords)) dictSet(dict, key, value);
    return null;
  },
  "clear()": (dict) => {
    checkWritable(dict, "dict");
    for (const key of dictKeys(dict)) dictDelete(dict, key);
    return null;
  },
});
