import { TemplateRuntimeError } from "../../errors.js";
import { integerArgument, isOmitted } from "../../values/calls/arguments.js";
import { defineFunctions, passContext, passEnvironment, withAsyncVariant } from "../../values/calls/calling.js";
import { DictView } from "../../values/containers/dict-view.js";
import { equals } from "../../values/operations/equality.js";
import { isAsyncIterable, isIterable, iterate, lengthOf, sizeOf, toArray } from "../../values/operations/iteration.js";
import { checkSize } from "../../values/limits.js";
import { getItem } from "../../values/operations/lookup.js";
import { isDict } from "../../values/containers/mapping.js";
import { multiply, subtract } from "../../values/operations/operators.js";
import { lessThan } from "../../values/operations/ordering.js";
import { Range } from "../../values/containers/range.js";
import { sliceOf } from "../../values/operations/slicing.js";
import { stringOf } from "../../values/text/strings.js";
import { Tuple } from "../../values/containers/tuple.js";
import { typeName } from "../../values/operations/type-name.js";
import { isUndefined } from "../../values/undefined.js";
import { entriesOf } from "../dict-argument.js";
import type { HostContext, HostEnvironment } from "../host.js";
import { collect, collecting, LazyItems } from "../lazy-items.js";

function noItem(environment: HostEnvironment, which: string): unknown {
  return new environment.undefined({ hint: `No ${which} item, sequence was empty.` });
}

function first(environment: HostEnvironment, items: unknown): unknown {
  const step = iterate(items)[Symbol.iterator]().next();
  return step.done ? noItem(environment, "first") : step.value;
}

async function firstAwaited(environment: HostEnvironment, items: unknown): Promise<unknown> {
  if (!isAsyncIterable(items)) return first(environment, items);
  const step = await items[Symbol.asyncIterator]().next();
  return step.done ? noItem(environment, "first") : step.value;
}

/** Whether the items have an end to start from. Those of a generator or a set do not. */
function isReversible(items: unknown): boolean {
  return sizeOf(items) !== undefined && !(items instanceof Set);
}

/** The item at a position, where a dict's items are its keys. */
function nth(items: unknown, index: number): unknown {
  return items instanceof Range || stringOf(items) !== undefined ? getItem(items, index) : toArray(items).at(index);
}

function last(environment: HostEnvironment, items: unknown): unknown {
  if (isReversible(items)) return lengthOf(items) === 0 ? noItem(environment, "last") : nth(items, -1);
  throw new TemplateRuntimeError(`'${typeName(items)}' object is not reversible`);
}

function random({ environment }: HostContext, items: unknown): unknown {
  const length = lengthOf(items);
  if (length === 0) return noItem(environment, "random");
  if (isDict(items) || items instanceof Set || items instanceof DictView) {
    throw new TemplateRuntimeError(`the random filter needs a sequence, not ${typeName(items)}`);
  }
  return nth(items, Math.floor(Math.random() * length));
}

function reverse(items: unknown): unknown {
  if (stringOf(items) !== undefined) return sliceOf(items, null, null, -1);
  if (!isIterable(items)) throw new TemplateRuntimeError("argument must be iterable");
  if (items instanceof Range) return new LazyItems((sliceOf(items, null, null, -1) as Range)[Symbol.iterator]());
  const reversed = toArray(items).toReversed();
  return isReversible(items) ? new LazyItems(reversed.values()) : reversed;
}

async function reverseAwaited(items: unknown): Promise<unknown> {
  return isAsyncIterable(items) ? (await collect(items)).reverse() : reverse(items);
}

function* batches(items: unknown, size: unknown, filler: unknown): Generator<unknown[]> {
  let batch: unknown[] = [];
  for (const item of iterate(items)) {
    if (equals(batch.length, size)) {
      yield batch;
      batch = [];
    }
    checkSize(batch.push(item));
  }
  if (batch.length === 0) return;
  const needsFilling = !isOmitted(filler) && lessThan(batch.length, size);
  yield needsFilling ? batch.concat(multiply([filler], subtract(size, batch.length))) : batch;
}

function* slices(input: unknown, wanted: unknown, filler: unknown): Generator<unknown[]> {
  const items = toArray(input);
  const count = integerArgument(wanted);
  if (count === 0) throw new TemplateRuntimeError("integer division or modulo by zero");
  checkSize(count);
  const longer = items.length % count;
  const startOf = (index: number): number => index * Math.floor(items.length / count) + Math.min(index, longer);
  for (let index = 0; index < count; index++) {
    const slice = items.slice(startOf(index), startOf(index + 1));
    if (!isOmitted(filler) && index >= longer) slice.push(filler);
    yield slice;
  }
}

function* pairs(dict: unknown): Generator<Tuple> {
  if (isUndefined(dict)) return;
  for (const entry of entriesOf(dict, "items")) yield new Tuple(entry);
}

/** Filters that pick from, count or rearrange items without comparing them. */
export const SEQUENCE_FILTERS = defineFunctions({
  "first(seq)": withAsyncVariant(passEnvironment(first), firstAwaited),
  "last(seq)": passEnvironment(last),
  "random(seq)": passContext(random),
  "length(obj, /)": (items: unknown) => lengthOf(items),
  "count(obj, /)": (items: unknown) => lengthOf(items),
  "list(value)": collecting((items: unknown) => toArray(items).slice()),
  "reverse(value)": withAsyncVariant(reverse, reverseAwaited),
  "batch(value, linecount, fill_with?)": collecting(
    (items: unknown, size: unknown, filler: unknown) => new LazyItems(batches(items, size, filler)),
  ),
  "slice(value, slices, fill_with?)": collecting(
    (items: unknown, count: unknown, filler: unknown) => new LazyItems(slices(items, count, filler)),
  ),
  "items(value)": (dict: unknown) => new LazyItems(pairs(dict)),
});
