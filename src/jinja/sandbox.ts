import { safeRange } from "./builtins/index.js";
import { Environment } from "./environment.js";
import { SecurityError } from "./errors.js";
import type { EnvironmentOptions } from "./options.js";
import type { Context } from "./runtime/context.js";
import { BINARY_HELPERS, OPERATORS, UNARY_HELPERS } from "./runtime/operators.js";
import type { BinaryOperator, UnaryOperator } from "./syntax/nodes.js";
import { callValue, type HostFunction } from "./values/calls/calling.js";
import { getAttribute, getItem, modifiesKnownMutable } from "./values/operations/lookup.js";
import { Namespace } from "./values/containers/namespace.js";
import { stringOf } from "./values/text/strings.js";
import { type Keywords, TemplateObject } from "./values/template-object.js";
import { repr } from "./values/operations/printing.js";
import { typeName } from "./values/operations/type-name.js";
import type { Undefined } from "./values/undefined.js";

/** Marks a function that sandboxed templates may not call. */
export function unsafe<F extends HostFunction>(fn: F): F {
  return Object.assign(fn, { unsafeCallable: true });
}

/** Whether the name is of the kind that reaches an interpreter's insides in Python. */
export function isInternalAttribute(_target: unknown, name: string): boolean {
  return name.startsWith("__");
}

function operatorTable<Operator extends string, Name extends keyof typeof OPERATORS>(
  names: Readonly<Record<Operator, Name>>,
): Record<Operator, (typeof OPERATORS)[Name]> {
  const entries = Object.entries<Name>(names).map(([operator, name]) => [operator, OPERATORS[name]]);
  return Object.fromEntries(entries) as Record<Operator, (typeof OPERATORS)[Name]>;
}

/** An environment for templates that are not trusted: it asks before each attribute and call, and limits `range`. */
export class SandboxedEnvironment extends Environment {
  /** What `binopTable` and `unopTable` start as copies of. */
  static defaultBinopTable: Record<BinaryOperator, (left: never, right: never) => unknown> =
    operatorTable(BINARY_HELPERS);
  static defaultUnopTable: Record<UnaryOperator, (operand: never) => unknown> = operatorTable(UNARY_HELPERS);

  override readonly sandboxed: boolean = true;
  /** The operators that go through `callBinop` and `callUnop`. Set them before compiling any template. */
  interceptedBinops: Iterable<BinaryOperator> = new Set();
  interceptedUnops: Iterable<UnaryOperator> = new Set();
  binopTable: typeof SandboxedEnvironment.defaultBinopTable;
  unopTable: typeof SandboxedEnvironment.defaultUnopTable;

  constructor(options?: EnvironmentOptions) {
    super(options);
    this.binopTable = { ...new.target.defaultBinopTable };
    this.unopTable = { ...new.target.defaultUnopTable };
    this.globals.range = safeRange;
  }

  /** By default a name that starts with `_` is private, unless a `TemplateObject` chose to show it. Dict keys are not attributes. */
  isSafeAttribute(target: unknown, name: string, _value: unknown): boolean {
    return name[0] !== "_" || (target instanceof TemplateObject && !(target instanceof Namespace));
  }

  /** By default a function is refused if it has a true `unsafeCallable` or `altersData` property. */
  isSafeCallable(callee: unknown): boolean {
    if (typeof callee !== "function") return true;
    const marks = callee as { unsafeCallable?: unknown; altersData?: unknown };
    return !marks.unsafeCallable && !marks.altersData;
  }

  callBinop(_context: Context, operator: BinaryOperator, left: unknown, right: unknown): unknown {
    return this.binopTable[operator](left as never, right as never);
  }

  callUnop(_context: Context, operator: UnaryOperator, operand: unknown): unknown {
    return this.unopTable[operator](operand as never);
  }

  /** What a refused attribute gives: an undefined value that raises `SecurityError` when it is used. */
  unsafeUndefined(target: unknown, name: string): Undefined {
    const hint = `access to attribute ${repr(name)} of ${repr(typeName(target))} object is unsafe.`;
    return new this.undefined({ hint, name, obj: target, exc: SecurityError });
  }

  override getattr(target: unknown, name: string): unknown {
    const attribute = getAttribute(target, name);
    if (attribute !== undefined) return this.guard(target, name, attribute);
    const item = target instanceof TemplateObject ? undefined : getItem(target, name);
    return item === undefined ? this.missing(target, name) : item;
  }

  override getitem(target: unknown, key: unknown): unknown {
    const item = getItem(target, key);
    if (item !== undefined) return item;
    const name = stringOf(key);
    if (name === undefined) return new this.undefined({ obj: target, name: key });
    const attribute = getAttribute(target, name);
    return attribute === undefined ? this.missing(target, name) : this.guard(target, name, attribute);
  }

  override call(context: Context, callee: unknown, args: readonly unknown[], keywords?: Keywords): unknown {
    if (!this.isSafeCallable(callee)) throw new SecurityError(`${repr(callee)} is not safely callable`);
    return callValue(context, callee, args, keywords);
  }

  /** @internal */
  override interceptsOperator(operator: string, operands: 1 | 2): boolean {
    return Array.from<string>(operands === 2 ? this.interceptedBinops : this.interceptedUnops).includes(operator);
  }

  /** @internal */
  override readsPlainFields(): boolean {
    return this.getattr === SandboxedEnvironment.prototype.getattr;
  }

  private guard(target: unknown, name: string, value: unknown): unknown {
    return this.isSafeAttribute(target, name, value) ? value : this.unsafeUndefined(target, name);
  }

  private missing(target: unknown, name: string): Undefined {
    return isInternalAttribute(target, name)
      ? this.unsafeUndefined(target, name)
      : new this.undefined({ obj: target, name });
  }
}

/** A sandbox in which templates cannot change lists, dicts or sets either. */
export class ImmutableSandboxedEnvironment extends SandboxedEnvironment {
  override isSafeAttribute(target: unknown, name: string, value: unknown): boolean {
    return super.isSafeAttribute(target, name, value) && !modifiesKnownMutable(target, name);
  }
}
