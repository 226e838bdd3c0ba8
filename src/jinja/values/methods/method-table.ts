import { type HostFunction, passedArgument, traitsOf } from "../calls/calling.js";
import { parseDeclaration, type Signature } from "../calls/signature.js";
import { type CallContext, type Keywords, TemplateObject } from "../template-object.js";
import { typeName } from "../operations/type-name.js";

interface Method {
  readonly name: string;
  readonly signature: Signature;
  readonly run: HostFunction;
}

/** Method bodies keyed by declaration, such as `"zfill(width, /)"`. A key without brackets is a property. */
export type MethodDeclarations<Self> = Readonly<Record<string, (self: Self, ...args: never[]) => unknown>>;

class BoundMethod extends TemplateObject {
  constructor(
    private readonly self: unknown,
    private readonly method: Method,
  ) {
    super();
  }

  override get typeName(): string {
    return "builtin_function_or_method";
  }

  getAttribute(): undefined {
    return undefined;
  }

  override toString(): string {
    return `<built-in method ${this.method.name} of ${typeName(this.self)} object>`;
  }

  override equals(other: unknown): boolean {
    return other instanceof BoundMethod && other.self === this.self && other.method === this.method;
  }

  override call(args: readonly unknown[], keywords: Keywords | undefined, context: CallContext): unknown {
    const { signature, run } = this.method;
    const bound = signature.bind(args, keywords);
    const { passes } = traitsOf(run);
    const body = run as (...values: unknown[]) => unknown;
    return passes ? body(this.self, passedArgument(passes, context), ...bound) : body(this.self, ...bound);
  }
}

/** The attributes of one built-in type. A method marked with `passEnvironment` gets it after `self`. */
export class MethodTable<Self> {
  readonly #members = new Map<string, (self: Self) => unknown>();

  constructor(declarations: MethodDeclarations<Self>) {
    for (const [declaration, run] of Object.entries(declarations)) {
      if (declaration.endsWith(")")) {
        const method = { ...parseDeclaration(declaration), run };
        this.#members.set(method.name, (self) => new BoundMethod(self, method));
      } else {
        this.#members.set(declaration, run);
      }
    }
  }

  has(name: string): boolean {
    return this.#members.has(name);
  }

  names(): string[] {
    return [...this.#members.keys()];
  }

  /** The property's value or the method bound to `self`; `undefined` if the type has no such attribute. */
  get(self: Self, name: string): unknown {
    return this.#members.get(name)?.(self);
  }
}
