import { TemplateRuntimeError } from "../../errors.js";
import { boundArgument, integerArgument, isOmitted } from "../calls/arguments.js";
import { passContext } from "../calls/calling.js";
import { isSameOrEqual } from "../operations/equality.js";
import { toArray } from "../operations/iteration.js";
import { checkGrowth, checkSize } from "../limits.js";
import { checkWritable } from "../containers/mapping.js";
import { type MethodDeclarations, MethodTable } from "./method-table.js";
import { sortedBy } from "../operations/ordering.js";
import { repr } from "../operations/printing.js";
import { typeName } from "../operations/type-name.js";

function writable(list: unknown[]): unknown[] {
  checkWritable(list, "list");
  return list;
}

/** A method that changes the list and, like Python's, gives `None`. */
function changing<Args extends unknown[]>(
  change: (list: unknown[], ...args: Args) => unknown,
): (list: unknown[], ...args: Args) => null {
  return (list, ...args) => {
    change(writable(list), ...args);
    return null;
  };
}

function indexOf(items: readonly unknown[], value: unknown, start?: unknown, stop?: unknown): number {
  const end = Math.min(items.length, boundArgument(stop, items.length, items.length));
  for (let index = boundArgument(start, items.length, 0); index < end; index++) {
    if (isSameOrEqual(items[index], value)) return index;
  }
  throw new TemplateRuntimeError(`${repr(value)} is not in ${typeName(items)}`);
}

function pop(list: unknown[], index: unknown = -1): unknown {
  const position = integerArgument(index);
  if (writable(list).length === 0) throw new TemplateRuntimeError("pop from empty list");
  if (position < -list.length || position >= list.length) throw new TemplateRuntimeError("pop index out of range");
  return list.splice(position, 1)[0];
}

function extend(list: unknown[], items: unknown): void {
  const added = toArray(items).slice();
  checkSize(list.length + added.length);
  for (const item of added) list.push(item);
}

/** The key function is called through the environment, so that a sandbox can refuse it. */
interface CallingContext {
  readonly environment: { call(context: CallingContext, callee: unknown, args: readonly unknown[]): unknown };
}

function sort(list: unknown[], context: CallingContext, key: unknown, reverse: unknown = false): void {
  const keyOf = (item: unknown): unknown => (isOmitted(key) ? item : context.environment.call(context, key, [item]));
  for (const [index, item] of sortedBy(list, keyOf, integerArgument(reverse) !== 0).entries()) list[index] = item;
}

const SEQUENCE_METHODS: MethodDeclarations<readonly unknown[]> = {
  "count(value, /)": (items, value: unknown) => items.filter((item) => isSameOrEqual(item, value)).length,
  "index(value, start?, stop?, /)": indexOf,
};

export const TUPLE_METHODS = new MethodTable(SEQUENCE_METHODS);

export const LIST_METHODS = new MethodTable<unknown[]>({
  ...SEQUENCE_METHODS,
  "append(object, /)": changing((list, item: unknown) => checkGrowth(list.push(item))),
  "clear()": changing((list) => list.splice(0)),
  "copy()": (list) => [...list],
  "extend(iterable, /)": changing(extend),
  "insert(index, object, /)": changing((list, at: unknown, item: unknown) => list.splice(integerArgument(at), 0, item)),
  "pop(index?, /)": pop,
  "remove(value, /)": changing((list, value: unknown) => list.splice(indexOf(list, value), 1)),
  "reverse()": changing((list) => list.reverse()),
  "sort(*, key?, reverse?)": passContext(changing(sort)),
});
