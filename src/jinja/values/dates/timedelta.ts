import { TemplateRuntimeError } from "../../errors.js";
import { divideToEven, exactRatio, floorDivideBig } from "../numbers/exact-math.js";
import { MethodTable } from "../methods/method-table.js";
import { isFloat, isNumeric, makeFloat, makeInt, type Numeric, unbox } from "../numbers/numbers.js";
import { type ArithmeticOperator, TemplateObject } from "../template-object.js";
import { pad } from "./calendar.js";

const DAY = 86_400_000_000n;
const MAX_DAYS = 999_999_999;

/** Python's `timedelta`: the difference between two dates. */
export class TimeDelta extends TemplateObject {
  readonly days: number;
  readonly seconds: number;
  readonly microseconds: number;

  constructor(readonly totalMicroseconds: bigint) {
    super();
    const days = floorDivideBig(totalMicroseconds, DAY);
    const rest = Number(totalMicroseconds - days * DAY);
    this.days = Number(days);
    this.seconds = Math.floor(rest / 1e6);
    this.microseconds = rest % 1e6;
    if (Math.abs(this.days) > MAX_DAYS) throw new TemplateRuntimeError(`days must have magnitude <= ${MAX_DAYS}`);
  }

  static fromMilliseconds(milliseconds: number): TimeDelta {
    const whole = Math.floor(milliseconds);
    return new TimeDelta(BigInt(whole) * 1000n + BigInt(Math.round((milliseconds - whole) * 1000)));
  }

  override get typeName(): string {
    return "datetime.timedelta";
  }

  getAttribute(name: string): unknown {
    return MEMBERS.get(this, name);
  }

  override toString(): string {
    const { days, seconds, microseconds } = this;
    const prefix = days === 0 ? "" : `${days} ${Math.abs(days) === 1 ? "day" : "days"}, `;
    const clock = `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
    return prefix + clock + (microseconds === 0 ? "" : `.${pad(microseconds, 6)}`);
  }

  override repr(): string {
    const fields = (["days", "seconds", "microseconds"] as const).filter((field) => this[field] !== 0);
    return `datetime.timedelta(${fields.map((field) => `${field}=${this[field]}`).join(", ") || "0"})`;
  }

  override isTruthy(): boolean {
    return this.totalMicroseconds !== 0n;
  }

  override equals(other: unknown): boolean {
    return this.compare(other) === 0;
  }

  override hashKey(): string {
    return this.repr();
  }

  override compare(other: unknown): number | undefined {
    return other instanceof TimeDelta ? Number(this.totalMicroseconds - other.totalMicroseconds) : undefined;
  }

  override operate(operator: ArithmeticOperator, other: unknown, reflected: boolean): unknown {
    if (other instanceof TimeDelta) return combine(operator, this.totalMicroseconds, other.totalMicroseconds);
    if (!isNumeric(other) || (reflected && operator !== "*")) return undefined;
    return scale(operator, this.totalMicroseconds, other);
  }
}

function combine(operator: ArithmeticOperator, left: bigint, right: bigint): unknown {
  if (operator === "+") return new TimeDelta(left + right);
  if (operator === "-") return new TimeDelta(left - right);
  if (operator === "*" || operator === "**") return undefined;
  const quotient = floorDivideBig(left, right);
  if (operator === "/") return makeFloat(Number(left) / Number(right));
  return operator === "//" ? makeInt(quotient) : new TimeDelta(left - quotient * right);
}

function scale(operator: ArithmeticOperator, microseconds: bigint, factor: Numeric): TimeDelta | undefined {
  const [top, bottom] = exactRatio(unbox(factor));
  if (operator === "*") return new TimeDelta(divideToEven(microseconds * top, bottom));
  if (operator === "/") return new TimeDelta(divideToEven(microseconds * bottom, top));
  return operator === "//" && !isFloat(factor) ? new TimeDelta(floorDivideBig(microseconds, top)) : undefined;
}

const MEMBERS = new MethodTable<TimeDelta>({
  resolution: () => new TimeDelta(1n),
  days: (delta) => delta.days,
  seconds: (delta) => delta.seconds,
  microseconds: (delta) => delta.microseconds,
  "total_seconds()": (delta) => makeFloat(Number(delta.totalMicroseconds) / 1e6),
});
