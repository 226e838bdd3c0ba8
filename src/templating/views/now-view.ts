import { type DateNames, DateTime } from "../../jinja/values/index.js";
import type { Respondent } from "../../tracking/answers.js";
import type { ReadLog } from "../../tracking/read-log.js";

const INSTANT = "instant";
const FIELDS = new Set(["year", "month", "day", "hour", "minute"]);
const DAY_METHODS = new Set(["date", "weekday", "isoweekday", "isocalendar", "toordinal"]);

/** `now`. A page that shows only the year is not rendered again until the year changes. */
export class NowView extends DateTime implements Respondent {
  private readonly plain: DateTime;

  constructor(
    private readonly log: ReadLog,
    epochMilliseconds: number,
    offsetMinutes: number,
  ) {
    super(epochMilliseconds, offsetMinutes);
    this.plain = new DateTime(epochMilliseconds, offsetMinutes);
  }

  override get epochMilliseconds(): number {
    this.read(INSTANT);
    return this.plain.epochMilliseconds;
  }

  override get offsetMinutes(): number | null {
    this.read("format:%z");
    return this.plain.offsetMinutes;
  }

  override getAttribute(name: string): unknown {
    if (!FIELDS.has(name) && !DAY_METHODS.has(name)) return super.getAttribute(name);
    this.read(FIELDS.has(name) ? name : "format:%Y-%m-%d");
    return this.plain.getAttribute(name);
  }

  override strftime(format: string, names?: DateNames): string {
    this.read(`format:${format}`);
    return this.plain.strftime(format, names);
  }

  answer(field: string): unknown {
    if (field === INSTANT) return this.plain;
    return FIELDS.has(field) ? this.plain.getAttribute(field) : this.plain.strftime(field.slice("format:".length));
  }

  private read(field: string): void {
    this.log.read(this.log.subject("now", ""), field);
  }
}
