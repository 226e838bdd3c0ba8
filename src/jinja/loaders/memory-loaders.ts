import type { Environment } from "../environment.js";
import { TemplateNotFound } from "../errors.js";
import { BaseLoader, type TemplateSource } from "./base-loader.js";

/** Values by name, as an object or a `Map`. */
export type Table<T> = Record<string, T> | Map<string, T>;

export function lookUp<T>(table: Table<T>, name: string): T | undefined {
  if (table instanceof Map) return table.get(name);
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function entriesOf<T>(table: Table<T>): [string, T][] {
  return table instanceof Map ? [...table] : Object.entries(table);
}

/** Loads templates from a table of names and sources. Later changes to the table are noticed. */
export class DictLoader extends BaseLoader {
  constructor(readonly mapping: Table<string>) {
    super();
  }

  override getSource(_environment: Environment, name: string): TemplateSource {
    const source = lookUp(this.mapping, name);
    if (source === undefined) throw new TemplateNotFound(name);
    return [source, null, () => lookUp(this.mapping, name) === source];
  }

  override listTemplates(): string[] {
    return entriesOf(this.mapping)
      .map(([name]) => name)
      .sort();
  }
}

/** Loads templates through a function, which gives null or undefined for a name that it does not know. */
export class FunctionLoader extends BaseLoader {
  constructor(readonly loadFunc: (name: string) => string | TemplateSource | null | undefined) {
    super();
  }

  override getSource(_environment: Environment, name: string): TemplateSource {
    const found = this.loadFunc(name);
    if (found === null || found === undefined) throw new TemplateNotFound(name);
    return typeof found === "string" ? [found, null, null] : found;
  }
}
