import { fileURLToPath } from "node:url";
import { parseData } from "./data.js";
import { readText } from "./decode.js";
import type { Warn } from "./diagnostic.js";
import { type Value, isMapValue } from "./value.js";

/**
 * Reads a YAML, JSON, TOML, CSV or TSV file as templates need it: `1.0` stays a float, a large integer keeps its
 * digits, and a mapping is a `Map` in its written order. A fault is thrown with its place as `diagnostic`.
 */
export function readData(file: string | URL, { onWarning = () => {} }: { readonly onWarning?: Warn } = {}): unknown {
  const path = typeof file === "string" ? file : fileURLToPath(file);
  return changeable(parseData(readText(path, path, onWarning), path, onWarning));
}

/** A site's data is read-only, as its pages share it. Elsewhere a template may change it, as in Python. */
export function changeable(value: Value): unknown {
  if (isMapValue(value)) return new Map(Array.from(value, ([key, item]) => [key, changeable(item)]));
  return Array.isArray(value) ? (value as readonly Value[]).map(changeable) : value;
}
