const EXAMPLE = Symbol("example result");

type Described = { [EXAMPLE]?: ReadonlyMap<string, unknown> };

/** Tells `check` and editors the fields of what a function gives, as they cannot call one that makes files. */
export function givingLike<Run extends object>(example: Readonly<Record<string, unknown>>, run: Run): Run {
  return Object.assign(run, { [EXAMPLE]: new Map(Object.entries(example)) });
}

export function exampleResultOf(value: unknown): unknown {
  return typeof value === "function" ? (value as Described)[EXAMPLE] : undefined;
}
