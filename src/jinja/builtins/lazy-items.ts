import { type HostFunction, traitsOf, withAsyncVariant } from "../values/calls/calling.js";
import { step } from "../values/meter.js";
import { isAsyncIterable } from "../values/operations/iteration.js";
import { checkSize } from "../values/limits.js";
import { TemplateObject } from "../values/template-object.js";

/** Python's generator: always true, without a length, and read once. A loop that stops early leaves the rest. */
export class LazyItems extends TemplateObject {
  readonly #items: Iterator<unknown>;

  constructor(items: Iterator<unknown>) {
    super();
    this.#items = items;
  }

  override get typeName(): string {
    return "generator";
  }

  getAttribute(): undefined {
    return undefined;
  }

  override toString(): string {
    return "<generator object>";
  }

  next(): IteratorResult<unknown> {
    step();
    return this.#items.next();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this;
  }
}

/** Items in an async render. What can wait for them does; the rest, such as `in`, reads them without waiting. */
export class AwaitableItems extends LazyItems {
  readonly #awaited: AsyncIterator<unknown>;

  constructor(items: Iterator<unknown>, awaited: AsyncIterator<unknown>) {
    super(items);
    this.#awaited = awaited;
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return { next: () => this.#awaited.next() };
  }
}

export async function collect(items: AsyncIterable<unknown>): Promise<unknown[]> {
  const collected: unknown[] = [];
  for await (const item of items) checkSize(collected.push(item));
  return collected;
}

/** Lets a filter that reads all of its input take an async iterable in an async render. */
export function collecting<F extends HostFunction>(filter: F): F {
  const position = traitsOf(filter).passes ? 1 : 0;
  return withAsyncVariant(filter, async (...args: unknown[]) => {
    const input = args[position];
    if (isAsyncIterable(input)) args[position] = await collect(input);
    return Reflect.apply(filter, undefined, args) as unknown;
  });
}
