import { TemplateRuntimeError } from "../../errors.js";
import { integerArgument, isOmitted, stringArgument } from "../calls/arguments.js";
import {
  type CalendarDay,
  checkDay,
  DAY_MILLISECONDS,
  dayAtOrdinal,
  dayInIsoWeek,
  isoDay,
  isoTime,
  MIDNIGHT,
  offsetText,
  ordinal,
  timeArguments,
  wallMilliseconds,
  type WallTime,
  wallTimeAt,
} from "./calendar.js";
import { ClockTime } from "./clock-time.js";
import { CLOCK_MEMBERS, DAY_MEMBERS, Moment, replacedDay, replacedOffset, replacedTime, timeTuple } from "./moment.js";
import { type ParsedTime, parseFormatted, parseIso } from "./parsing.js";
import { TimeDelta } from "./timedelta.js";
import { offsetArgument, zoneArgument } from "./timezone.js";
import { type MethodDeclarations, MethodTable } from "../methods/method-table.js";
import { isNumeric, makeFloat, toDouble } from "../numbers/numbers.js";
import { textLength } from "../text/strings.js";
import type { ArithmeticOperator } from "../template-object.js";
import { typeName } from "../operations/type-name.js";

/** Python's `date`. */
export class CalendarDate extends Moment {
  constructor(
    readonly year: number,
    readonly month: number,
    readonly day: number,
  ) {
    super();
  }

  get wallTime(): WallTime {
    return { year: this.year, month: this.month, day: this.day, ...MIDNIGHT };
  }

  override get typeName(): string {
    return "datetime.date";
  }

  getAttribute(name: string): unknown {
    return DATE_MEMBERS.get(this, name);
  }

  override attributeNames(): string[] {
    return DATE_MEMBERS.names();
  }

  override toString(): string {
    return isoDay(this);
  }

  toJSON(): string {
    return this.toString();
  }

  override repr(): string {
    return `datetime.date(${this.year}, ${this.month}, ${this.day})`;
  }

  override hashKey(): string {
    return this.repr();
  }

  override compare(other: unknown): number | undefined {
    return other instanceof CalendarDate ? ordinal(this) - ordinal(other) : undefined;
  }

  override operate(operator: ArithmeticOperator, other: unknown, reflected: boolean): unknown {
    if (operator === "-" && other instanceof CalendarDate) {
      return TimeDelta.fromMilliseconds((ordinal(this) - ordinal(other)) * DAY_MILLISECONDS);
    }
    const direction = shiftDirection(operator, reflected);
    if (!(other instanceof TimeDelta) || direction === undefined) return undefined;
    return checkedDate(dayAtOrdinal(ordinal(this) + direction * other.days));
  }
}

/**
 * Python's `datetime`, with a fixed offset or none. Its state is only ever read through the two getters, so a subclass
 * can observe each use.
 */
export class DateTime extends Moment {
  readonly #epochMilliseconds: number;
  readonly #offsetMinutes: number | null;

  /** Without an offset the datetime is naive, and shows the time that `epochMilliseconds` is in UTC. */
  constructor(epochMilliseconds: number, offsetMinutes: number | null) {
    super();
    this.#epochMilliseconds = epochMilliseconds;
    this.#offsetMinutes = offsetMinutes;
  }

  get epochMilliseconds(): number {
    return this.#epochMilliseconds;
  }

  override get offsetMinutes(): number | null {
    return this.#offsetMinutes;
  }

  get wallTime(): WallTime {
    return wallTimeAt(this.epochMilliseconds + (this.offsetMinutes ?? 0) * 60_000);
  }

  override get typeName(): string {
    return "datetime.datetime";
  }

  getAttribute(name: string): unknown {
    return DATETIME_MEMBERS.get(this, name);
  }

  override attributeNames(): string[] {
    return DATETIME_MEMBERS.names();
  }

  isoformat(separator = "T", timespec = "auto"): string {
    const time = this.wallTime;
    return isoDay(time) + separator + isoTime(time, timespec) + offsetText(this.offsetMinutes);
  }

  override toString(): string {
    return this.isoformat(" ");
  }

  toJSON(): string {
    return this.isoformat();
  }

  override repr(): string {
    const time = this.wallTime;
    const zone = zoneArgument(this.offsetMinutes);
    return `datetime.datetime(${time.year}, ${time.month}, ${time.day}, ${timeArguments(time)}${zone})`;
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof DateTime) || (other.offsetMinutes === null) !== (this.offsetMinutes === null)) return false;
    return other.epochMilliseconds === this.epochMilliseconds;
  }

  override hashKey(): string {
    return `${this.offsetMinutes === null ? "naive" : "aware"} ${this.epochMilliseconds}`;
  }

  override compare(other: unknown): number | undefined {
    return other instanceof DateTime ? this.#millisecondsAfter(other, "compare") : undefined;
  }

  override operate(operator: ArithmeticOperator, other: unknown, reflected: boolean): unknown {
    if (operator === "-" && other instanceof DateTime) {
      return TimeDelta.fromMilliseconds(this.#millisecondsAfter(other, "subtract"));
    }
    const direction = shiftDirection(operator, reflected);
    if (!(other instanceof TimeDelta) || direction === undefined) return undefined;
    const shift = (direction * Number(other.totalMicroseconds)) / 1000;
    const result = new DateTime(this.epochMilliseconds + shift, this.offsetMinutes);
    checkDay(result.wallTime);
    return result;
  }

  #millisecondsAfter(other: DateTime, verb: string): number {
    if ((this.offsetMinutes === null) !== (other.offsetMinutes === null)) {
      throw new TemplateRuntimeError(`can't ${verb} offset-naive and offset-aware datetimes`);
    }
    return this.epochMilliseconds - other.epochMilliseconds;
  }
}

/** Turns a host `Date` into the datetime in UTC that it stands for, and leaves any other value alone. */
export function adoptDate(value: unknown): unknown {
  if (!(value instanceof Date)) return value;
  if (Number.isNaN(value.getTime())) throw new TemplateRuntimeError("an invalid Date cannot be used as a datetime");
  return new DateTime(value.getTime(), 0);
}

/** Which way a timedelta moves a date, if the operation is one that does. */
function shiftDirection(operator: ArithmeticOperator, reflected: boolean): number | undefined {
  if (operator === "+") return 1;
  return operator === "-" && !reflected ? -1 : undefined;
}

function checkedDate(day: CalendarDay): CalendarDate {
  checkDay(day);
  return new CalendarDate(day.year, day.month, day.day);
}

/** The datetime at which a clock with this offset shows `time`. */
function showing({ time, offsetMinutes }: ParsedTime): DateTime {
  checkDay(time);
  return new DateTime(wallMilliseconds(time) - (offsetMinutes ?? 0) * 60_000, offsetMinutes);
}

function startOf(day: CalendarDay): DateTime {
  return showing({ time: { ...day, ...MIDNIGHT }, offsetMinutes: null });
}

function replaceFields({ wallTime, offsetMinutes }: DateTime, ...fields: unknown[]): DateTime {
  const time = { ...replacedDay(wallTime, fields), ...replacedTime(wallTime, fields.slice(3)) };
  return showing({ time, offsetMinutes: replacedOffset(offsetMinutes, fields[7]) });
}

function atTimestamp(seconds: unknown, zone: unknown = null): DateTime {
  if (!isNumeric(seconds)) throw new TemplateRuntimeError(`a timestamp must be a number, not ${typeName(seconds)}`);
  const datetime = new DateTime(Math.round(toDouble(seconds) * 1e6) / 1000, offsetArgument(zone));
  checkDay(datetime.wallTime);
  return datetime;
}

function combine(date: unknown, clock: unknown, zone: unknown): DateTime {
  const day = adoptDate(date);
  if (!(day instanceof CalendarDate || day instanceof DateTime) || !(clock instanceof ClockTime)) {
    throw new TemplateRuntimeError("combine() needs a date and a time");
  }
  const time = { ...clock.wallTime, ...replacedDay(day.wallTime, []) };
  return showing({ time, offsetMinutes: replacedOffset(clock.offsetMinutes, zone) });
}

/** Python's class methods that make a value from a day. Templates reach them through any value of the class. */
function dayConstructors(make: (day: CalendarDay) => Moment): MethodDeclarations<Moment> {
  return {
    "fromordinal(ordinal, /)": (_, number: unknown) => make(dayAtOrdinal(integerArgument(number))),
    "fromisocalendar(year, week, day)": (_, year: unknown, week: unknown, day: unknown) =>
      make(dayInIsoWeek(integerArgument(year), integerArgument(week), integerArgument(day))),
  };
}

const DATE_MEMBERS = new MethodTable<CalendarDate>({
  ...DAY_MEMBERS,
  ...dayConstructors(checkedDate),
  resolution: () => TimeDelta.fromMilliseconds(DAY_MILLISECONDS),
  "fromtimestamp(timestamp, /)": (_, seconds: unknown) => checkedDate(atTimestamp(seconds).wallTime),
  "fromisoformat(text, /)": (_, text: unknown) => checkedDate(parseIso(stringArgument(text, "the date"), false).time),
  "isoformat()": isoDay,
  "replace(year?, month?, day?)": (date, ...fields: unknown[]) => checkedDate(replacedDay(date, fields)),
});

const DATETIME_MEMBERS = new MethodTable<DateTime>({
  ...DAY_MEMBERS,
  ...CLOCK_MEMBERS,
  ...dayConstructors(startOf),
  resolution: () => new TimeDelta(1n),
  "fromtimestamp(timestamp, tz?)": (_, seconds: unknown, zone: unknown) => atTimestamp(seconds, zone),
  "utcfromtimestamp(timestamp, /)": (_, seconds: unknown) => atTimestamp(seconds),
  "fromisoformat(text, /)": (_, text: unknown) => showing(parseIso(stringArgument(text, "the date"), true)),
  "strptime(text, format, /)": (_, text: unknown, format: unknown) =>
    showing(parseFormatted(stringArgument(text, "the date"), stringArgument(format, "the format"))),
  "combine(date, time, tzinfo?)": (_, date: unknown, time: unknown, zone: unknown) => combine(date, time, zone),
  "utctimetuple()": (datetime) => timeTuple(wallTimeAt(datetime.epochMilliseconds), 0),
  "timetz()": (datetime) => new ClockTime(datetime.wallTime, datetime.offsetMinutes),
  "date()": (datetime) => checkedDate(datetime.wallTime),
  "time()": (datetime) => new ClockTime(datetime.wallTime),
  "timestamp()": (datetime) => makeFloat(Math.round(datetime.epochMilliseconds * 1000) / 1e6),
  "replace(year?, month?, day?, hour?, minute?, second?, microsecond?, tzinfo?)": replaceFields,
  "astimezone(tz?)": (datetime, zone: unknown) =>
    new DateTime(datetime.epochMilliseconds, isOmitted(zone) ? 0 : offsetArgument(zone)),
  "isoformat(sep?, timespec?)": (datetime, sep: unknown = "T", timespec: unknown = "auto") => {
    const separator = stringArgument(sep, "sep");
    if (textLength(separator) !== 1) throw new TemplateRuntimeError("sep must be a single character");
    return datetime.isoformat(separator, stringArgument(timespec, "timespec"));
  },
});
