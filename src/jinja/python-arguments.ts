/**
 * The options of a call. A program ported from Python may still give them one by one, in Python's order, or with
 * Python's underscores; both are obeyed, as passing over them would give a wrong result without a word.
 * @param names The options, in the order of Python's parameters.
 */
export function optionsOf<Options extends object>(
  given: readonly [options?: Options | undefined, ...more: unknown[]],
  ...names: (keyof Options & string)[]
): Options {
  const [first] = given;
  if (typeof first !== "object" || first === null || Symbol.iterator in first) {
    const entries = names.map((name, index) => [name, given[index]]);
    // Only for `zip` does None mean anything but the default.
    return Object.fromEntries(entries.filter(([name, value]) => value !== null || name === "zip")) as Options;
  }
  const renamed = Object.entries(first).filter(([key]) => key.includes("_"));
  if (renamed.length === 0) return first;
  return { ...Object.fromEntries(renamed.map(([key, value]) => [camelCase(key), value])), ...first };
}

export function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}
