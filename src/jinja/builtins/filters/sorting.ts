import { FilterArgumentError } from "../../errors.js";
import { defineFunctions, passEnvironment } from "../../values/calls/calling.js";
import { isSameOrEqual } from "../../values/operations/equality.js";
import { ValueSet } from "../../values/containers/hashing.js";
import { iterate, toArray } from "../../values/operations/iteration.js";
import { compare, sortedBy } from "../../values/operations/ordering.js";
import { stringOf } from "../../values/text/strings.js";
import { isTruthy } from "../../values/operations/truth.js";
import { NamedTuple, Tuple } from "../../values/containers/tuple.js";
import { entriesOf } from "../dict-argument.js";
import type { HostEnvironment } from "../host.js";
import { attributeReader, type KeyReader, minding } from "../item-keys.js";
import { collecting, LazyItems } from "../lazy-items.js";

const GROUP_FIELDS = ["grouper", "list"];

/** Equal keys need no order of their own, so items that all lack the attribute stay as they are. */
function compareUnlessEqual(left: unknown, right: unknown): number {
  return typeof left === "object" && isSameOrEqual(left, right) ? 0 : compare(left, right);
}

function sort(
  environment: HostEnvironment,
  items: unknown,
  reverse: unknown,
  caseSensitive: unknown,
  attribute: unknown,
): unknown[] {
  const attributes = stringOf(attribute)?.split(",") ?? [attribute];
  const readers = attributes.map((name) => minding(caseSensitive, attributeReader(environment, name)));
  const keyOf = readers.length === 1 ? readers[0]! : (item: unknown) => readers.map((read) => read(item));
  return sortedBy(toArray(items), keyOf, isTruthy(reverse), compareUnlessEqual);
}

function dictsort(dict: unknown, caseSensitive: unknown, by: unknown = "key", reverse?: unknown): Tuple[] {
  const position = ["key", "value"].indexOf(stringOf(by) ?? "");
  if (position < 0) throw new FilterArgumentError('You can only sort by either "key" or "value"');
  const keyOf = minding(caseSensitive, (entry) => (entry as unknown[])[position]);
  return sortedBy(entriesOf(dict, "dictsort"), keyOf, isTruthy(reverse)).map((entry) => new Tuple(entry));
}

function groupby(
  environment: HostEnvironment,
  items: unknown,
  attribute: unknown,
  fallback: unknown,
  caseSensitive: unknown,
): Tuple[] {
  const read = attributeReader(environment, attribute, fallback);
  const keyOf = minding(caseSensitive, read);
  const keyed = toArray(items).map((item) => ({ item, key: keyOf(item) }));
  const groups: { key: unknown; members: unknown[] }[] = [];
  for (const { item, key } of sortedBy(keyed, (entry) => entry.key, false)) {
    const group = groups.at(-1);
    if (group && isSameOrEqual(group.key, key)) group.members.push(item);
    else groups.push({ key, members: [item] });
  }
  return groups.map(({ members }) => new NamedTuple(GROUP_FIELDS, [read(members[0]), members]));
}

function* firstOfEach(items: unknown, keyOf: KeyReader): Generator<unknown> {
  const seen = new ValueSet();
  for (const item of iterate(items)) if (seen.add(keyOf(item))) yield item;
}

function unique(environment: HostEnvironment, items: unknown, caseSensitive: unknown, attribute: unknown): LazyItems {
  return new LazyItems(firstOfEach(items, minding(caseSensitive, attributeReader(environment, attribute))));
}

/** Filters that order or group items by comparing them. */
export const SORTING_FILTERS = defineFunctions({
  "sort(value, reverse?, case_sensitive?, attribute?)": collecting(passEnvironment(sort)),
  "dictsort(value, case_sensitive?, by?, reverse?)": dictsort,
  "groupby(value, attribute, default?, case_sensitive?)": collecting(passEnvironment(groupby)),
  "unique(value, case_sensitive?, attribute?)": collecting(passEnvironment(unique)),
});
