// How filters and methods keep, pick and group the items of lists and dicts.
import { ListShape, RecordShape, TupleShape, listOf } from "./made-shapes.js";
import { type Arguments, type Shapes, UNKNOWN, itemsOf, union, valuesOf } from "./shape.js";

interface FilterRule {
  /** The position of the argument that names an attribute of the items. It may also be given as `attribute=`. */
  readonly attributeAt?: number;
  /** @param attribute What that attribute holds. */
  result(input: Shapes, attribute: Shapes, given: Arguments): Shapes;
}

const keep = (input: Shapes): Shapes => listOf(itemsOf(input));
const split = (input: Shapes): Shapes => listOf(keep(input));
const pairs = (input: Shapes): Shapes => listOf([new TupleShape([itemsOf(input), valuesOf(input)])]);
const orElse: FilterRule = { result: (input, _, { positional: [fallback = []] }) => union(input, fallback) };

/** Nothing is known of what any other filter gives. */
export const FILTER_RULES: ReadonlyMap<string, FilterRule> = new Map<string, FilterRule>([
  ["batch", { result: split }],
  ["d", orElse],
  ["default", orElse],
  ["dictsort", { result: pairs }],
  ["first", { result: itemsOf }],
  [
    "groupby",
    { attributeAt: 0, result: (input, key) => listOf([new TupleShape([key, keep(input)], ["grouper", "list"])]) },
  ],
  ["items", { result: pairs }],
  ["join", { attributeAt: 1, result: () => UNKNOWN }],
  ["last", { result: itemsOf }],
  ["list", { result: keep }],
  ["map", { result: (_, attribute, { keywords }) => listOf(union(attribute, keywords.get("default") ?? [])) }],
  ["max", { attributeAt: 1, result: itemsOf }],
  ["min", { attributeAt: 1, result: itemsOf }],
  ["random", { result: itemsOf }],
  ["reject", { result: keep }],
  ["rejectattr", { attributeAt: 0, result: keep }],
  ["reverse", { result: keep }],
  ["select", { result: keep }],
  ["selectattr", { attributeAt: 0, result: keep }],
  ["slice", { result: split }],
  ["sort", { attributeAt: 2, result: keep }],
  [
    "sum",
    { attributeAt: 0, result: (input, parts, { keywords }) => (keywords.has("attribute") ? parts : itemsOf(input)) },
  ],
  ["unique", { attributeAt: 1, result: keep }],
]);

type MethodRule = (subject: Shapes, given: Arguments) => Shapes;

function addToLists(subject: Shapes, items: Shapes = []): Shapes {
  for (const shape of subject) if (shape instanceof ListShape) shape.add(items);
  return UNKNOWN;
}

function updateDicts(subject: Shapes, given: Arguments): Shapes {
  for (const shape of subject) if (shape instanceof RecordShape) shape.update(given);
  return UNKNOWN;
}

export const METHOD_RULES: ReadonlyMap<string, MethodRule> = new Map<string, MethodRule>([
  ["append", (subject, { positional }) => addToLists(subject, positional[0])],
  ["extend", (subject, { positional }) => addToLists(subject, itemsOf(positional[0] ?? []))],
  ["insert", (subject, { positional }) => addToLists(subject, positional[1])],
  ["items", pairs],
  ["keys", keep],
  ["setdefault", updateDicts],
  ["update", updateDicts],
  ["values", (subject) => listOf(valuesOf(subject))],
]);
