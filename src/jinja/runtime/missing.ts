/* The undefined values that generated code makes, each of which can say why it is undefined. */
import { repr } from "../values/operations/printing.js";
import { Undefined, type UndefinedClass } from "../values/undefined.js";

/** As much of an environment as it takes to make an undefined value. */
export interface MakesUndefined {
  readonly undefined: UndefinedClass;
}

interface Named {
  readonly name: string | undefined;
}

export function missingVariable(environment: MakesUndefined, name: string): Undefined {
  return new environment.undefined({ name });
}

export function missingParameter(environment: MakesUndefined, name: string): Undefined {
  return new environment.undefined({ hint: `parameter '${name}' was not provided`, name });
}

/** Stands for the `undefined` that a JavaScript function returned. */
export function missingResult(environment: MakesUndefined, name: string): Undefined {
  return new environment.undefined({ hint: `${name || "the function"} returned undefined` });
}

/** Always the plain class, so that `{{ "a" if b }}` prints nothing in a strict environment too. */
export function missingElse(lineno: number, template: Named): Undefined {
  const where = describeLine(lineno, template);
  return new Undefined({
    hint: `the inline if-expression on ${where} evaluated to false and no else section was defined.`,
  });
}

export function describeLine(lineno: number, { name }: Named): string {
  return name === undefined ? `line ${lineno}` : `line ${lineno} in ${repr(name)}`;
}
