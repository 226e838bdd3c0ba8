/** Gives classes the names that they are listed under. Errors and messages show those, and a minifier changes them. */
export function keepNames(classes: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(classes)) {
    // Renaming a class makes `instanceof` slower for it.
    if (typeof value === "function" && value.name !== name) Object.defineProperty(value, "name", { value: name });
  }
}
