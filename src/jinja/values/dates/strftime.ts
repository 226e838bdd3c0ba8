import { checkSize } from "../limits.js";
import { dayOfYear, isoWeek, offsetText, pad, wallMilliseconds, type WallTime, weekday, zoneName } from "./calendar.js";

/** The names that `strftime` writes. Weeks start on Monday. */
export interface DateNames {
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  readonly days: readonly string[];
  readonly shortDays: readonly string[];
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const ENGLISH: DateNames = {
  months: MONTHS,
  shortMonths: MONTHS.map((name) => name.slice(0, 3)),
  days: DAYS,
  shortDays: DAYS.map((name) => name.slice(0, 3)),
};

/** Codes that give a number: how to get it, its usual width, and its usual padding. */
const NUMBERS: Readonly<Record<string, readonly [(time: WallTime) => number, number, string]>> = {
  C: [(time) => Math.floor(time.year / 100), 1, "0"],
  d: [(time) => time.day, 2, "0"],
  e: [(time) => time.day, 2, " "],
  G: [(time) => isoWeek(time).year, 1, "0"],
  g: [(time) => isoWeek(time).year % 100, 2, "0"],
  H: [(time) => time.hour, 2, "0"],
  I: [(time) => time.hour % 12 || 12, 2, "0"],
  j: [dayOfYear, 3, "0"],
  k: [(time) => time.hour, 2, " "],
  l: [(time) => time.hour % 12 || 12, 2, " "],
  M: [(time) => time.minute, 2, "0"],
  m: [(time) => time.month, 2, "0"],
  S: [(time) => time.second, 2, "0"],
  U: [(time) => Math.floor((dayOfYear(time) + 6 - ((weekday(time) + 1) % 7)) / 7), 2, "0"],
  u: [(time) => weekday(time) + 1, 1, "0"],
  V: [(time) => isoWeek(time).week, 2, "0"],
  W: [(time) => Math.floor((dayOfYear(time) + 6 - weekday(time)) / 7), 2, "0"],
  w: [(time) => (weekday(time) + 1) % 7, 1, "0"],
  Y: [(time) => time.year, 1, "0"],
  y: [(time) => time.year % 100, 2, "0"],
};

export const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  T: "%H:%M:%S",
  t: "\t",
  X: "%H:%M:%S",
  x: "%m/%d/%y",
};

function textFor(code: string, time: WallTime, offset: number | null, names: DateNames): string | undefined {
  switch (code) {
    case "A":
      return names.days[weekday(time)];
    case "a":
      return names.shortDays[weekday(time)];
    case "B":
      return names.months[time.month - 1];
    case "b":
      return names.shortMonths[time.month - 1];
    case "f":
      return pad(time.microsecond, 6);
    case "P":
      return time.hour < 12 ? "am" : "pm";
    case "p":
      return time.hour < 12 ? "AM" : "PM";
    case "s":
      return String(Math.floor(wallMilliseconds(time) / 1000 - (offset ?? 0) * 60));
    case "Z":
      return offset === null ? "" : zoneName(offset);
    case "z":
      return offsetText(offset, "");
    case ":z":
      return offsetText(offset);
    case "%":
      return "%";
    default: {
      const expansion = SHORTHANDS[code];
      return expansion && strftime(expansion, time, offset, names);
    }
  }
}

function padNumber(value: number, flags: string, width: number, usualWidth: number, usualFill: string): string {
  const flag = flags.replace(/[#^]/g, "").at(-1);
  if (flag === "-") return String(value).padStart(width);
  const fill = flag === undefined ? usualFill : flag === "0" ? "0" : " ";
  return String(value).padStart(Math.max(width, usualWidth), fill);
}

function applyCase(text: string, flags: string, code: string): string {
  if (code === "P") return text;
  if (flags.includes("#") && "pZ".includes(code)) return text.toLowerCase();
  return flags.includes("^") || (flags.includes("#") && "AaBbh".includes(code)) ? text.toUpperCase() : text;
}

const DIRECTIVE = /%([-_0^#]*)([1-9]\d*)?[EO]?(:z|.)/sy;

/** Formats with the codes, flags and widths of glibc. An unknown code stays as written. */
export function strftime(format: string, time: WallTime, offset: number | null, names: DateNames = ENGLISH): string {
  let text = "";
  let copied = 0;
  for (let at = format.indexOf("%"); at >= 0 && at + 1 < format.length; at = format.indexOf("%", copied)) {
    text += format.slice(copied, at);
    // Most directives are a bare letter for a number, and listings format dates by the thousand.
    const bare = NUMBERS[format.charAt(at + 1)];
    if (bare) {
      text += String(bare[0](time)).padStart(bare[1], bare[2]);
      copied = at + 2;
      continue;
    }
    DIRECTIVE.lastIndex = at;
    const directive = DIRECTIVE.exec(format)!;
    text += expand(directive, time, offset, names);
    copied = at + directive[0].length;
  }
  return text + format.slice(copied);
}

function expand(directive: RegExpExecArray, time: WallTime, offset: number | null, names: DateNames): string {
  const { 0: written, 1: flags = "", 2: digits = "0", 3: code = "" } = directive;
  const width = Number(digits);
  checkSize(width);
  const number = NUMBERS[code];
  if (number) return padNumber(number[0](time), flags, width, number[1], number[2]);
  const text = textFor(code, time, offset, names);
  if (text === undefined) return written;
  return applyCase(text, flags, code).padStart(width, flags.includes("0") ? "0" : " ");
}
