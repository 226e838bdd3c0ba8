import type { Field } from "./field.js";
import type { ValueMap } from "./value.js";

/** What `jinja.limits` can set, in site.yaml's spelling, and the defaults. */
const DEFAULTS = {
  steps: 100_000_000,
  seconds: 15,
  output_mb: 200,
  pages: 250_000,
  sass_seconds: 15,
};

/** Node holds no longer text than this. */
const MOST_OUTPUT_MB = 500;

export type WorkLimits = Readonly<typeof DEFAULTS>;

export const LIMIT_CHECKS = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, limit]));

function limit(field: Field): number {
  // YAML reads 1_000_000 as text.
  const value = Number(field.text().replaceAll("_", ""));
  if (!(value > 0 && Number.isFinite(value))) throw field.expected("a number above 0");
  if (field.name.toLowerCase() === "output_mb" && value > MOST_OUTPUT_MB)
    throw field.expected(`at most ${MOST_OUTPUT_MB}`);
  return value;
}

export function workLimitsOf(written: ValueMap | undefined): WorkLimits {
  return Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, usual]) => [name, written?.get(name) ?? usual]),
  ) as WorkLimits;
}

/** The end of a refusal. */
export function howToRaise(name: keyof WorkLimits): string {
  return `if that is meant, raise jinja.limits.${name} in the site's settings`;
}
