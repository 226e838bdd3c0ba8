import { TemplateRuntimeError } from "../../errors.js";
import { checkSize, repeatText } from "../../values/limits.js";
import { type Dict, dictEntries, isDict } from "../../values/containers/mapping.js";
import { step } from "../../values/meter.js";
import { isNumeric, type Numeric } from "../../values/numbers/numbers.js";
import { sortedBy } from "../../values/operations/ordering.js";
import { stringOf } from "../../values/text/strings.js";
import { toText } from "../../values/operations/printing.js";
import { typeName } from "../../values/operations/type-name.js";
import type { JsonOptions } from "../policies.js";

const NOT_FINITE = new Map([
  ["nan", "NaN"],
  ["inf", "Infinity"],
  ["-inf", "-Infinity"],
]);

/** The JSON that Python's `json.dumps` writes. */
export function writeJson(value: unknown, options: JsonOptions): string {
  return new JsonWriter(options).write(value);
}

class JsonWriter {
  readonly #options: JsonOptions;
  readonly #indent: string | undefined;
  readonly #comma: string;
  readonly #colon: string;
  /** The containers being written. */
  readonly #open = new Set<unknown>();

  constructor(options: JsonOptions) {
    const { indent, separators } = options;
    this.#options = options;
    this.#indent = typeof indent === "number" ? repeatText(" ", indent) : (indent ?? undefined);
    [this.#comma, this.#colon] = separators ?? [this.#indent === undefined ? ", " : ",", ": "];
  }

  write(value: unknown, depth = 0): string {
    const text = stringOf(value);
    if (text !== undefined) return this.#string(text);
    if (value === null || isNumeric(value)) return this.#scalar(value);
    if (this.#open.has(value)) throw new TemplateRuntimeError("Circular reference detected");
    step();
    this.#open.add(value);
    const json = this.#compound(value, depth);
    this.#open.delete(value);
    return json;
  }

  #string(text: string): string {
    const json = JSON.stringify(text);
    if (this.#options.ensure_ascii === false) return json;
    return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }

  #scalar(value: Numeric | null): string {
    if (value === null || typeof value === "boolean") return String(value);
    const text = toText(value);
    if (NOT_FINITE.has(text) && this.#options.allow_nan === false) {
      throw new TemplateRuntimeError("Out of range float values are not JSON compliant");
    }
    return NOT_FINITE.get(text) ?? text;
  }

  #compound(value: unknown, depth: number): string {
    if (isDict(value)) return `{${this.#layOut(this.#members(value, depth + 1), depth)}}`;
    if (Array.isArray(value)) {
      const items = Array.from(value, (item) => this.write(item, depth + 1));
      return `[${this.#layOut(items, depth)}]`;
    }
    if (this.#options.default) return this.write(this.#options.default(value), depth);
    throw new TemplateRuntimeError(`Object of type ${typeName(value)} is not JSON serializable`);
  }

  #members(dict: Dict, depth: number): string[] {
    const entries = dictEntries(dict);
    const members: string[] = [];
    for (const [key, value] of this.#options.sort_keys ? sortedBy(entries, ([name]) => name, false) : entries) {
      const name = key === null || isNumeric(key) ? this.#scalar(key) : stringOf(key);
      if (name !== undefined) members.push(this.#string(name) + this.#colon + this.write(value, depth));
      else if (!this.#options.skipkeys) {
        throw new TemplateRuntimeError(`keys must be str, int, float, bool or None, not ${typeName(key)}`);
      }
    }
    return members;
  }

  #layOut(parts: readonly string[], depth: number): string {
    if (this.#indent === undefined || parts.length === 0) return parts.join(this.#comma);
    checkSize(parts.length * this.#indent.length * (depth + 1));
    const outer = `\n${this.#indent.repeat(depth)}`;
    const inner = outer + this.#indent;
    return inner + parts.join(this.#comma + inner) + outer;
  }
}
