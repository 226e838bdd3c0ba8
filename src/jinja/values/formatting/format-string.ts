import { TemplateRuntimeError } from "../../errors.js";
import { dictGet } from "../containers/dict.js";
import type { Dict } from "../containers/mapping.js";
import { quote } from "../text/strings.js";
import { asciiRepr, repr, toText } from "../operations/printing.js";
import { formatValue } from "./format-spec.js";

const FIELD = /^((?:[^[!:{]|\[[^\]]*\])*)(?:!(.))?(?::(.*))?$/su;
const PATH_STEP = /\.([^.[]+)|\[([^\]]+)\]|./gsu;

/** Where the fields of a format string get their values, and how those are written. */
export interface FormatSource {
  readonly args: readonly unknown[];
  readonly keywords: Dict;
  /** Reads the `.name` in `{0.name}`. */
  getattr(target: unknown, name: string): unknown;
  /** Reads the `[key]` in `{0[key]}`. */
  getitem(target: unknown, key: string | number): unknown;
}

type FieldWriter = (value: unknown, spec: string) => string;

/** Python's `str.format`. `write` gives a field's text, and is where markup escapes it. */
export function formatString(template: string, source: FormatSource, write: FieldWriter = formatValue): string {
  return new Formatter(source).expand(template, write, 0);
}

function fail(message: string): never {
  throw new TemplateRuntimeError(message);
}

/** The index of the brace that closes the field opened at `start`. */
function fieldEnd(template: string, start: number): number {
  let depth = 0;
  for (let index = start; index < template.length; index++) {
    if (template[index] === "{") depth++;
    else if (template[index] === "}" && --depth === 0) return index;
  }
  return fail(
    start === template.length - 1 ? "Single '{' encountered in format string" : "expected '}' before end of string",
  );
}

function convert(value: unknown, conversion: string | undefined): unknown {
  if (conversion === undefined) return value;
  if (conversion === "s") return toText(value);
  if (conversion === "r") return repr(value);
  return conversion === "a" ? asciiRepr(value) : fail(`Unknown conversion specifier ${conversion}`);
}

class Formatter {
  #nextIndex = 0;
  #hasNumberedField = false;

  constructor(private readonly source: FormatSource) {}

  expand(template: string, write: FieldWriter, depth: number): string {
    let text = "";
    for (let index = 0; index < template.length; index++) {
      const character = template.charAt(index);
      if (character !== "{" && character !== "}") {
        text += character;
      } else if (template[index + 1] === character) {
        text += character;
        index++;
      } else {
        if (character === "}") fail("Single '}' encountered in format string");
        const end = fieldEnd(template, index);
        text += this.#field(template.slice(index + 1, end), write, depth);
        index = end;
      }
    }
    return text;
  }

  #field(field: string, write: FieldWriter, depth: number): string {
    if (depth > 1) fail("Max string recursion exceeded");
    const [, path = "", conversion, spec = ""] = FIELD.exec(field) ?? fail(`invalid format field {${field}}`);
    const value = convert(this.#resolve(path), conversion);
    return write(value, this.expand(spec, formatValue, depth + 1));
  }

  #resolve(path: string): unknown {
    const first = /^[^.[]*/.exec(path)![0];
    let value = /^\d*$/.test(first) ? this.#positional(first) : this.#keyword(first);
    if (path === first) return value;
    for (const [, name, key] of path.slice(first.length).matchAll(PATH_STEP)) {
      if (name !== undefined) value = this.source.getattr(value, name);
      else if (key !== undefined) value = this.source.getitem(value, /^\d+$/.test(key) ? Number(key) : key);
      else fail(`invalid attribute or index in format field {${path}}`);
    }
    return value;
  }

  #positional(written: string): unknown {
    if (written === "" && this.#hasNumberedField) {
      fail("cannot switch from manual field specification to automatic field numbering");
    }
    if (written !== "" && this.#nextIndex > 0) {
      fail("cannot switch from automatic field numbering to manual field specification");
    }
    this.#hasNumberedField = written !== "";
    const index = written === "" ? this.#nextIndex++ : Number(written);
    if (index >= this.source.args.length) fail(`Replacement index ${index} out of range for positional args tuple`);
    return this.source.args[index];
  }

  #keyword(name: string): unknown {
    const value = dictGet(this.source.keywords, name);
    return value === undefined ? fail(`the format needs the key ${quote(name)}`) : value;
  }
}
