/** Gives classes the names that they are listed under. Errors and messages show those, and a minifier changes them. */
export function keepNames(classes: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(classes)) {
    if (typeof value === "function") Object.defineProperty(value, "name", { value: name });
  }
}
