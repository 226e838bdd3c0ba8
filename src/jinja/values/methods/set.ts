import { TemplateRuntimeError } from "../../errors.js";
import { isSubset } from "../operations/equality.js";
import { ValueSet } from "../containers/hashing.js";
import { isIn, toArray } from "../operations/iteration.js";
import { checkWritable } from "../containers/mapping.js";
import { MethodTable } from "./method-table.js";
import { difference } from "../operations/operators.js";
import { repr } from "../operations/printing.js";

type AnySet = Set<unknown>;

function union(set: AnySet, others: readonly unknown[]): AnySet {
  return new ValueSet([...set, ...others.flatMap((other) => toArray(other))]).toSet();
}

function without(set: AnySet, others: readonly unknown[]): AnySet {
  return difference(set, union(new Set(), others));
}

function intersection(set: AnySet, others: readonly unknown[]): AnySet {
  return others.reduce<AnySet>((shared, other) => difference(shared, without(shared, [other])), new Set(set));
}

function symmetricDifference(set: AnySet, other: unknown): AnySet {
  const items = toArray(other);
  return difference(union(set, [items]), intersection(set, [items]));
}

/** Gives the set the members of `result`. */
function become(set: AnySet, result: AnySet): null {
  checkWritable(set, "set");
  set.clear();
  for (const item of result) set.add(item);
  return null;
}

function remove(set: AnySet, item: unknown): null {
  if (!isIn(item, set)) throw new TemplateRuntimeError(`${repr(item)} is not in the set`);
  return become(set, difference(set, [item]));
}

export const SET_METHODS = new MethodTable<AnySet>({
  "copy()": (set) => new Set(set),
  "union(*others)": union,
  "difference(*others)": without,
  "intersection(*others)": intersection,
  "symmetric_difference(other, /)": symmetricDifference,
  "isdisjoint(other, /)": (set, other: unknown) => intersection(set, [other]).size === 0,
  "issubset(other, /)": (set, other: unknown) => isSubset(set, toArray(other)),
  "issuperset(other, /)": (set, other: unknown) => isSubset(toArray(other), set),
  "add(element, /)": (set, item: unknown) => become(set, union(set, [[item]])),
  "clear()": (set) => become(set, new Set()),
  "discard(element, /)": (set, item: unknown) => become(set, difference(set, [item])),
  "remove(element, /)": remove,
  "pop()": (set) => {
    if (set.size === 0) throw new TemplateRuntimeError("pop from an empty set");
    const [first] = set;
    remove(set, first);
    return first;
  },
  "update(*others)": (set, others: unknown[]) => become(set, union(set, others)),
  "difference_update(*others)": (set, others: unknown[]) => become(set, without(set, others)),
  "intersection_update(*others)": (set, others: unknown[]) => become(set, intersection(set, others)),
  "symmetric_difference_update(other, /)": (set, other: unknown) => become(set, symmetricDifference(set, other)),
});
