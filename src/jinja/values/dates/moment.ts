import { integerArgument, stringArgument } from "../calls/arguments.js";
import type { MethodDeclarations } from "../methods/method-table.js";
import { TemplateObject } from "../template-object.js";
import { NamedTuple } from "../containers/tuple.js";
import {
  type CalendarDay,
  checkTime,
  dayOfYear,
  isoWeek,
  ordinal,
  type TimeOfDay,
  type WallTime,
  weekday,
} from "./calendar.js";
import { type DateNames, strftime } from "./strftime.js";
import { offsetArgument, TimeZone } from "./timezone.js";

/** What dates, times and datetimes have in common. */
export abstract class Moment extends TemplateObject {
  abstract get wallTime(): WallTime;

  /** Minutes east of UTC, or `null` without a time zone. */
  get offsetMinutes(): number | null {
    return null;
  }

  strftime(format: string, names?: DateNames): string {
    return strftime(format, this.wallTime, this.offsetMinutes, names);
  }

  override formatWith(spec: string): string {
    return spec === "" ? this.toString() : this.strftime(spec);
  }

  override equals(other: unknown): boolean {
    return this.compare?.(other) === 0;
  }
}

/** An argument of `replace()`, or the field's present value if it was left out. */
function replacedField(given: unknown, present: number): number {
  return given === undefined ? present : integerArgument(given);
}

export function replacedDay(present: CalendarDay, [year, month, day]: readonly unknown[]): CalendarDay {
  return {
    year: replacedField(year, present.year),
    month: replacedField(month, present.month),
    day: replacedField(day, present.day),
  };
}

export function replacedTime(present: TimeOfDay, [hour, minute, second, microsecond]: readonly unknown[]): TimeOfDay {
  const time = {
    hour: replacedField(hour, present.hour),
    minute: replacedField(minute, present.minute),
    second: replacedField(second, present.second),
    microsecond: replacedField(microsecond, present.microsecond),
  };
  checkTime(time);
  return time;
}

export function replacedOffset(present: number | null, zone: unknown): number | null {
  return zone === undefined ? present : offsetArgument(zone);
}

const TIME_TUPLE_FIELDS = "tm_year tm_mon tm_mday tm_hour tm_min tm_sec tm_wday tm_yday tm_isdst".split(" ");

export function timeTuple(time: WallTime, isSummerTime: number): NamedTuple {
  const { year, month, day, hour, minute, second } = time;
  const fields = [year, month, day, hour, minute, second, weekday(time), dayOfYear(time), isSummerTime];
  return new NamedTuple(TIME_TUPLE_FIELDS, fields, "time.struct_time");
}

const FORMAT_MEMBERS: MethodDeclarations<Moment> = {
  "strftime(format)": (moment, format: unknown) => moment.strftime(stringArgument(format, "strftime() argument 1")),
};

export const DAY_MEMBERS: MethodDeclarations<Moment> = {
  ...FORMAT_MEMBERS,
  year: (moment) => moment.wallTime.year,
  month: (moment) => moment.wallTime.month,
  day: (moment) => moment.wallTime.day,
  "weekday()": (moment) => weekday(moment.wallTime),
  "isoweekday()": (moment) => weekday(moment.wallTime) + 1,
  "toordinal()": (moment) => ordinal(moment.wallTime),
  "ctime()": (moment) => strftime("%a %b %e %T %4Y", moment.wallTime, null),
  "isocalendar()": ({ wallTime }) => {
    const { year, week } = isoWeek(wallTime);
    const fields = [year, week, weekday(wallTime) + 1];
    return new NamedTuple(["year", "week", "weekday"], fields, "datetime.IsoCalendarDate");
  },
  "timetuple()": ({ wallTime }) => timeTuple(wallTime, -1),
};

export const CLOCK_MEMBERS: MethodDeclarations<Moment> = {
  ...FORMAT_MEMBERS,
  hour: (moment) => moment.wallTime.hour,
  minute: (moment) => moment.wallTime.minute,
  second: (moment) => moment.wallTime.second,
  microsecond: (moment) => moment.wallTime.microsecond,
  fold: () => 0,
  tzinfo: zoneOf,
  "utcoffset()": (moment) => zoneOf(moment)?.offset ?? null,
  "tzname()": (moment) => zoneOf(moment)?.toString() ?? null,
  "dst()": () => null,
};

function zoneOf({ offsetMinutes }: Moment): TimeZone | null {
  return offsetMinutes === null ? null : new TimeZone(offsetMinutes);
}
