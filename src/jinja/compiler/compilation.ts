import type { Environment } from "../environment.js";
import { TemplateAssertionError } from "../errors.js";
import type { Target } from "../runtime/program.js";
import type * as nodes from "../syntax/nodes.js";
import { ConstantFolder } from "./constants.js";
import type { Frame } from "./frame.js";
import { quoted } from "./literals.js";
import type { Binding } from "./scope.js";
import { Writer } from "./writer.js";

export interface CompilationOptions {
  readonly name?: string | undefined;
  readonly filename?: string | undefined;
  readonly target: Target;
  readonly autoescape: boolean;
}

/** The state of compiling one template for one target, and the steps that all kinds of node share. */
export abstract class Compilation {
  /** @internal */
  readonly code: Writer = new Writer();
  /** @internal */
  readonly constants: ConstantFolder;
  /** @internal The variables that the template looks up in its context. */
  readonly contextNames: Set<string> = new Set();
  /** @internal Whether the code written so far has run an `extends`. */
  hasParent: "no" | "maybe" | "yes" = "no";

  constructor(
    readonly environment: Environment,
    readonly options: CompilationOptions,
  ) {
    this.constants = new ConstantFolder(environment);
  }

  abstract visitExpression(node: nodes.Expr, frame: Frame): string;

  abstract visitStatement(node: nodes.Stmt, frame: Frame): void;

  get isAsync(): boolean {
    return this.options.target === "async";
  }

  fail(message: string, at: nodes.SourcePosition): never {
    const { name, filename } = this.options;
    throw new TemplateAssertionError(message, at.lineno, name, filename, at.column || undefined);
  }

  /** @internal */
  statements(body: readonly nodes.Stmt[], frame: Frame): void {
    for (const node of body) this.visitStatement(node, frame);
  }

  /** @internal */
  awaited(code: string): string {
    return this.isAsync ? `(await ${code})` : code;
  }

  /** @internal Writes code that outputs a string. */
  emit(text: string, frame: Frame): void {
    this.code.line(frame.buffer ? `${frame.buffer}+=${text};` : `yield ${text};`);
  }

  /** @internal Declares the scope's variables, apart from its parameters. */
  enterScope({ scope }: Frame): void {
    for (const { name, id, origin } of scope.bindings.values()) {
      if (origin === "parameter") continue;
      if (origin === "context") this.contextNames.add(name);
      if (origin === "nothing") this.code.line(`let ${id};`);
      else this.code.line(`let ${id}=${origin === "context" ? `ctx.resolveOrMissing(${quoted(name)})` : origin.id};`);
    }
  }

  /** @internal Code for whether autoescaping is on. */
  autoescape({ escaping }: Frame): string {
    return escaping.volatile ? "ctx.evalCtx.autoescape" : String(escaping.autoescape);
  }

  /** @internal Code for an object that holds these variables. */
  variables(bindings: readonly Binding[]): string {
    // Only a computed key can make a property named `__proto__`.
    const key = (name: string): string => (name === "__proto__" ? `[${quoted(name)}]` : quoted(name));
    return `{${bindings.map(({ name, id }) => `${key(name)}:${id}`).join()}}`;
  }
}
