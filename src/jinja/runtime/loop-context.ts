import { TemplateRuntimeError } from "../errors.js";
import { equals } from "../values/operations/equality.js";
import { isAsyncIterable, iterate, resumable, sizeOf } from "../values/operations/iteration.js";
import { checkSize } from "../values/limits.js";
import { MethodTable } from "../values/methods/method-table.js";
import { Range } from "../values/containers/range.js";
import { Signature } from "../values/calls/signature.js";
import { type CallContext, type Keywords, TemplateObject } from "../values/template-object.js";
import { Tuple } from "../values/containers/tuple.js";
import { type Caller, deeper } from "./depth.js";
import type { MakesUndefined } from "./missing.js";

type Recurse = (iterable: unknown, depth: number, depth0: number) => unknown;

const RECURSION = new Signature("loop", ["iterable"]);

/** What a `for` loop goes through. Leaving the loop early leaves a generator open, as in Python. */
export function loopItems(value: unknown): Iterable<unknown> {
  if (Array.isArray(value)) return value;
  const items = iterate(value);
  return sizeOf(items) === undefined ? resumable(items) : items;
}

export function loopItemsAsync(value: unknown): Iterable<unknown> | AsyncIterable<unknown> {
  if (!isAsyncIterable(value)) return loopItems(value);
  const iterator = value[Symbol.asyncIterator]();
  return { [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) };
}

/** The `loop` variable. It reads no further ahead than the template's questions require. */
export class LoopContext extends TemplateObject {
  index0 = -1;
  current: unknown;
  protected previous: unknown;
  /** An array is used as it is; the items of anything else queue up here when they are read ahead. */
  protected readonly items: unknown[];
  protected position = 0;
  #iterator: Iterator<unknown> | undefined;
  readonly #size: number | undefined;
  #lastChanged: readonly unknown[] | undefined;

  constructor(
    source: Iterable<unknown>,
    private readonly environment: MakesUndefined,
    private readonly recurse?: Recurse,
    readonly depth0: number = 0,
  ) {
    super();
    const isArray = Array.isArray(source);
    this.items = isArray ? source : [];
    this.#iterator = isArray ? undefined : source[Symbol.iterator]();
    this.#size = source instanceof Range ? source.size() : undefined;
  }

  override get typeName(): string {
    return "jinja2.runtime.LoopContext";
  }

  get index(): number {
    return this.index0 + 1;
  }

  get depth(): number {
    return this.depth0 + 1;
  }

  get first(): boolean {
    return this.index0 === 0;
  }

  /** Moves to the next item, if there is one. */
  advance(): boolean {
    if (this.position >= this.items.length && !this.#readAhead(1)) return false;
    this.previous = this.current;
    this.current = this.items[this.position++];
    this.index0++;
    return true;
  }

  /** Queues items until `count` are waiting, and tells whether there are that many. */
  #readAhead(count: number): boolean {
    if (this.#iterator && this.position === this.items.length) this.position = this.items.length = 0;
    while (this.#iterator && this.items.length - this.position < count) {
      const next = this.#iterator.next();
      if (next.done) this.#iterator = undefined;
      else checkSize(this.items.push(next.value));
    }
    return this.items.length - this.position >= count;
  }

  override size(): number {
    if (this.#size !== undefined) return this.#size;
    this.#readAhead(Infinity);
    return this.index + this.items.length - this.position;
  }

  getAttribute(name: string): unknown {
    switch (name) {
      case "index":
      case "index0":
      case "depth":
      case "depth0":
      case "first":
        return this[name];
      case "last":
        return !this.#readAhead(1);
      case "length":
        return this.size();
      case "revindex":
        return this.size() - this.index0;
      case "revindex0":
        return this.size() - this.index;
      case "previtem":
        return this.first ? new this.environment.undefined({ hint: "there is no previous item" }) : this.previous;
      case "nextitem":
        if (this.#readAhead(1)) return this.items[this.position];
        return new this.environment.undefined({ hint: "there is no next item" });
      default:
        return METHODS.get(this, name);
    }
  }

  changed(values: readonly unknown[]): boolean {
    if (this.#lastChanged && equals(this.#lastChanged, values)) return false;
    this.#lastChanged = values;
    return true;
  }

  override call(args: readonly unknown[], keywords: Keywords | undefined, context: CallContext): unknown {
    const [iterable] = RECURSION.bind(args, keywords);
    if (!this.recurse)
      throw new TemplateRuntimeError("The loop must have the 'recursive' marker to be called recursively.");
    return this.recurse(iterable, deeper((context as Caller).depth), this.depth);
  }

  override toString(): string {
    return `<LoopContext ${this.index}/${this.size()}>`;
  }

  /** Going through `loop` itself uses up the loop's items. */
  *[Symbol.iterator](): Iterator<unknown> {
    while (this.advance()) yield new Tuple([this.current, this]);
  }
}

const METHODS = new MethodTable<LoopContext>({
  "cycle(*values)": (loop, values: readonly unknown[]) => {
    if (values.length === 0) throw new TemplateRuntimeError("no items for cycling given");
    return values[loop.index0 % values.length];
  },
  "changed(*values)": (loop, values: readonly unknown[]) => loop.changed(values),
});

/** How many items each attribute has to see in advance. */
const LOOKAHEAD = new Map(
  Object.entries({ last: 1, nextitem: 1, length: Infinity, revindex: Infinity, revindex0: Infinity }),
);

/** In an asynchronous render, the attributes that look ahead in an async iterable are promises. */
export class AsyncLoopContext extends LoopContext {
  #iterator: AsyncIterator<unknown> | undefined;

  constructor(
    source: Iterable<unknown> | AsyncIterable<unknown>,
    environment: MakesUndefined,
    recurse?: Recurse,
    depth0?: number,
  ) {
    super(isAsyncIterable(source) ? [] : source, environment, recurse, depth0);
    this.#iterator = isAsyncIterable(source) ? source[Symbol.asyncIterator]() : undefined;
  }

  async advanceAsync(): Promise<boolean> {
    if (this.#iterator) await this.#readAhead(1);
    return this.advance();
  }

  override size(): number {
    if (this.#iterator)
      throw new TemplateRuntimeError("the length of an asynchronous loop has to be read as loop.length");
    return super.size();
  }

  override getAttribute(name: string): unknown {
    const count = this.#iterator && LOOKAHEAD.get(name);
    return count ? this.#readAhead(count).then(() => super.getAttribute(name)) : super.getAttribute(name);
  }

  async #readAhead(count: number): Promise<void> {
    if (this.position === this.items.length) this.position = this.items.length = 0;
    while (this.#iterator && this.items.length - this.position < count) {
      const next = await this.#iterator.next();
      if (next.done) this.#iterator = undefined;
      else checkSize(this.items.push(next.value));
    }
  }
}
