import { stringArgument } from "../arguments.js";
import { MethodTable } from "../method-table.js";
import { isoTime, timeArguments, type TimeOfDay, wallMilliseconds, type WallTime } from "./calendar.js";
import { CLOCK_MEMBERS, Moment } from "./moment.js";

/** Python's `time`, as a datetime's `time()` gives it. */
export class ClockTime extends Moment {
  readonly #time: WallTime;

  constructor(time: TimeOfDay) {
    super();
    this.#time = { ...time, year: 1900, month: 1, day: 1 };
  }

  get wallTime(): WallTime {
    return this.#time;
  }

  override get typeName(): string {
    return "datetime.time";
  }

  getAttribute(name: string): unknown {
    return MEMBERS.get(this, name);
  }

  override toString(): string {
    return isoTime(this.#time, "auto");
  }

  override repr(): string {
    return `datetime.time(${timeArguments(this.#time)})`;
  }

  override hashKey(): string {
    return this.repr();
  }

  override compare(other: unknown): number | undefined {
    return other instanceof ClockTime ? wallMilliseconds(this.#time) - wallMilliseconds(other.#time) : undefined;
  }
}

const MEMBERS = new MethodTable<ClockTime>({
  ...CLOCK_MEMBERS,
  "isoformat(timespec?)": (time, timespec: unknown = "auto") =>
    isoTime(time.wallTime, stringArgument(timespec, "timespec")),
});
