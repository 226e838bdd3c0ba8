import { DateFault, momentOf, offsetAt, parseDate, wallClockOf } from "../sources/dates.js";
import { isTimeZone, MINUTE } from "../sources/time-zones.js";

const DAY = 24 * 60 * MINUTE;

/**
 * A date as a clock showed it, held as if in UTC. Undefined if it cannot be read.
 * @param timezone Moves a date that has an offset to this zone.
 */
export function clockOf(text: string | undefined, timezone?: string): Date | undefined {
  try {
    const date = parseDate(text ?? "");
    if (timezone === undefined || date.offsetMinutes === undefined) return new Date(wallClockOf(date));
    const [instant] = momentOf(date, "UTC");
    return new Date(instant + (isTimeZone(timezone) ? offsetAt(instant, timezone) * MINUTE : 0));
  } catch (error) {
    if (error instanceof DateFault) return undefined;
    throw error;
  }
}

export function isPast(text: string | undefined): boolean | undefined {
  const clock = clockOf(text, "UTC");
  return clock && clock.getTime() <= Date.now();
}

const named = (options: Intl.DateTimeFormatOptions) => (clock: Date) =>
  clock.toLocaleDateString("en", { ...options, timeZone: "UTC" });
const padded = (number: number, width = 2): string => String(number).padStart(width, "0");
const dayOfYear = (clock: Date): number =>
  Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0)) / DAY) + 1;
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (clock: Date): Date => new Date(clock.getTime() + (4 - (clock.getUTCDay() || 7)) * DAY);

const CODES: Readonly<Record<string, (clock: Date) => string>> = {
  Y: (clock) => padded(clock.getUTCFullYear(), 4),
  y: (clock) => padded(clock.getUTCFullYear() % 100),
  m: (clock) => padded(clock.getUTCMonth() + 1),
  d: (clock) => padded(clock.getUTCDate()),
  H: (clock) => padded(clock.getUTCHours()),
  M: (clock) => padded(clock.getUTCMinutes()),
  S: (clock) => padded(clock.getUTCSeconds()),
  j: (clock) => padded(dayOfYear(clock), 3),
  w: (clock) => String(clock.getUTCDay()),
  u: (clock) => String(clock.getUTCDay() || 7),
  G: (clock) => padded(thursdayOf(clock).getUTCFullYear(), 4),
  V: (clock) => padded(Math.ceil(dayOfYear(thursdayOf(clock)) / 7)),
  B: named({ month: "long" }),
  b: named({ month: "short" }),
  A: named({ weekday: "long" }),
  a: named({ weekday: "short" }),
};

export function formatClock(clock: Date, format: string): string {
  return format.replace(/%(-?)(\w)/g, (written, unpadded: string, code: string) => {
    const text = CODES[code]?.(clock) ?? written;
    return unpadded ? text.replace(/^0+(?=\d)/, "") : text;
  });
}
