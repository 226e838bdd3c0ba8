import type { ErrorObject } from "ajv";
import { closest, didYouMean } from "../suggest.js";
import { type Steps, isObject } from "./json-value.js";

/** One way in which a value fails its schema. */
export interface Breach {
  /** Where in the value to point. */
  readonly steps: Steps;
  readonly message: string;
  /** Whether the fault is that the key is there at all. */
  readonly isUnwanted?: boolean;
}

type Demand = (parameters: Readonly<Record<string, unknown>>) => string;

const LONGEST_VALUE = 40;
const TYPES: Readonly<Record<string, string>> = {
  string: "text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "keys and values",
  null: "empty",
};
const FORMATS: Readonly<Record<string, string>> = {
  date: "a date, such as 2024-03-01",
  "date-time": "a date and time, such as 2024-03-01T09:30:00",
  time: "a time, such as 09:30:00",
  email: "an e-mail address",
  uri: "a full URL",
  url: "a full URL",
  "uri-reference": "a URL",
};

const bound =
  (words: string, unit = ""): Demand =>
  ({ limit }) =>
    `${words} ${String(limit)}${unit && ` ${unit}${limit === 1 ? "" : "s"}`}`;

/** What follows "must". */
const DEMANDS: Readonly<Record<string, Demand>> = {
  type: ({ type }) =>
    `be ${[type]
      .flat()
      .map((each) => TYPES[String(each)])
      .join(" or ")}`,
  enum: ({ allowedValues }) => `be one of ${(allowedValues as unknown[]).map(shown).join(", ")}`,
  const: ({ allowedValue }) => `be ${shown(allowedValue)}`,
  format: ({ format }) => `be ${FORMATS[String(format)] ?? `in the format "${String(format)}"`}`,
  pattern: ({ pattern }) => `match the pattern ${String(pattern)}`,
  minimum: bound("be at least"),
  maximum: bound("be at most"),
  exclusiveMinimum: bound("be more than"),
  exclusiveMaximum: bound("be less than"),
  multipleOf: ({ multipleOf }) => `be a multiple of ${String(multipleOf)}`,
  minLength: bound("have at least", "character"),
  maxLength: bound("have at most", "character"),
  minItems: bound("have at least", "item"),
  maxItems: bound("have at most", "item"),
  items: bound("have at most", "item"),
  minProperties: bound("have at least", "key"),
  maxProperties: bound("have at most", "key"),
  uniqueItems: ({ i, j }) =>
    `have no item twice, but items ${[i, j]
      .map((n) => Number(n) + 1)
      .sort((a, b) => a - b)
      .join(" and ")} are the same`,
  required: ({ missingProperty }) => `have "${String(missingProperty)}"`,
  dependentRequired: ({ missingProperty, property }) =>
    `have "${String(missingProperty)}", as it has "${String(property)}"`,
  contains: () => "have an item of the kind that the schema asks for",
  propertyNames: ({ propertyName }) => `not have a key named "${String(propertyName)}"`,
  oneOf: () => "fit only one of the schema's choices",
  not: () => "be something else: the schema rules this out",
  "false schema": () => "be left out",
};
/** Their messages also say what was found. */
const ABOUT_VALUE = /^(?:type|enum|const|format|pattern|m..imum|exclusive.*|multipleOf)$/;
/** Their errors follow those of the parts that they tried. */
const TRYING = new Set(["anyOf", "oneOf", "contains", "propertyNames"]);

/**
 * Puts the library's errors in plain words.
 * @param whole What to call the value itself.
 */
export function breachesOf(errors: readonly ErrorObject[], whole: string): Breach[] {
  const found: { error: ErrorObject; breaches: Breach[]; choices: ErrorObject[] }[] = [];
  for (const error of errors) {
    if (error.keyword === "if") continue;
    const start = TRYING.has(error.keyword)
      ? found.findLastIndex((each) => !isTriedBy(error, each.error)) + 1
      : Infinity;
    const tried = found.splice(start);
    const isChoice = error.keyword.endsWith("Of") && tried.length > 0 && !Array.isArray(error.params["passingSchemas"]);
    // A choice that fails further in is the one that was meant.
    const deeper = tried.filter((each) => each.error.instancePath !== error.instancePath);
    const choices = isChoice ? tried.flatMap((each) => each.choices) : [error];
    const breaches =
      isChoice && deeper.length > 0 ? deeper.flatMap((each) => each.breaches) : [breachOf(error, choices, whole)];
    found.push({ error, breaches, choices });
  }
  return found.flatMap(({ breaches }) => breaches);
}

function isTriedBy(outer: ErrorObject, { instancePath, schemaPath }: ErrorObject): boolean {
  const isReferred = /^#\/(?:\$defs|definitions)\//.test(schemaPath) && JSON.stringify(outer.schema).includes('"$ref"');
  const isInside = `${instancePath}/`.startsWith(`${outer.instancePath}/`);
  return isInside && (schemaPath.startsWith(`${outer.schemaPath}/`) || isReferred);
}

/** @param choices The errors of which one must be mended. */
function breachOf(error: ErrorObject, choices: readonly ErrorObject[], whole: string): Breach {
  const { instancePath, params, parentSchema, data } = error;
  const steps = instancePath
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  const subject = nameOf(steps, whole);
  const known = Object.keys(isObject(parentSchema?.["properties"]) ? parentSchema["properties"] : {});
  const unwanted: unknown = params["additionalProperty"] ?? params["unevaluatedProperty"];
  if (typeof unwanted === "string") {
    const message = `${subject} may not have "${unwanted}"${didYouMean(unwanted, known)}`;
    return { steps: [...steps, unwanted], message, isUnwanted: true };
  }
  if (error.keyword === "required" && isObject(data)) {
    const missing = String(params["missingProperty"]);
    const slip = closest(
      missing,
      Object.keys(data).filter((key) => !known.includes(key)),
    );
    const message = `${subject} must have "${missing}"${slip === undefined ? "" : `; is "${slip}" a slip for it?`}`;
    return { steps: slip === undefined ? steps : [...steps, slip], message };
  }
  const told = closestOf(choices);
  const demands = new Set(told.map(demandOf));
  const actual = told.every(({ keyword }) => ABOUT_VALUE.test(keyword)) ? `, not ${shown(data)}` : "";
  const allowed = told.flatMap((each): unknown => each.params["allowedValues"] ?? []).map(String);
  const advice = typeof data === "string" ? didYouMean(data, allowed) : "";
  return { steps, message: `${subject} must ${[...demands].join(" or ")}${actual}${advice}` };
}

/** The demands of the choices whose type the value has. If there is none, the last demand of each choice. */
function closestOf(choices: readonly ErrorObject[]): ErrorObject[] {
  const misfits = new Set(choices.filter(({ keyword }) => keyword === "type").map(({ parentSchema }) => parentSchema));
  const fitting = choices.filter(({ parentSchema }) => !misfits.has(parentSchema));
  return fitting.length > 0 ? fitting : [...new Map(choices.map((each) => [each.parentSchema, each])).values()];
}

function demandOf({ keyword, params, message = "" }: ErrorObject): string {
  return DEMANDS[keyword]?.(params) ?? message.replace(/^must /, "").replace("NOT", "not");
}

/** Such as `crew.cook`, or `name of item 2 of crew`. */
function nameOf(steps: Steps, whole: string): string {
  const last = steps.findLastIndex((step) => /^\d+$/.test(step));
  if (last < 0) return steps.join(".") || whole;
  const keys = steps.slice(last + 1).join(".");
  return `${keys && `${keys} of `}item ${Number(steps[last]) + 1} of ${nameOf(steps.slice(0, last), whole)}`;
}

function shown(value: unknown): string {
  if (value === null) return "empty";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "keys and values";
  const text = JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…"` : text;
}
