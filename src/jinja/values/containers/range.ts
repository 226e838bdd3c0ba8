import { TemplateRuntimeError } from "../../errors.js";
import { MethodTable } from "../methods/method-table.js";
import { intOf, isNumeric } from "../numbers/numbers.js";
import { TemplateObject } from "../template-object.js";
import { repr } from "../operations/printing.js";

/** Python's `range`. It holds only its bounds. */
export class Range extends TemplateObject {
  readonly #length: number;

  constructor(
    readonly start: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super();
    if (step === 0) throw new TemplateRuntimeError("range() arg 3 must not be zero");
    this.#length = Math.max(0, Math.ceil((stop - start) / step));
  }

  override get typeName(): string {
    return "range";
  }

  getAttribute(name: string): unknown {
    return MEMBERS.get(this, name);
  }

  override toString(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? "" : `, ${this.step}`})`;
  }

  override size(): number {
    return this.#length;
  }

  override isTruthy(): boolean {
    return this.#length > 0;
  }

  override equals(other: unknown): boolean {
    return other instanceof Range && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return `range ${[this.#length, this.start, this.step].slice(0, this.#length + 1).join()}`;
  }

  override getItem(key: unknown): number | undefined {
    const given = Number(intOf(key));
    const index = given < 0 ? given + this.#length : given;
    return index >= 0 && index < this.#length ? this.valueAt(index) : undefined;
  }

  override contains(item: unknown): boolean {
    return this.indexOf(item) >= 0;
  }

  /** The number at `index`, were the range endless in both directions. */
  valueAt(index: number): number {
    return this.start + index * this.step;
  }

  indexOf(item: unknown): number {
    const index = isNumeric(item) ? (Number(item) - this.start) / this.step + 0 : -1;
    return Number.isInteger(index) && index >= 0 && index < this.#length ? index : -1;
  }

  toArray(): number[] {
    const numbers: number[] = [];
    for (let index = 0; index < this.#length; index++) numbers.push(this.valueAt(index));
    return numbers;
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let index = 0; index < this.#length; index++) yield this.valueAt(index);
  }
}

const MEMBERS = new MethodTable<Range>({
  start: (range) => range.start,
  stop: (range) => range.stop,
  step: (range) => range.step,
  "count(value, /)": (range, value: unknown) => Number(range.contains(value)),
  "index(value, /)": (range, value: unknown) => {
    if (!range.contains(value)) throw new TemplateRuntimeError(`${repr(value)} is not in range`);
    return range.indexOf(value);
  },
});
