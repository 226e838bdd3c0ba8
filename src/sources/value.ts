import { CalendarDate, DateTime, Float, freezeMap } from "../jinja/values/index.js";

/** What files hold, in the form that templates use. Lists and mappings are read-only. */
export type Value = Scalar | DateTime | CalendarDate | readonly Value[] | ValueMap;
export type Scalar = null | boolean | number | bigint | Float | string;
export type ValueMap = ReadonlyMap<unknown, Value>;

export function listValue(items: Value[]): readonly Value[] {
  return Object.freeze(items);
}

export function mapValue(entries: Iterable<readonly [unknown, Value]>): ValueMap {
  const map = new Map(entries);
  freezeMap(map);
  return map;
}

export function isMapValue(value: Value | undefined): value is ValueMap {
  return value instanceof Map;
}

export function integerValue(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

export function floatValue(float: number): number | Float {
  return Number.isInteger(float) ? new Float(float) : float;
}

/** A value as JSON. What JSON has no word for, lists included, is an array that starts with a letter. */
type Packed =
  | null
  | boolean
  | number
  | string
  | ["l", ...Packed[]]
  | ["m", ...Packed[]]
  | ["i" | "f", string]
  | ["d", number, number, number]
  | ["t", number, number | null];

/** Front matter as one string, which is cheap to cache. */
export function packFrontMatter(keys: ValueMap): string {
  return JSON.stringify(pack(keys));
}

/** The keys and values of `FrontMatter.written`, in their written order and case. */
export function unpackFrontMatter(written: string | undefined): ValueMap {
  return written === undefined ? mapValue([]) : (unpack(JSON.parse(written) as Packed) as ValueMap);
}

function pack(value: Value): Packed {
  if (typeof value === "bigint") return ["i", String(value)];
  if (typeof value === "number" && !Number.isFinite(value)) return ["f", String(value)];
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Float) return ["f", Object.is(value.value, -0) ? "-0" : String(value.value)];
  if (value instanceof DateTime) return ["t", value.epochMilliseconds, value.offsetMinutes];
  if (value instanceof CalendarDate) return ["d", value.year, value.month, value.day];
  if (!isMapValue(value)) return ["l", ...value.map(pack)];
  const packed: Packed = ["m"];
  for (const [key, item] of value) packed.push(pack(key as Value), pack(item));
  return packed;
}

function unpack(packed: Packed): Value {
  if (!Array.isArray(packed)) return packed;
  switch (packed[0]) {
    case "i":
      return BigInt(packed[1]);
    case "f":
      return floatValue(Number(packed[1]));
    case "t":
      return new DateTime(packed[1], packed[2]);
    case "d":
      return new CalendarDate(packed[1], packed[2], packed[3]);
    case "l":
      return listValue(packed.slice(1).map(unpack));
    case "m":
      return mapValue(pairsOf(packed.slice(1).map(unpack)));
  }
}

function* pairsOf(values: readonly Value[]): Iterable<[Value, Value]> {
  for (let index = 0; index < values.length; index += 2) yield [values[index] ?? null, values[index + 1] ?? null];
}
