import { dictGet, dictHas } from "./dict.js";
import { isSameOrEqual } from "../operations/equality.js";
import { isIterable, iterate, toArray } from "../operations/iteration.js";
import { type Dict, dictEntries, dictKeys, dictSize } from "./mapping.js";
import { MethodTable } from "../methods/method-table.js";
import { difference } from "../operations/operators.js";
import { type ArithmeticOperator, TemplateObject } from "../template-object.js";
import { repr } from "../operations/printing.js";
import { Tuple } from "./tuple.js";

/** What a dict's `keys()`, `values()` and `items()` give. Keys and items compare and subtract like sets. */
export class DictView extends TemplateObject {
  constructor(
    private readonly dict: Dict,
    private readonly part: "keys" | "values" | "items",
  ) {
    super();
  }

  override get typeName(): string {
    return `dict_${this.part}`;
  }

  get #isSetLike(): boolean {
    return this.part !== "values";
  }

  getAttribute(name: string): unknown {
    return this.#isSetLike ? MEMBERS.get(this, name) : undefined;
  }

  toArray(): readonly unknown[] {
    if (this.part === "keys") return dictKeys(this.dict);
    return dictEntries(this.dict).map((entry) => (this.part === "items" ? new Tuple(entry) : entry[1]));
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.toArray().values();
  }

  override toString(): string {
    return `${this.typeName}(${repr(this.toArray())})`;
  }

  override size(): number {
    return dictSize(this.dict);
  }

  override isTruthy(): boolean {
    return this.size() > 0;
  }

  override contains(item: unknown): boolean {
    if (this.part === "keys") return dictHas(this.dict, item);
    if (this.part === "values") return this.toArray().some((value) => isSameOrEqual(value, item));
    return item instanceof Tuple && item.length === 2 && isSameOrEqual(dictGet(this.dict, item[0]), item[1]);
  }

  override equals(other: unknown): boolean {
    return this === other || this.compare(other) === 0;
  }

  override compare(other: unknown): number | undefined {
    if (!this.#isSetLike || !(other instanceof Set || (other instanceof DictView && other.#isSetLike)))
      return undefined;
    const others = toArray(other);
    const shared = others.filter((item) => this.contains(item)).length;
    return shared === Math.min(others.length, this.size()) ? this.size() - others.length : Number.NaN;
  }

  override operate(operator: ArithmeticOperator, other: unknown, reflected: boolean): unknown {
    if (operator !== "-" || !this.#isSetLike || !isIterable(other)) return undefined;
    return reflected ? difference(iterate(other), this) : difference(this, iterate(other));
  }
}

const MEMBERS = new MethodTable<DictView>({
  "isdisjoint(other, /)": (view, other: unknown) => !toArray(other).some((item) => view.contains(item)),
});
