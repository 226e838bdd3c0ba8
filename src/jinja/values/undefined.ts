import { keepNames } from "../class-names.js";
import { type TemplateError, UndefinedError } from "../errors.js";
import { optionsOf } from "../python-arguments.js";
import { TemplateObject } from "./template-object.js";
import { repr, toText } from "./operations/printing.js";
import { typeName } from "./operations/type-name.js";

/** Why a value is undefined. */
export interface UndefinedOptions {
  /** The whole error message, in place of one made from `obj` and `name`. */
  readonly hint?: string | null | undefined;
  /** The object that lacks the attribute or item. Left out for a missing variable. */
  readonly obj?: unknown;
  /** The name of the variable or attribute, or the item's key. */
  readonly name?: unknown;
  /** The class of the error to throw. */
  readonly exc?: (new (message: string) => TemplateError | Error) | undefined;
}

export type UndefinedClass = new (options?: UndefinedOptions) => Undefined;

/** What a missing variable, attribute or item gives. It prints as nothing, is false and empty, and fails otherwise. */
export class Undefined extends TemplateObject {
  readonly undefinedHint: string | undefined;
  readonly undefinedObj: unknown;
  readonly undefinedName: unknown;
  readonly undefinedException: new (message: string) => Error;

  /** A text in place of the options is the hint. */
  constructor(
    options?: UndefinedOptions | string | null,
    ...more: [obj?: unknown, name?: unknown, exc?: UndefinedOptions["exc"]]
  ) {
    super();
    const {
      hint,
      obj,
      name,
      exc = UndefinedError,
    } = typeof options === "object" && options !== null
      ? options
      : { hint: options, obj: more[0], name: more[1], exc: more[2] };
    this.undefinedHint = hint ?? undefined;
    this.undefinedObj = obj;
    this.undefinedName = name;
    this.undefinedException = exc;
  }

  get undefinedMessage(): string {
    const { undefinedHint: hint, undefinedObj: owner, undefinedName: name = null } = this;
    if (hint) return hint;
    if (owner === undefined) return `${repr(name)} is undefined`;
    if (typeof name !== "string") return `${describeOwner(owner)} has no element ${repr(name)}`;
    return `${repr(describeOwner(owner))} has no attribute ${repr(name)}`;
  }

  failWithUndefinedError(): never {
    throw new this.undefinedException(this.undefinedMessage);
  }

  getAttribute(_name: string): unknown {
    return this.failWithUndefinedError();
  }

  override getItem(_key: unknown): unknown {
    return this.failWithUndefinedError();
  }

  override call(): unknown {
    return this.failWithUndefinedError();
  }

  override compare(): number | undefined {
    return this.failWithUndefinedError();
  }

  override operate(): unknown {
    return this.failWithUndefinedError();
  }

  /** Python's `__int__`, for the `int` filter and `%d`. */
  toInt(): number | bigint {
    return this.failWithUndefinedError();
  }

  /** Python's `__float__`, for the `float` and `filesizeformat` filters and `%f`. */
  toFloat(): number {
    return this.failWithUndefinedError();
  }

  override toString(): string {
    return "";
  }

  override repr(): string {
    return "Undefined";
  }

  override isTruthy(): boolean {
    return false;
  }

  override equals(other: unknown): boolean {
    return other instanceof Undefined && other.constructor === this.constructor;
  }

  override hashKey(): string {
    return this.typeName;
  }

  override size(): number {
    return 0;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return [].values();
  }
}

/** An undefined whose attributes and items are undefined too, so that `a.b.c` does not fail. */
export class ChainableUndefined extends Undefined {
  override getAttribute(_name: string): unknown {
    return this;
  }

  override getItem(_key: unknown): unknown {
    return this;
  }

  __html__(): string {
    return this.toString();
  }
}

/** An undefined that prints what is missing. */
export class DebugUndefined extends Undefined {
  override toString(): string {
    const { undefinedHint: hint, undefinedObj: owner, undefinedName: name = null } = this;
    if (hint) return `{{ undefined value printed: ${hint} }}`;
    if (owner === undefined) return `{{ ${toText(name)} }}`;
    return `{{ no such element: ${describeOwner(owner)}[${repr(name)}] }}`;
  }
}

/** An undefined that allows nothing but the `defined` test and the `default` filter. */
export class StrictUndefined extends Undefined {
  override toString(): string {
    return this.failWithUndefinedError();
  }

  override isTruthy(): boolean {
    return this.failWithUndefinedError();
  }

  override equals(): boolean {
    return this.failWithUndefinedError();
  }

  override hashKey(): string {
    return this.failWithUndefinedError();
  }

  override size(): number {
    return this.failWithUndefinedError();
  }

  override [Symbol.iterator](): Iterator<unknown> {
    return this.failWithUndefinedError();
  }
}

export interface UndefinedLogger {
  warn(message: string): void;
  error(message: string): void;
}

export interface LoggingUndefinedOptions {
  /** `console` by default. */
  readonly logger?: UndefinedLogger;
  /** The class to add logging to; `Undefined` by default. */
  readonly base?: UndefinedClass;
}

/** Makes a class that logs a warning when it is printed, tested or iterated, and an error when it fails. */
export function makeLoggingUndefined(...given: [LoggingUndefinedOptions?]): UndefinedClass {
  const [first, second] = given as readonly unknown[];
  const startsWithLogger = typeof first === "object" && first !== null && "warn" in first;
  const options = startsWithLogger
    ? ({ logger: first, base: second } as LoggingUndefinedOptions)
    : optionsOf(given, "logger", "base");
  const { logger = console, base = Undefined } = options;
  return class LoggingUndefined extends base {
    #warn(): void {
      logger.warn(`Template variable warning: ${this.undefinedMessage}`);
    }

    override failWithUndefinedError(): never {
      logger.error(`Template variable error: ${this.undefinedMessage}`);
      return super.failWithUndefinedError();
    }

    override toString(): string {
      this.#warn();
      return super.toString();
    }

    override isTruthy(): boolean {
      this.#warn();
      return super.isTruthy();
    }

    override [Symbol.iterator](): Iterator<unknown> {
      this.#warn();
      return super[Symbol.iterator]();
    }
  };
}

/** Whether templates see the value as undefined: an `Undefined`, or JavaScript's `undefined`. */
export function isUndefined(value: unknown): value is Undefined | undefined {
  return value === undefined || value instanceof Undefined;
}

/** Throws the value's own error if it is undefined. */
export function checkDefined(value: unknown): void {
  if (value instanceof Undefined) value.failWithUndefinedError();
  if (value === undefined) throw new UndefinedError("the value is undefined");
}

/** Jinja names its own classes in full, and `DebugUndefined` prints those names. */
const PYTHON_MODULES = new Map([
  ["Markup", "markupsafe."],
  ["Cycler", "jinja2.utils."],
  ["Joiner", "jinja2.utils."],
  ["Namespace", "jinja2.utils."],
]);

function describeOwner(owner: unknown): string {
  if (owner === null) return "None";
  const name = typeName(owner);
  return `${PYTHON_MODULES.get(name) ?? ""}${name} object`;
}

keepNames({ ChainableUndefined, DebugUndefined, StrictUndefined, Undefined });
