import { stringArgument } from "../calls/arguments.js";
import { MethodTable } from "../methods/method-table.js";
import { isoTime, offsetText, timeArguments, type TimeOfDay, wallMilliseconds, type WallTime } from "./calendar.js";
import { CLOCK_MEMBERS, Moment, replacedOffset, replacedTime } from "./moment.js";
import { zoneArgument } from "./timezone.js";

/** Python's `time`, as a datetime's `time()` and `timetz()` give it. */
export class ClockTime extends Moment {
  readonly #time: WallTime;
  readonly #offsetMinutes: number | null;

  constructor(time: TimeOfDay, offsetMinutes: number | null = null) {
    super();
    this.#offsetMinutes = offsetMinutes;
    this.#time = { ...time, year: 1900, month: 1, day: 1 };
  }

  get wallTime(): WallTime {
    return this.#time;
  }

  override get offsetMinutes(): number | null {
    return this.#offsetMinutes;
  }

  /** The time of day in UTC, in milliseconds from a fixed moment. */
  get #instant(): number {
    return wallMilliseconds(this.#time) - (this.#offsetMinutes ?? 0) * 60_000;
  }

  override get typeName(): string {
    return "datetime.time";
  }

  getAttribute(name: string): unknown {
    return MEMBERS.get(this, name);
  }

  isoformat(timespec = "auto"): string {
    return isoTime(this.#time, timespec) + offsetText(this.#offsetMinutes);
  }

  override toString(): string {
    return this.isoformat();
  }

  override repr(): string {
    return `datetime.time(${timeArguments(this.#time)}${zoneArgument(this.#offsetMinutes)})`;
  }

  override hashKey(): string {
    return `time ${this.#offsetMinutes === null ? "naive" : "aware"} ${this.#instant}`;
  }

  override compare(other: unknown): number | undefined {
    if (!(other instanceof ClockTime)) return undefined;
    return (this.#offsetMinutes === null) === (other.#offsetMinutes === null)
      ? this.#instant - other.#instant
      : undefined;
  }
}

const MEMBERS = new MethodTable<ClockTime>({
  ...CLOCK_MEMBERS,
  "isoformat(timespec?)": (time, timespec: unknown = "auto") => time.isoformat(stringArgument(timespec, "timespec")),
  "replace(hour?, minute?, second?, microsecond?, tzinfo?)": (time, ...fields: unknown[]) =>
    new ClockTime(replacedTime(time.wallTime, fields), replacedOffset(time.offsetMinutes, fields[4])),
});
