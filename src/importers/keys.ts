import { isScalar, type Node } from "../sources/formats/tree.js";

/** Settings or front matter, as plain values that can be written out again. */
export type Keys = Record<string, unknown>;

/** Dates, and numbers such as `1.10` that would come back in another spelling, are text. */
export function plainValue(node: Node): unknown {
  if (node.kind === "list") return node.items.map(plainValue);
  if (!isScalar(node)) {
    return Object.fromEntries(Array.from(node.entries.values(), (entry) => [entry.key.text, plainValue(entry.node)]));
  }
  const { value, text } = node;
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  return typeof value === "number" && String(value) === text ? value : text;
}

export function isKeys(value: unknown): value is Keys {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function keysOf(value: unknown): Keys {
  return isKeys(value) ? value : {};
}

/** Undefined for anything but a word, a number or a switch. */
export function textOf(value: unknown): string | undefined {
  const isText = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  return (isText && String(value).trim()) || undefined;
}

/** A single value counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat(2);
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}

export function isOn(value: unknown): boolean {
  return /^(?:true|t|yes|on|1)$/i.test(textOf(value) ?? "");
}

export function isOff(value: unknown): boolean {
  return /^(?:false|no|off|0)$/i.test(textOf(value) ?? "");
}

export function countOf(value: unknown): number | undefined {
  const count = Number(textOf(value));
  return Number.isSafeInteger(count) && count > 0 ? count : undefined;
}

export function without(keys: Keys, names: readonly string[]): Keys {
  return Object.fromEntries(Object.entries(keys).filter(([name]) => !names.includes(name)));
}

export function inLowerCase(keys: Keys): Keys {
  return Object.fromEntries(Object.entries(keys).map(([name, value]) => [name.toLowerCase(), value]));
}

/** Mappings merge key by key, and any other value replaces the one under it. */
export function merged(under: Keys, over: Keys): Keys {
  const entries = Object.entries(over).map(([name, value]): [string, unknown] => [
    name,
    isKeys(value) ? merged(keysOf(under[name]), value) : value,
  ]);
  return { ...under, ...Object.fromEntries(entries) };
}
