import { TemplateRuntimeError } from "../../errors.js";
import { quote } from "../text/strings.js";
import {
  type CalendarDay,
  checkDay,
  checkTime,
  dayAtOrdinal,
  dayInIsoWeek,
  ordinal,
  type WallTime,
  weekday,
} from "./calendar.js";
import { ENGLISH, SHORTHANDS } from "./strftime.js";

export interface ParsedTime {
  readonly time: WallTime;
  readonly offsetMinutes: number | null;
}

const OFFSET = "[+-]\\d\\d(?::?[0-5]\\d){0,2}|Z";
const ISO_DAY = "(\\d{4})(?:-?(\\d\\d)-?(\\d\\d)|-?W(\\d\\d)(?:-?(\\d))?)";
const ISO_TIME = `(\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d+))?)?)?(${OFFSET})?`;

const ONE_TO_TWELVE = "1[0-2]|0[1-9]|[1-9]";
const WEEK = "5[0-3]|[0-4]\\d|\\d";

/** What each code of `strptime` matches. */
const FIELDS: Readonly<Record<string, string>> = {
  A: ENGLISH.days.join("|"),
  a: ENGLISH.shortDays.join("|"),
  B: ENGLISH.months.join("|"),
  b: ENGLISH.shortMonths.join("|"),
  d: "3[01]|[12]\\d|[0 ]?[1-9]",
  f: "\\d{1,6}",
  G: "\\d{4}",
  H: "2[0-3]|[01]\\d|\\d",
  I: ONE_TO_TWELVE,
  j: "36[0-6]|3[0-5]\\d|[12]\\d\\d|0?[1-9]\\d|0{0,2}[1-9]",
  M: "[0-5]\\d|\\d",
  m: ONE_TO_TWELVE,
  p: "AM|PM",
  S: "[0-5]\\d|\\d",
  U: WEEK,
  u: "[1-7]",
  V: WEEK,
  W: WEEK,
  w: "[0-6]",
  Y: "\\d{4}",
  y: "\\d\\d",
  Z: "UTC|GMT",
  z: OFFSET,
};

type Fields = Readonly<Record<string, string | undefined>>;

function offsetFrom(written: string | undefined): number | null {
  if (written === undefined) return null;
  const [hours = 0, minutes = 0, seconds = 0] = written.match(/\d\d/g)?.map(Number) ?? [];
  if (hours > 23) throw new TemplateRuntimeError(`the offset ${written} is not within a day`);
  const size = hours * 60 + minutes + seconds / 60;
  return written.startsWith("-") ? 0 - size : size;
}

function assemble(day: CalendarDay, hour: number, { M = "0", S = "0", f = "", z }: Fields): ParsedTime {
  const microsecond = Number(f.padEnd(6, "0").slice(0, 6));
  const time = { ...day, hour, minute: Number(M), second: Number(S), microsecond };
  checkDay(time);
  checkTime(time);
  return { time, offsetMinutes: offsetFrom(z) };
}

/** Python's `fromisoformat`. */
export function parseIso(text: string, takesTime: boolean): ParsedTime {
  const match = new RegExp(`^${ISO_DAY}${takesTime ? `(?:.${ISO_TIME})?` : ""}$`, "su").exec(text);
  if (!match) throw new TemplateRuntimeError(`Invalid isoformat string: ${quote(text)}`);
  const [, year, month, dayOfMonth, week, dayOfWeek = "1", hour = "0", M, S, f, z] = match;
  const day =
    week === undefined
      ? { year: Number(year), month: Number(month), day: Number(dayOfMonth) }
      : dayInIsoWeek(Number(year), Number(week), Number(dayOfWeek));
  return assemble(day, Number(hour), { M, S, f, z });
}

function patternFor(format: string): RegExp {
  const seen = new Set<string>();
  const expanded = format.replace(/%(.)/gs, (written, code: string) =>
    "cxX".includes(code) ? SHORTHANDS[code]!.replace("%e", "%d") : written,
  );
  const source = expanded.replace(/%(.?)|(\s+)|[\\^$.*+?()[\]{}|]/gs, (written, code?: string, space?: string) => {
    if (code === undefined) return space ? "\\s+" : `\\${written}`;
    if (code === "%") return "%";
    if (FIELDS[code] === undefined || seen.has(code)) {
      throw new TemplateRuntimeError(`${quote(code)} is a bad directive in format ${quote(format)}`);
    }
    seen.add(code);
    return `(?<${code}>${FIELDS[code]})`;
  });
  return new RegExp(`^${source}$`, "i");
}

function positionIn(names: readonly string[], name: string): number {
  return names.findIndex((each) => each.toLowerCase() === name.slice(0, 3).toLowerCase());
}

/** Monday is 0. */
function weekdayFrom({ A, a = A, u, w = u }: Fields): number | undefined {
  if (a !== undefined) return positionIn(ENGLISH.shortDays, a);
  return w === undefined ? undefined : (Number(w) + 6) % 7;
}

function dayFrom(fields: Fields): CalendarDay {
  const { Y = "1900", y, B, b = B, m = "1", d = "1", j, G, V, U, W } = fields;
  const year = y === undefined ? Number(Y) : Number(y) + (Number(y) < 69 ? 2000 : 1900);
  const newYear = { year, month: 1, day: 1 };
  const dayOfWeek = weekdayFrom(fields);
  if (j !== undefined) return dayAtOrdinal(ordinal(newYear) + Number(j) - 1);
  if (G !== undefined || V !== undefined) {
    if (G && V && dayOfWeek !== undefined) return dayInIsoWeek(Number(G), Number(V), dayOfWeek + 1);
    throw new TemplateRuntimeError("the directives %G and %V need each other and a weekday");
  }
  if (dayOfWeek !== undefined && (U ?? W) !== undefined) {
    const shift = U === undefined ? 0 : 1;
    const [first, wanted, week] = [(weekday(newYear) + shift) % 7, (dayOfWeek + shift) % 7, Number(U ?? W)];
    const weekStart = week === 0 ? -first : ((7 - first) % 7) + 7 * (week - 1);
    return dayAtOrdinal(ordinal(newYear) + weekStart + wanted);
  }
  return { year, month: b === undefined ? Number(m) : positionIn(ENGLISH.shortMonths, b) + 1, day: Number(d) };
}

/** Python's `strptime`, with English names. */
export function parseFormatted(text: string, format: string): ParsedTime {
  const match = patternFor(format).exec(text);
  if (!match) throw new TemplateRuntimeError(`time data ${quote(text)} does not match format ${quote(format)}`);
  const fields: Fields = match.groups ?? {};
  const { H = "0", I, p } = fields;
  const hour = I === undefined ? Number(H) : (Number(I) % 12) + (p?.toUpperCase() === "PM" ? 12 : 0);
  return assemble(dayFrom(fields), hour, fields);
}
