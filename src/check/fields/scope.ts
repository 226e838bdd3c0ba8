import { type Variable, union } from "./shape.js";

/** The variables at one place in a template. */
export class Scope {
  readonly own = new Map<string, Variable>();

  constructor(private readonly outer?: Scope) {}

  find(name: string): Variable | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }

  /** Innermost first. */
  names(): string[] {
    return [...this.own.keys(), ...(this.outer?.names() ?? [])];
  }

  /** Takes in what the branches of an `if` have set, of which exactly one has run. */
  join(branches: readonly Scope[]): void {
    for (const name of new Set(branches.flatMap(({ own }) => Array.from(own.keys())))) {
      const variables = branches.flatMap((branch) => branch.find(name) ?? []);
      this.own.set(name, { ...variables[0], shapes: union(...variables.map(({ shapes }) => shapes)) });
    }
  }
}
