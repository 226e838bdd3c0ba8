import { isOmitted } from "../values/calls/arguments.js";
import { stringOf } from "../values/text/strings.js";
import { isTruthy } from "../values/operations/truth.js";
import { isUndefined } from "../values/undefined.js";
import type { HostEnvironment } from "./host.js";

export type KeyReader = (item: unknown) => unknown;

function pathOf(attribute: unknown): unknown[] {
  if (isOmitted(attribute)) return [];
  const steps = stringOf(attribute)?.split(".");
  return steps?.map((step) => (/^\d+$/.test(step) ? Number(step) : step)) ?? [attribute];
}

/** Reads a filter's `attribute`, such as `"author.names.0"`, from an item. `fallback` stands in for a missing step. */
export function attributeReader(environment: HostEnvironment, attribute: unknown, fallback?: unknown): KeyReader {
  const path = pathOf(attribute);
  const hasFallback = !isOmitted(fallback);
  return (item) => {
    let value = item;
    for (const step of path) {
      value = environment.getitem(value, step);
      if (hasFallback && isUndefined(value)) value = fallback;
    }
    return value;
  };
}

/** Makes the reader give text in lower case, unless `caseSensitive` is true. */
export function minding(caseSensitive: unknown, read: KeyReader): KeyReader {
  if (isTruthy(caseSensitive)) return read;
  return (item) => {
    const key = read(item);
    return stringOf(key)?.toLowerCase() ?? key;
  };
}
