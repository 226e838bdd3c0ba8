import { keepNames } from "../../class-names.js";
import { TemplateObject } from "../template-object.js";
import { repr } from "../operations/printing.js";

/** What `namespace()` makes: the one kind of object whose attributes `{% set ns.name = ... %}` may assign. */
export class Namespace extends TemplateObject {
  readonly #attributes: Map<unknown, unknown>;

  constructor(attributes: Iterable<readonly [unknown, unknown]> = []) {
    super();
    this.#attributes = new Map(attributes);
  }

  getAttribute(name: string): unknown {
    return this.#attributes.get(name);
  }

  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, value);
  }

  override toString(): string {
    return `<Namespace ${repr(this.#attributes)}>`;
  }
}

keepNames({ Namespace });
