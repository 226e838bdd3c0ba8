import { TemplateRuntimeError } from "../../errors.js";

export const DAY_MILLISECONDS = 86_400_000;

/** The ordinal of 1970-01-01, where 0001-01-01 is 1. */
const EPOCH_ORDINAL = 719_163;

export interface CalendarDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface TimeOfDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;
}

/** What a calendar and a clock on the wall show. */
export interface WallTime extends CalendarDay, TimeOfDay {}

export const MIDNIGHT: TimeOfDay = { hour: 0, minute: 0, second: 0, microsecond: 0 };

export function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** The day's start in UTC. Unlike `Date.UTC`, it reads the years 0 to 99 as written. */
function dayStart({ year, month, day }: CalendarDay): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** Milliseconds since 1970 for a wall time read as UTC. */
export function wallMilliseconds(time: WallTime): number {
  return dayStart(time) + ((time.hour * 60 + time.minute) * 60 + time.second) * 1000 + time.microsecond / 1000;
}

export function wallTimeAt(milliseconds: number): WallTime {
  const whole = Math.floor(milliseconds);
  const date = new Date(whole);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    microsecond: date.getUTCMilliseconds() * 1000 + Math.min(999, Math.round((milliseconds - whole) * 1000)),
  };
}

export function ordinal(day: CalendarDay): number {
  return dayStart(day) / DAY_MILLISECONDS + EPOCH_ORDINAL;
}

export function dayAtOrdinal(number: number): CalendarDay {
  return wallTimeAt((number - EPOCH_ORDINAL) * DAY_MILLISECONDS);
}

/** Monday is 0. */
export function weekday(day: CalendarDay): number {
  return (ordinal(day) + 6) % 7;
}

export function dayOfYear(day: CalendarDay): number {
  return ordinal(day) - ordinal({ year: day.year, month: 1, day: 0 });
}

/** An ISO week belongs to the year that has its Thursday. */
export function isoWeek(day: CalendarDay): { year: number; week: number } {
  const thursday = dayAtOrdinal(ordinal(day) - weekday(day) + 3);
  return { year: thursday.year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

/** The day with these ISO year, week and weekday, where Monday is 1. */
export function dayInIsoWeek(year: number, week: number, dayOfWeek: number): CalendarDay {
  const inFirstWeek = { year, month: 1, day: 4 };
  checkDay(inFirstWeek);
  checkField("week", week, 1, isoWeek({ year, month: 12, day: 28 }).week);
  checkField("weekday", dayOfWeek, 1, 7);
  return dayAtOrdinal(ordinal(inFirstWeek) - weekday(inFirstWeek) + (week - 1) * 7 + dayOfWeek - 1);
}

export function checkDay(day: CalendarDay): void {
  if (!(day.year >= 1 && day.year <= 9999)) throw new TemplateRuntimeError(`year ${day.year} is out of range`);
  checkField("month", day.month, 1, 12);
  if (new Date(dayStart(day)).getUTCDate() !== day.day) throw new TemplateRuntimeError("day is out of range for month");
}

export function checkTime(time: TimeOfDay): void {
  checkField("hour", time.hour, 0, 23);
  checkField("minute", time.minute, 0, 59);
  checkField("second", time.second, 0, 59);
  checkField("microsecond", time.microsecond, 0, 999_999);
}

function checkField(name: string, value: number, least: number, most: number): void {
  if (value < least || value > most) throw new TemplateRuntimeError(`${name} must be in ${least}..${most}`);
}

export function isoDay({ year, month, day }: CalendarDay): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

const TIMESPEC_LENGTHS = new Map([
  ["hours", 2],
  ["minutes", 5],
  ["seconds", 8],
  ["milliseconds", 12],
  ["microseconds", 15],
]);

export function isoTime({ hour, minute, second, microsecond }: TimeOfDay, timespec: string): string {
  const automatic = microsecond === 0 ? "seconds" : "microseconds";
  const length = TIMESPEC_LENGTHS.get(timespec === "auto" ? automatic : timespec);
  if (length === undefined) throw new TemplateRuntimeError("Unknown timespec value");
  return `${pad(hour)}:${pad(minute)}:${pad(second)}.${pad(microsecond, 6)}`.slice(0, length);
}

/** The time as the arguments of its Python constructor, without trailing zeros. */
export function timeArguments({ hour, minute, second, microsecond }: TimeOfDay): string {
  const count = microsecond === 0 ? (second === 0 ? 2 : 3) : 4;
  return [hour, minute, second, microsecond].slice(0, count).join(", ");
}

/** `+01:30`, or nothing for a naive time. */
export function offsetText(offsetMinutes: number | null, separator = ":"): string {
  if (offsetMinutes === null) return "";
  const seconds = Math.round(Math.abs(offsetMinutes) * 60);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds % 60 !== 0) parts.push(seconds % 60);
  return (offsetMinutes < 0 ? "-" : "+") + parts.map((part) => pad(part)).join(separator);
}

export function zoneName(offsetMinutes: number): string {
  return offsetMinutes === 0 ? "UTC" : `UTC${offsetText(offsetMinutes)}`;
}
