/** An instant, and the offset from UTC in which it is shown. */
export type Moment = readonly [epochMilliseconds: number, offsetMinutes: number];

export const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const WEEK = 7 * DAY;
const UTC_NAME = /^(?:Etc\/)?(?:UTC|GMT|Z)$/i;
const FIXED_OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?([0-5]\d))?(?::\d\d)?$/i;

type OffsetRule = (epochMilliseconds: number) => number;

/** A memo of facts that never change: making an `Intl.DateTimeFormat` takes as long as reading a hundred pages. */
const rules = new Map<string, OffsetRule>();

/** The minutes east of UTC in `+09:00`, `-0800`, `+02` or `GMT+2`. */
export function parseOffset(text: string): number | undefined {
  if (UTC_NAME.test(text)) return 0;
  const [, sign, hours, minutes = "0"] = FIXED_OFFSET.exec(text) ?? [];
  if (sign === undefined || Number(hours) > 23) return undefined;
  const offset = Number(hours) * 60 + Number(minutes);
  return sign === "-" ? 0 - offset : offset;
}

export function isTimeZone(timezone: string): boolean {
  try {
    ruleOf(timezone);
    return true;
  } catch {
    return false;
  }
}

/** The minutes east of UTC in `timezone` at an instant. */
export function offsetAt(epochMilliseconds: number, timezone: string): number {
  return ruleOf(timezone)(epochMilliseconds);
}

/**
 * The moment at which clocks in `timezone` show `wallClock` (a time counted as if it were UTC).
 * A time that occurs twice is the first; one that the clocks skip moves forward with them.
 */
export function momentOfWallClock(wallClock: number, timezone: string): Moment {
  const rule = ruleOf(timezone);
  const [before, after] = [rule(wallClock - DAY), rule(wallClock + DAY)];
  const fits = (offset: number): boolean => rule(wallClock - offset * MINUTE) === offset;
  const instant = wallClock - (before === after || fits(before) || !fits(after) ? before : after) * MINUTE;
  return [instant, rule(instant)];
}

function ruleOf(timezone: string): OffsetRule {
  let rule = rules.get(timezone);
  if (!rule) {
    const fixed = parseOffset(timezone);
    rule = fixed === undefined ? namedRule(timezone) : () => fixed;
    rules.set(timezone, rule);
  }
  return rule;
}

/** Asks Intl once for each week, and about a single instant only in a week when the clocks change. */
function namedRule(timeZone: string): OffsetRule {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", year: "numeric" });
  const ask: OffsetRule = (instant) => {
    const text = format.format(instant);
    return parseOffset(text.slice(text.indexOf("GMT"))) ?? 0;
  };
  const weeks = new Map<number, number>();
  const atStartOf = (week: number): number => {
    const offset = weeks.get(week) ?? ask(week * WEEK);
    weeks.set(week, offset);
    return offset;
  };
  return (instant) => {
    const week = Math.floor(instant / WEEK);
    const offset = atStartOf(week);
    return offset === atStartOf(week + 1) ? offset : ask(instant);
  };
}
