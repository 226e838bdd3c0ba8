import { TemplateRuntimeError } from "../../errors.js";
import { MethodTable } from "../methods/method-table.js";
import { TemplateObject } from "../template-object.js";
import { typeName } from "../operations/type-name.js";
import { zoneName } from "./calendar.js";
import { TimeDelta } from "./timedelta.js";

/** Python's `timezone`: a fixed offset, as found in a datetime's `tzinfo`. */
export class TimeZone extends TemplateObject {
  constructor(readonly offsetMinutes: number) {
    super();
  }

  override get typeName(): string {
    return "datetime.timezone";
  }

  get offset(): TimeDelta {
    return TimeDelta.fromMilliseconds(this.offsetMinutes * 60_000);
  }

  getAttribute(name: string): unknown {
    return MEMBERS.get(this, name);
  }

  override toString(): string {
    return zoneName(this.offsetMinutes);
  }

  override repr(): string {
    return this.offsetMinutes === 0 ? "datetime.timezone.utc" : `datetime.timezone(${this.offset.repr()})`;
  }

  override equals(other: unknown): boolean {
    return other instanceof TimeZone && other.offsetMinutes === this.offsetMinutes;
  }

  override hashKey(): string {
    return this.repr();
  }
}

/** The offset that a `tzinfo` argument stands for; `null` makes a time naive. */
export function offsetArgument(zone: unknown): number | null {
  if (zone === null) return null;
  if (zone instanceof TimeZone) return zone.offsetMinutes;
  throw new TemplateRuntimeError(`tzinfo argument must be None or of a tzinfo subclass, not type '${typeName(zone)}'`);
}

/** The last argument in the `repr` of a time with this offset, if it has one. */
export function zoneArgument(offsetMinutes: number | null): string {
  return offsetMinutes === null ? "" : `, tzinfo=${new TimeZone(offsetMinutes).repr()}`;
}

const MEMBERS = new MethodTable<TimeZone>({
  utc: () => new TimeZone(0),
  "utcoffset(dt, /)": (zone) => zone.offset,
  "tzname(dt, /)": (zone) => zone.toString(),
  "dst(dt, /)": () => null,
});
