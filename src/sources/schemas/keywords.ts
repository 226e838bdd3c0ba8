import { didYouMean, slipsBetween } from "../suggest.js";
import type { Breach } from "./breaches.js";
import { type Steps, isObject } from "./json-value.js";

const words = (text: string): string[] => text.split(/\s+/);

/** Each holds a schema, or a list of them. */
const NESTING = words(`items prefixItems additionalItems unevaluatedItems contains additionalProperties
  unevaluatedProperties propertyNames allOf anyOf oneOf not if then else`);
/** Each holds schemas by name. */
const NAMING = words("properties patternProperties dependentSchemas dependencies $defs definitions");
const RULES = words(`type enum const format pattern minLength maxLength minimum maximum exclusiveMinimum
  exclusiveMaximum multipleOf minItems maxItems uniqueItems minContains maxContains required dependentRequired
  minProperties maxProperties $schema $ref`);
const NOTES = words("title description default examples example deprecated readOnly writeOnly $id $anchor $comment");
const KEYWORDS = [...NESTING, ...NAMING, ...RULES, ...NOTES];
/** Few files but schemas have one of these at their top. */
const TELLING = words("$schema $ref $defs properties additionalProperties required allOf anyOf oneOf");

/** Tells a schema, even a faulty one, from a file that only has a schema's name. */
export function isSchema(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  const keys = Object.keys(value).map((key) => keywordMeantBy(key) ?? key);
  if (keys.some((key) => TELLING.includes(key))) return true;
  return keys.every((key) => KEYWORDS.includes(key)) && keys.some((key) => !NOTES.includes(key));
}

/** A schema and all those within it. */
export function* partsOf(schema: unknown, steps: Steps = []): Generator<[Record<string, unknown>, Steps]> {
  if (Array.isArray(schema)) for (const [index, part] of schema.entries()) yield* partsOf(part, [...steps, `${index}`]);
  if (!isObject(schema)) return;
  yield [schema, steps];
  for (const [keyword, value] of Object.entries(schema)) {
    if (NESTING.includes(keyword)) yield* partsOf(value, [...steps, keyword]);
    if (!NAMING.includes(keyword) || !isObject(value)) continue;
    for (const [name, part] of Object.entries(value)) yield* partsOf(part, [...steps, keyword, name]);
  }
}

/** What the library would pass over in silence, or refuse without saying where. */
export function faultsIn(schema: Record<string, unknown>, formats: readonly string[]): Breach[] {
  return [...partsOf(schema)].flatMap(([part, steps]) =>
    Object.entries(part).flatMap(([keyword, value]) => {
      const message = faultOf(keyword, value, formats);
      return message === undefined ? [] : [{ steps: [...steps, keyword], message }];
    }),
  );
}

function faultOf(keyword: string, value: unknown, formats: readonly string[]): string | undefined {
  const meant = keywordMeantBy(keyword);
  if (meant !== undefined) return `"${keyword}" is no keyword of JSON Schema; did you mean "${meant}"?`;
  if (keyword === "patternProperties" && isObject(value)) return Object.keys(value).map(faultOfPattern).find(Boolean);
  if (typeof value !== "string") return undefined;
  if (keyword === "$ref" && !value.startsWith("#")) {
    return `$ref must point within this file, as "#/$defs/name" does: "${value}" is never read or fetched`;
  }
  if (keyword === "format" && !formats.includes(value)) {
    return `there is no format "${value}"${didYouMean(value, formats)}`;
  }
  return keyword === "pattern" ? faultOfPattern(value) : undefined;
}

function faultOfPattern(pattern: string): string | undefined {
  try {
    regExpOf(pattern);
    return undefined;
  } catch (error) {
    return `the pattern is no regular expression: ${String(error).split(": ").at(-1)?.toLowerCase()}`;
  }
}

/** Unicode mode is needed for `\p{L}`, but refuses needless escapes such as `\_`, which people write. */
export function regExpOf(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

/** Any other unknown keyword is a note, as JSON Schema has it. */
function keywordMeantBy(key: string): string | undefined {
  if (KEYWORDS.includes(key) || key.length < 4) return undefined;
  const letters = key.replace(/[-_]/g, "");
  return [...NESTING, ...NAMING, ...RULES].find((keyword) => slipsBetween(letters, keyword) <= 1);
}
