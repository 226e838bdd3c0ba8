/** The keyword arguments of a call, in the order written. */
export type Keywords = ReadonlyMap<string, unknown>;

export function toKeywords(keywords: Keywords | Record<string, unknown> | undefined): Keywords | undefined {
  return keywords === undefined || keywords instanceof Map ? keywords : new Map(Object.entries(keywords));
}

/** The part of a render context that a call can ask for. */
export interface CallContext {
  readonly environment: unknown;
  readonly evalCtx: unknown;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**";

/**
 * An object that answers for itself: templates see none of its JavaScript members, only what `getAttribute` returns.
 * The other methods stand for Python's special methods. A subclass with `[Symbol.iterator]` is iterable.
 */
export abstract class TemplateObject {
  /** The value of `x.name` and `x["name"]`, or `undefined` if there is none. */
  abstract getAttribute(name: string): unknown;

  /** What error messages call this kind of object. */
  get typeName(): string {
    return this.constructor.name;
  }

  toString(): string {
    return `<${this.typeName}>`;
  }

  /** The text shown inside a list or dict. */
  repr(): string {
    return this.toString();
  }

  isTruthy(): boolean {
    return true;
  }

  equals(other: unknown): boolean {
    return this === other;
  }

  /** For tools: the names that `getAttribute` knows, also those that are undefined for this object. */
  attributeNames?(): Iterable<string>;

  /** Stands for the object as a dict key: equal objects must give the same string. By default, identity decides. */
  hashKey?(): string;

  /** `x[key]`, or `undefined` if there is no such item. */
  getItem?(key: unknown): unknown;

  /** `x|length`. */
  size?(): number;

  /** `item in x`. Without it, an iterable object is searched. */
  contains?(item: unknown): boolean;

  /** `x(...)`. */
  call?(args: readonly unknown[], keywords: Keywords | undefined, context: CallContext): unknown;

  /** Negative, zero or positive as this sorts before, with or after `other`; `undefined` if they have no order. */
  compare?(other: unknown): number | undefined;

  /** `x OP other` (`other OP x` when reflected), or `undefined` if that means nothing. */
  operate?(operator: ArithmeticOperator, other: unknown, reflected: boolean): unknown;

  /** The text for `"{:spec}".format(x)`. */
  formatWith?(spec: string): string;
}
