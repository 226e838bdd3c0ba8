import type { Helper } from "../runtime/helpers.js";
import { packPosition } from "../runtime/tracing.js";
import type { SourcePosition } from "../syntax/nodes.js";

export interface FunctionShape {
  /** Everything up to the body, such as `function root(ctx,d,entry)`. */
  readonly head: string;
  /** Code for the kind and name of the step that entering the function adds to an error's chain. */
  readonly step?: string;
}

/**
 * Collects JavaScript. These names mean the same in all of it:
 *
 *     rt, env, tpl   the runtime's helpers, the environment and the template
 *     ctx, d         the context, and how many calls deep the render is
 *     p              the position in the template of the operation under way
 *     t, u           scratch values, read straight after they are set
 */
export class Writer {
  readonly #lines: string[] = [];
  readonly #helpers = new Set<Helper>();
  readonly #constants = new Map<string, string>();
  #variables = new Set<string>();
  #temporaries = 0;
  #names = 0;

  line(code: string): void {
    this.#lines.push(code);
  }

  /** Writes `head { ... }`. */
  block(head: string, writeBody: () => void): void {
    this.line(`${head}{`);
    writeBody();
    this.line("}");
  }

  /** Writes a function that gives any error its position. */
  function({ head, step }: FunctionShape, writeBody: () => void): void {
    const outerVariables = this.#variables;
    this.#variables = new Set(["p=0", "t", "u"]);
    const start = this.#lines.push("") - 1;
    writeBody();
    this.#lines[start] = `${head}{let ${[...this.#variables].join()};try{`;
    this.line(`}catch(error){throw ${this.call("locate", "error", "tpl", "p", ...(step ? [step] : []))}}}`);
    this.#variables = outerVariables;
  }

  helper(name: Helper): string {
    this.#helpers.add(name);
    return name;
  }

  /** Code that calls a helper of the runtime. */
  call(name: Helper, ...args: string[]): string {
    return `${this.helper(name)}(${args.join()})`;
  }

  /** Like `call`, for a helper that may fail: the error is placed at `position`. */
  callAt(position: SourcePosition, name: Helper, ...args: string[]): string {
    return this.call(name, ...args.slice(0, -1), this.thenAt(position, args.at(-1)!));
  }

  /** Code that records the position. */
  at(position: SourcePosition): string {
    return position.lineno === 0 ? "p" : `p=${packPosition(position)}`;
  }

  /** Code that evaluates `code`, and only then records the position. */
  thenAt(position: SourcePosition, code: string): string {
    return `(t=${code},${this.at(position)},t)`;
  }

  /** A name for the value of `code`, which is evaluated once, when the template is linked. */
  constant(code: string): string {
    const name = this.#constants.get(code) ?? this.uniqueName("k");
    this.#constants.set(code, name);
    return name;
  }

  uniqueName(prefix: string): string {
    return `${prefix}${++this.#names}`;
  }

  /** Declares a variable of the current function. */
  variable(name: string): string {
    this.#variables.add(name);
    return name;
  }

  /** Lends variables that the code made by `use` has to itself. */
  withTemporaries(count: number, use: (names: string[]) => string): string {
    const code = use(Array.from({ length: count }, () => this.variable(`t${++this.#temporaries}`)));
    this.#temporaries -= count;
    return code;
  }

  toString(): string {
    const constants = Array.from(this.#constants, ([code, name]) => `const ${name}=${code};`);
    return ['"use strict";', `const {${[...this.#helpers].join()}}=rt;`, ...constants, ...this.#lines].join("\n");
  }
}
