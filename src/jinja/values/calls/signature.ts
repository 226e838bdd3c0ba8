import { TemplateRuntimeError } from "../../errors.js";
import type { Keywords } from "../template-object.js";

const NO_KEYWORDS: Keywords = new Map();

/**
 * A parameter list in Python's notation, with `?` after each optional name:
 * `["text", "/", "width?", "*args", "strict?", "**kwargs"]`.
 */
export class Signature {
  readonly #name: string;
  /** The named parameters: the positional ones, then the keyword-only ones. */
  readonly #names: string[] = [];
  #required = 0;
  #positionalOnly = 0;
  #positional: number | undefined;
  #takesRest = false;
  #takesKeywords = false;

  constructor(
    name: string,
    readonly parameters: readonly string[],
  ) {
    this.#name = name;
    for (const parameter of parameters) this.#declare(parameter);
  }

  #declare(parameter: string): void {
    if (parameter === "/") {
      this.#positionalOnly = this.#names.length;
    } else if (parameter.startsWith("**")) {
      this.#takesKeywords = true;
    } else if (parameter.startsWith("*")) {
      this.#positional = this.#names.length;
      this.#takesRest = parameter !== "*";
    } else if (parameter.endsWith("?")) {
      this.#names.push(parameter.slice(0, -1));
    } else {
      this.#required = this.#names.push(parameter);
    }
  }

  /** Whether `count` positional arguments are valid and need no rearranging. */
  takesAsGiven(count: number): boolean {
    const most = this.#positional ?? this.#names.length;
    return count >= this.#required && count <= most && !this.#takesRest && !this.#takesKeywords;
  }

  /** The JavaScript arguments for a call: one per name, then an array for `*args`, then a Map for `**kwargs`. */
  bind(args: readonly unknown[], keywords: Keywords = NO_KEYWORDS): readonly unknown[] {
    if (keywords.size === 0 && this.takesAsGiven(args.length)) return args;
    const most = this.#positional ?? this.#names.length;
    if (args.length > most && !this.#takesRest) this.#fail(this.#tooMany(most, args.length));
    const bound: unknown[] = [];
    for (let index = 0; index < this.#names.length; index++) bound.push(index < most ? args[index] : undefined);
    const extra = keywords.size === 0 ? undefined : this.#bindKeywords(bound, Math.min(args.length, most), keywords);
    for (let index = args.length; index < this.#required; index++) {
      const name = this.#names[index]!;
      if (!keywords.has(name)) this.#fail(`missing 1 required positional argument: '${name}'`);
    }
    if (this.#takesRest) bound.push(args.slice(most));
    if (this.#takesKeywords) bound.push(extra ?? new Map());
    return bound;
  }

  /** Puts keyword arguments in their places, and returns those that have none. */
  #bindKeywords(bound: unknown[], filled: number, keywords: Keywords): Keywords | undefined {
    let extra: Map<string, unknown> | undefined;
    for (const [name, value] of keywords) {
      const index = this.#names.indexOf(name, this.#positionalOnly);
      if (index >= filled) bound[index] = value;
      else if (index >= 0) this.#fail(`got multiple values for argument '${name}'`);
      else if (this.#takesKeywords) (extra ??= new Map()).set(name, value);
      else this.#fail(`got an unexpected keyword argument '${name}'`);
    }
    return extra;
  }

  #tooMany(most: number, given: number): string {
    const range = this.#required < most ? `from ${this.#required} to ${most}` : String(most);
    const noun = range === "1" ? "argument" : "arguments";
    return `takes ${range} positional ${noun} but ${given} ${given === 1 ? "was" : "were"} given`;
  }

  #fail(problem: string): never {
    throw new TemplateRuntimeError(`${this.#name}() ${problem}`);
  }
}

/** Reads a declaration such as `"center(value, width?)"`. */
export function parseDeclaration(declaration: string): { name: string; signature: Signature } {
  const open = declaration.indexOf("(");
  const name = declaration.slice(0, open);
  const parameters = declaration.slice(open + 1, -1);
  return { name, signature: new Signature(name, parameters === "" ? [] : parameters.split(", ")) };
}
