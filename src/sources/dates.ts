import { MINUTE, type Moment, momentOfWallClock, parseOffset } from "./time-zones.js";

export { type Moment, offsetAt } from "./time-zones.js";

interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A date as it was written, before a time zone is applied. */
export interface WrittenDate extends Day {
  /** Milliseconds since midnight, if a time was written. */
  readonly time?: number;
  readonly offsetMinutes?: number;
}

/** Why some text is not a date. The message continues a sentence that starts with that text. */
export class DateFault extends Error {
  constructor(
    readonly kind: "unreadable" | "ambiguous" | "impossible",
    cause: string,
  ) {
    super(kind === "unreadable" ? `is not a date: ${cause}` : `is ${kind}: ${cause}`);
  }
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const EXAMPLE = "write it as 2021-03-25, or 2021-03-25 14:30";

/** Names that mean different things in different countries (CST, IST, BST) are left out. */
const ZONE_NAMES_BY_OFFSET = Object.entries({
  "-10": ["HST"],
  "-08": ["PST"],
  "-07": ["PDT", "MST"],
  "-06": ["MDT"],
  "-05": ["CDT", "EST"],
  "-04": ["EDT"],
  "+00": ["UT", "WET"],
  "+01": ["WEST", "CET"],
  "+02": ["CEST", "EET"],
  "+03": ["EEST", "MSK"],
  "+08": ["AWST"],
  "+09": ["JST", "KST"],
  "+10": ["AEST"],
  "+11": ["AEDT"],
  "+12": ["NZST"],
  "+13": ["NZDT"],
});

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))? ?(Z|[+-]\d\d:?\d\d)?)?$/;
const TIME = new RegExp(
  String.raw`(?:(?<=\d)T|,? (?:at |@ |- )?|^)(?<hour>\d\d?)` +
    String.raw`(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?|(?= ?[ap]\.?m\b))` +
    String.raw`(?: ?(?<half>[ap])\.?m\b\.?)?` +
    String.raw`(?: ?(?<offset>(?:UTC|GMT)?[+-]\d\d?(?::?\d\d)?)(?: [a-z]{3,5}\b)?| ?(?<zone>Z|UTC|[a-z]{1,4}T|MSK)\b)?`,
  "i",
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/** Reads a date as people type it, or throws a `DateFault`. Nothing is guessed. */
export function parseDate(text: string): WrittenDate {
  const date = parseIsoDate(text) ?? parseTypedDate(text);
  const fault = faultOfDay(date);
  if (fault !== undefined) throw new DateFault("impossible", fault);
  return date;
}

/** A date keeps its written offset; one without is in `timezone`. */
export function momentOf(date: WrittenDate, timezone: string): Moment {
  const wallClock = wallClockOf(date);
  const { offsetMinutes } = date;
  if (offsetMinutes === undefined) return momentOfWallClock(wallClock, timezone);
  return [wallClock - offsetMinutes * MINUTE, offsetMinutes];
}

/** The start of a day in `timezone`, or undefined if there is no such day. */
export function momentOfDay(year: number, month: number, day: number, timezone: string): Moment | undefined {
  const date = { year, month, day };
  return faultOfDay(date) === undefined ? momentOf(date, timezone) : undefined;
}

/** The written day and time in milliseconds, counted as if they were UTC. */
export function wallClockOf({ year, month, day, time = 0 }: WrittenDate): number {
  // Unlike Date.UTC, this does not move the years 1 to 99 into the twentieth century.
  return new Date(0).setUTCFullYear(year, month - 1, day) + time;
}

function faultOfDay({ year, month, day }: Day): string | undefined {
  if (year < 1) return "there is no year 0";
  if (month < 1 || month > 12) return `there is no month ${month}`;
  if (day < 1) return "there is no day 0";
  if (day <= 28) return undefined;
  const length = new Date(wallClockOf({ year, month: month + 1, day: 0 })).getUTCDate();
  return day > length ? `${MONTHS[month - 1]} ${year} has ${length} days` : undefined;
}

/** The form that nearly every date has, read in one step. */
function parseIsoDate(text: string): WrittenDate | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, offset] = match;
  return {
    year: Number(year),
    month: Number(month),
    day: Number(day),
    time: hour === undefined ? undefined : timeOfDay({ hour, minute, second }),
    offsetMinutes: offset === undefined ? undefined : offsetOfZone(offset),
  };
}

function parseTypedDate(typed: string): WrittenDate {
  if (typed.length > 100) throw new DateFault("unreadable", EXAMPLE);
  const text = tidy(typed);
  const time = TIME.exec(text)?.groups;
  if (!time) return parseDay(text);
  const zone = time.offset ?? time.zone;
  return {
    ...parseDay(text.replace(TIME, "").replace(/^,? /, "")),
    time: timeOfDay(time),
    offsetMinutes: zone === undefined ? undefined : offsetOfZone(zone),
  };
}

/** Evens out typographic dashes and spaces, spells out ISO's compact form, and drops a weekday and a zone's long name. */
function tidy(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^(\d{4})(\d\d)(\d\d)(?=$|T)/, "$1-$2-$3")
    .replace(/(?<=\dT)(\d\d)(\d\d)(\d\d)/, "$1:$2:$3")
    .replace(/(?<=[+-]\d\d:?\d\d) ?(?:\([^)]*\)|\[[^\]]*\])$/, "")
    .replace(WEEKDAY, "");
}

function timeOfDay(parts: Partial<Record<string, string>>): number {
  const [hour, minute, second] = [Number(parts.hour), Number(parts.minute ?? 0), Number(parts.second ?? 0)];
  const half = parts.half?.toLowerCase();
  if (hour > (half ? 12 : 23)) throw new DateFault("impossible", `there is no hour ${hour}${half ? ` ${half}m` : ""}`);
  if (minute > 59) throw new DateFault("impossible", `there is no minute ${minute}`);
  if (second > 59) throw new DateFault("impossible", `there is no second ${second}`);
  const hours = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const milliseconds = Number((parts.fraction ?? "").padEnd(3, "0").slice(0, 3));
  return (hours * 60 + minute) * MINUTE + second * 1000 + milliseconds;
}

function offsetOfZone(zone: string): number {
  const offset =
    parseOffset(zone) ??
    parseOffset(ZONE_NAMES_BY_OFFSET.find(([, names]) => names.includes(zone.toUpperCase()))?.[0] ?? "");
  if (offset !== undefined) return offset;
  if (/\d/.test(zone)) throw new DateFault("impossible", `there is no offset ${zone}`);
  throw new DateFault("ambiguous", `${zone} does not name one time zone; write an offset, such as +02:00`);
}

function parseDay(text: string): Day {
  const parts = text
    .replace(/(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|the)\b/gi, "")
    .split(/[-/., 年月日년월일]+/)
    .filter((part) => part !== "");
  const numbers = parts.filter((part) => /^\d+$/.test(part));
  const words = parts.filter((part) => !numbers.includes(part));
  const namedMonth = words.length === 1 ? monthNamed(words[0] ?? "") : undefined;
  const years = numbers.filter((part) => part.length === 4);
  const small = numbers.filter((part) => part.length <= 2).map(Number);
  if (words.length > 0 && namedMonth === undefined) throw new DateFault("unreadable", EXAMPLE);
  if (parts.length < 3 && years.length === 1) throw new DateFault("unreadable", `it has no day; ${EXAMPLE}`);
  if (parts.length !== 3 || years.length + small.length < numbers.length) throw new DateFault("unreadable", EXAMPLE);
  if (years.length !== 1) throw new DateFault("ambiguous", `it needs a year of four digits; ${EXAMPLE}`);

  const year = Number(years[0]);
  const [first = 0, second = 0] = small;
  if (namedMonth !== undefined) return { year, month: namedMonth, day: first };
  if (parts[0] === years[0]) return { year, month: first, day: second };
  if (parts[2] === years[0]) return dayInEitherOrder(year, first, second);
  throw new DateFault("unreadable", EXAMPLE);
}

function monthNamed(word: string): number | undefined {
  const index = MONTHS.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase()));
  return word.length >= 3 && index >= 0 ? index + 1 : undefined;
}

/** `25/03/2021` and `03/25/2021` can each mean only one day; `03/04/2021` can mean two. */
function dayInEitherOrder(year: number, first: number, second: number): Day {
  if (first > 12 || first === second || first === 0) return { year, month: second, day: first };
  if (second > 12 || second === 0) return { year, month: first, day: second };
  const reading = (month: number, day: number): string =>
    `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")} for ${day} ${MONTHS[month - 1]}`;
  throw new DateFault("ambiguous", `write ${reading(second, first)}, or ${reading(first, second)}`);
}
